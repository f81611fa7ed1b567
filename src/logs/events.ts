// The events that a log shows.
import { splitAddress, type Address } from '../core/address';
import type { Format } from '../core/format';
import type { Value } from '../core/value';
import { findPoint } from '../project/points';
import type { Project } from '../project/project';
import { validRules } from '../project/rules';
import type { EventQuery, FoundEvents, RaisedEvent } from '../sim/events/event';
import { EventList } from '../sim/events/event-list';
import { PointWatcher } from '../sim/events/point-watcher';
import { SampledRule } from '../sim/events/sampled-rule';
import { breachEvent } from '../sim/events/words';
import { valueIn, type Block, type Log, type LogTime } from './log';
import { rawOf } from './values';

export type FindEvents = (query: EventQuery) => FoundEvents;

/** More than a run keeps, since a log is searched for what happened days before its end. */
const MOST_IN_A_LOG = 100_000;
const NO_FEEDS: readonly Feed[] = [];

interface Feed {
  address: Address;
  column: number;
  format: Format;
  logged?: Value;
  raw?: Value;
}

/** Goes through the log once. An event's moment is the `LogTime` of the first row that shows it. */
export async function eventsOfLog(
  project: Project,
  log: Log,
  onProgress?: (reached: LogTime) => void,
): Promise<FindEvents> {
  const reader = new LogReader(project, log.addresses);
  for await (const block of log.blocks()) {
    reader.take(block);
    onProgress?.(block.times.at(-1)!);
  }
  return (query) => reader.list.find(query, reader.unjudged);
}

class LogReader {
  readonly list = new EventList(MOST_IN_A_LOG);
  readonly unjudged: string[];
  private readonly feeds: Feed[];
  private readonly points: PointWatcher;
  private readonly rules: SampledRule[];
  private readonly units = new Map<string, { columns: number[]; isSilent: boolean }>();
  private shift = 0;

  constructor(
    private readonly project: Project,
    addresses: readonly Address[],
  ) {
    const logged = new Map<Address, Feed>();
    addresses.forEach((given, column) => {
      const found = findPoint(project, given);
      if (!found) return;
      logged.set(found.address, { address: found.address, column, format: found.point.format });
      const id = splitAddress(found.address).controller;
      if (!this.units.get(id)?.columns.push(column)) this.units.set(id, { columns: [column], isSilent: false });
    });
    const needed = new Set<Feed>();
    const readers = (address: Address): (() => Value | undefined) => {
      const feed = logged.get(address);
      if (feed) needed.add(feed);
      return () => feed?.raw;
    };
    this.points = new PointWatcher(project, readers, (raised) => this.add(raised), { also: addresses });
    this.rules = validRules(project).map((rule) => new SampledRule(rule, readers));
    const unlogged = this.rules.filter(({ addresses: own }) => own.some((address) => !logged.has(address)));
    this.unjudged = unlogged.map(({ rule }) => rule.name);
    this.feeds = [...needed];
  }

  take(block: Block): void {
    this.shift = block.shift;
    const changes = this.changesIn(block);
    block.times.forEach((time, row) => {
      this.lookAtUnits(block, row);
      const changed = changes[row] ?? NO_FEEDS;
      for (const feed of changed) {
        const logged = valueIn(block.columns[feed.column]!, row);
        feed.raw = logged === undefined ? undefined : rawOf(logged, feed.format);
        this.points.lookAtPoint(feed.address, time);
      }
      for (const rule of this.rules) {
        if (rule.isAtRest && !changed.some(({ address }) => rule.addresses.includes(address))) continue;
        const breach = rule.round(time);
        if (breach) this.add(breachEvent(this.project, breach));
      }
    });
  }

  /** By row. Going down each column is several times faster than going along each row. */
  private changesIn({ times, columns }: Block): (Feed[] | undefined)[] {
    const changes = new Array<Feed[] | undefined>(times.length);
    for (const feed of this.feeds) {
      const column = columns[feed.column]!;
      let last = feed.logged;
      for (let row = 0; row < times.length; row++) {
        if (column.numbers[row] === last) continue;
        const logged = valueIn(column, row);
        if (logged !== last) (changes[row] ??= []).push(feed);
        last = logged;
      }
      feed.logged = last;
    }
    return changes;
  }

  private lookAtUnits({ times, columns }: Block, row: number): void {
    for (const [controller, unit] of this.units) {
      const isSilent = unit.columns.every((column) => valueIn(columns[column]!, row) === undefined);
      if (isSilent === unit.isSilent) continue;
      unit.isSilent = isSilent;
      const text = isSilent ? 'A gap begins: no reply, or logging had stopped' : 'The gap ends';
      this.add({ kind: 'link', moment: times[row]!, controller, name: '', text, isTrouble: isSilent });
    }
  }

  private add(raised: RaisedEvent): void {
    this.list.add({ ...raised, clock: raised.moment + this.shift });
  }
}
