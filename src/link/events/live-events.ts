// The events of the units that are online.
import { freeze } from 'immer';
import { splitAddress, type Address } from '../../core/address';
import { formatClock, MINUTE, type LocalTime } from '../../core/time';
import type { Value } from '../../core/value';
import { follower, followKeys, type Follow } from '../../project/follow';
import { isRecordOf, memberUid } from '../../project/identity';
import { canBeRead, requirePoint } from '../../project/points';
import { blankProject, type Project } from '../../project/project';
import { meaningOf, validRules } from '../../project/rules';
import type { EventQuery, FoundEvents, RaisedEvent } from '../../sim/events/event';
import { EventList } from '../../sim/events/event-list';
import { PointWatcher } from '../../sim/events/point-watcher';
import { SampledRule } from '../../sim/events/sampled-rule';
import { breachEvent } from '../../sim/events/words';
import type { OpenProject } from '../open-project';
import type { Services } from '../services';
import type { Outcome, UnitState, UnitStatus, WriteEntry } from '../state';
import type { EventStore } from './event-store';
import { KeptEvents } from './kept-events';

/** What a project adds to the events that every controller has. */
export type Watching = Pick<Project, 'rules' | 'limits'>;

/** A round is over once each point that had a value at its start has been read again. */
interface Round {
  judge: SampledRule;
  start: number;
  awaited: Set<Address>;
}

/** Units that are online are read every few seconds. After so long with no reading, the page was not running. */
const LONGEST_WAIT = MINUTE;

const STATUSES: Partial<Record<UnitStatus, [text: string, isTrouble: boolean]>> = {
  online: ['Online', false],
  watching: ['Watching the bus', false],
  silent: ['The unit does not answer', true],
  unplugged: ['The adapter was unplugged', true],
  traffic: ['Another master is on the line', true],
  different: ['A different device is answering at this address', true],
  unfinished: ['A procedure was cut off', true],
};

const OUTCOMES: Record<Outcome, string> = {
  confirmed: 'read back',
  sent: 'not read back',
  failed: 'failed',
  unknown: 'not known whether it was taken',
};

export class LiveEvents {
  /** The points that must be read, on screen or not. */
  addresses: Address[] = [];
  private project = blankProject('');
  private kept?: KeptEvents;
  private points?: PointWatcher;
  private rounds: Round[] = [];
  /** By the controller's uid: the last status that was told. */
  private statuses = new Map<string, UnitStatus>();
  /** When a point was last heard of, since a unit's status last changed. */
  private lastHeard?: { utc: number; clock: LocalTime };

  constructor(
    private readonly open: OpenProject,
    private readonly services: Pick<Services, 'clock' | 'values' | 'tell'>,
    private readonly store?: EventStore,
  ) {}

  /** After a project was opened, edited or closed. With nothing to go by, no events are kept. */
  load(watching: Watching | undefined, follow: Follow = (same) => same): void {
    const uid = watching && this.open.name?.uid;
    if (uid !== this.kept?.uid) {
      [this.points, this.rounds, this.addresses] = [undefined, [], []];
      this.statuses.clear();
      this.kept = uid ? new KeptEvents(uid, () => this.project, this.services, this.store) : undefined;
    }
    if (!this.kept) return;
    const project = freeze(
      { ...blankProject(''), ...watching, controllers: [...this.open.controllers.values()] },
      true,
    );
    const renamed = follower(this.project, project);
    this.project = project;
    this.kept.list.follow((address) => (splitAddress(address).point ? follow : renamed)(address), project);
    const { readers } = this;
    const memories = this.points && followKeys(this.points.memories, follow);
    this.points = new PointWatcher(project, readers, (raised) => this.add(raised), { memories });
    const going = new Map(this.rounds.map((round) => [meaningOf(round.judge.rule), round]));
    const rules = new Map(validRules(project).map((rule) => [meaningOf(rule), rule]));
    this.rounds = [...rules].map(([meaning, rule]) => going.get(meaning) ?? this.begin(new SampledRule(rule, readers)));
    this.lastHeard = undefined;
    const wanted = new Set([...this.points.addresses, ...this.rounds.flatMap(({ judge }) => judge.addresses)]);
    this.addresses = [...wanted].filter((address) => canBeRead(requirePoint(project, address)));
  }

  /** A point was read, or has lost its value. */
  heard(address: Address): void {
    const { clock } = this.services;
    this.noticeSleep();
    this.points?.lookAtPoint(address, clock.localTime());
    for (const round of this.rounds) {
      const { judge, awaited, start } = round;
      if (!judge.addresses.includes(address)) continue;
      awaited.delete(address);
      judge.glance();
      if (awaited.size > 0) continue;
      const breach = judge.round(start);
      const shift = clock.localTime() - clock.now();
      if (breach) this.add(breachEvent(this.project, { ...breach, time: Math.round(breach.time + shift) }));
      Object.assign(round, this.begin(judge));
    }
  }

  /** Tells each unit whose status has changed. */
  compare(units: Readonly<Record<string, UnitState>>): void {
    if (!this.kept) return;
    for (const controller of this.project.controllers) {
      const { id } = controller;
      const uid = memberUid(controller);
      const unit = Object.hasOwn(units, id) && !units[id]!.isVisited ? units[id] : undefined;
      const words = unit ? STATUSES[unit.status] : (['Disconnected', false] as const);
      if (!words || unit?.status === this.statuses.get(uid)) continue;
      this.lastHeard = undefined;
      if (unit) this.statuses.set(uid, unit.status);
      else this.statuses.delete(uid);
      const text = unit?.loss ? `Connection lost: ${unit.loss.reason}` : words[0];
      const moment = this.services.clock.localTime();
      this.add({ kind: 'link', moment, controller: id, name: '', text, isTrouble: words[1] });
    }
  }

  /** A write has ended, in whatever way. */
  wrote({ owner, write, name, from, to, outcome, problem }: WriteEntry): void {
    const { controller } = (this.kept && this.open.owners().find((now) => isRecordOf(owner, now))) ?? {};
    if (controller === undefined) return;
    const what = ['Sent', to, from !== undefined && `(was ${from})`].filter(Boolean).join(' ');
    this.add({
      ...{ kind: 'write', moment: this.services.clock.localTime(), controller, point: write?.point, name },
      text: [`${what}, ${OUTCOMES[outcome]}`, problem].filter(Boolean).join(': '),
      isTrouble: outcome === 'failed' || outcome === 'unknown',
    });
  }

  async find(query: EventQuery): Promise<FoundEvents> {
    const { kept } = this;
    await kept?.settled;
    // A rule that names a plant has no round.
    const judged = new Set(this.rounds.flatMap(({ judge }) => (judge.lacksValues ? [] : judge.rule.name)));
    const unjudged = (this.project.rules ?? []).flatMap(({ name }) => (judged.has(name) ? [] : name));
    return (kept?.list ?? new EventList()).find(query, unjudged);
  }

  clear(): void {
    this.kept?.clear();
  }

  /** By the wall clock: on some systems the other stands still while the computer sleeps. */
  private noticeSleep(): void {
    const { clock } = this.services;
    const [last, moment] = [this.lastHeard, clock.localTime()];
    this.lastHeard = { utc: moment - clock.offset() * MINUTE, clock: moment };
    if (!last || this.lastHeard.utc - last.utc <= LONGEST_WAIT) return;
    const polled = new Set(this.addresses.map((address) => splitAddress(address).controller));
    const unread = this.project.controllers.filter(
      (controller) => polled.has(controller.id) && this.statuses.get(memberUid(controller)) === 'online',
    );
    if (unread.length === 0) return;
    this.points?.noteGap();
    this.rounds = this.rounds.map(({ judge }) => this.begin(new SampledRule(judge.rule, this.readers)));
    const text = `Not read since ${formatClock(last.clock)}, so events may be missing. The computer may have slept`;
    for (const { id } of unread) this.add({ kind: 'link', moment, controller: id, name: '', text, isTrouble: true });
  }

  private readonly readers = (address: Address) => (): Value | undefined => this.valueOf(address);

  private begin(judge: SampledRule): Round {
    const awaited = new Set(judge.addresses.filter((address) => this.valueOf(address) !== undefined));
    return { judge, start: this.services.clock.now(), awaited };
  }

  private valueOf(address: Address): Value | undefined {
    const { controller, point } = splitAddress(address);
    const { value, quality } = this.services.values.sample(controller, point);
    return quality === 'good' ? value : undefined;
  }

  private add(raised: RaisedEvent): void {
    this.kept?.add(raised);
  }
}
