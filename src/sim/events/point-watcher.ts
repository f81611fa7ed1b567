// Finds changes, alarms and passed limits in values as they come. It knows nothing of where they come from.
import { joinAddress, type Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import { engineeringValue, formatWithUnits } from '../../core/format';
import type { Point } from '../../core/point';
import { SECOND } from '../../core/time';
import type { Value } from '../../core/value';
import { describeSide, limitedPoints, sidePassed, type Side } from '../../project/limits';
import { alarmPoints, digitalPoints, isDigital, isInAlarm, type AlarmPoint } from '../../project/main-points';
import { findPoint } from '../../project/points';
import type { Limit, Project } from '../../project/project';
import type { Readers } from '../rule-watcher';
import type { RaisedEvent, RaiseEvent } from './event';

/** A point that can make events. */
interface Subject {
  controller: Controller;
  point: Point;
  alarm?: AlarmPoint;
  limit?: Limit;
}

/** All that a watcher remembers of one point. */
export interface PointMemory {
  /** The last good value, and whether there has been a time with none since. */
  known?: Value;
  wasLost?: boolean;
  side?: Side;
  /** When a digital point last changed, and how many changes in a row have come quickly. */
  changedAt?: number;
  quickChanges?: number;
}

/** A clock's tick or a chattering contact would push all else out of the list. An alarm is always listed. */
const CHATTER = { within: 3 * SECOND, changes: 10 };

interface Tap extends Subject {
  read(): Value | undefined;
  /** What it read last. Most points have not changed, and cost no more than this comparison. */
  seen: Value | undefined;
  memory: PointMemory;
}

interface Options {
  /** Digital points beyond the controllers' main ones. */
  also?: readonly Address[];
  memories?: ReadonlyMap<Address, PointMemory>;
}

export class PointWatcher {
  private readonly taps = new Map<Address, Tap>();
  private readonly byController = new Map<string, Tap[]>();

  constructor(
    project: Project,
    readers: Readers,
    private readonly tell: RaiseEvent,
    { also = [], memories }: Options = {},
  ) {
    for (const [address, { controller, point, alarm, limit }] of subjectsOf(project, also)) {
      const memory = memories?.get(address) ?? {};
      const tap = { controller, point, alarm, limit, read: readers(address), seen: undefined, memory };
      this.taps.set(address, tap);
      if (!this.byController.get(controller.id)?.push(tap)) this.byController.set(controller.id, [tap]);
    }
  }

  get addresses(): Address[] {
    return [...this.taps.keys()];
  }

  get memories(): Map<Address, PointMemory> {
    return new Map([...this.taps].map(([address, { memory }]) => [address, memory]));
  }

  look(moment: number): void {
    for (const taps of this.byController.values()) this.lookAt(taps, moment);
  }

  /** A quicker `look`, at one controller's points. */
  lookerFor(id: string): ((moment: number) => void) | undefined {
    const taps = this.byController.get(id);
    return taps && ((moment) => this.lookAt(taps, moment));
  }

  lookAtPoint(address: Address, moment: number): void {
    const tap = this.taps.get(address);
    if (tap) this.take(tap, tap.read(), moment);
  }

  /** For a while no point was looked at, so the next change of each may have come at any time in that while. */
  noteGap(): void {
    for (const tap of this.taps.values()) this.take(tap, undefined, 0);
  }

  private lookAt(taps: readonly Tap[], moment: number): void {
    for (const tap of taps) {
      const value = tap.read();
      if (value !== tap.seen) this.take(tap, value, moment);
    }
  }

  private take(tap: Tap, raw: Value | undefined, moment: number): void {
    const { controller, point, limit, memory: before } = tap;
    tap.seen = raw;
    const known = raw === undefined || engineeringValue(raw, point.format) === undefined ? undefined : raw;
    if (known === undefined) {
      tap.memory = { ...before, wasLost: before.known !== undefined };
      return;
    }
    const side = limit && sidePassed(point, limit, known, before.side);
    tap.memory = { ...before, known, side, wasLost: false };
    const news = limit ? limitNews(tap, known, side, before.side) : stateNews(tap, known, before.known);
    if (!news) return;
    if (news.kind === 'change') {
      const isQuick = moment - (before.changedAt ?? -Infinity) <= CHATTER.within;
      const quickChanges = isQuick ? (before.quickChanges ?? 0) + 1 : 0;
      tap.memory = { ...tap.memory, changedAt: moment, quickChanges };
      if (quickChanges > CHATTER.changes) return;
      if (quickChanges === CHATTER.changes) news.text += ', and it keeps changing: no more is listed until it pauses';
    }
    const remark = before.wasLost
      ? ' (it changed during a gap)'
      : before.known === undefined
        ? ' (at the first reading)'
        : '';
    const { kind, text, isTrouble } = news;
    this.tell({
      kind,
      moment,
      controller: controller.id,
      point: point.address,
      name: point.name,
      text: text + remark,
      isTrouble,
    });
  }
}

type News = Pick<RaisedEvent, 'kind' | 'text' | 'isTrouble'>;

function limitNews({ point, limit }: Subject, value: Value, side?: Side, was?: Side): News | undefined {
  if (side === was) return undefined;
  const where = side ? describeSide(point, limit!, side) : 'back within its limits';
  return { kind: 'limit', text: `${formatWithUnits(value, point.format)}, ${where}`, isTrouble: side !== undefined };
}

function stateNews({ point, alarm }: Subject, value: Value, was: Value | undefined): News | undefined {
  const { format } = point;
  const isTrouble = alarm !== undefined && isInAlarm(alarm, value);
  if (was === undefined ? !isTrouble : engineeringValue(was, format) === engineeringValue(value, format))
    return undefined;
  return { kind: alarm ? 'alarm' : 'change', text: formatWithUnits(value, format), isTrouble };
}

function subjectsOf(project: Project, also: readonly Address[]): Map<Address, Subject> {
  const subjects = new Map<Address, Subject>();
  const add = (subject: Subject): unknown =>
    subjects.set(joinAddress(subject.controller.id, subject.point.address), subject);
  for (const address of also) {
    const found = findPoint(project, address);
    if (found && isDigital(found.point) && !found.point.secret) add(found);
  }
  for (const controller of project.controllers) {
    for (const point of digitalPoints(controller)) add({ controller, point });
    for (const alarm of alarmPoints(controller)) add({ controller, point: alarm.point, alarm });
  }
  limitedPoints(project).forEach(add);
  return subjects;
}
