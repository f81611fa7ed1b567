import type { PointAddress } from '../core/address';
import { messageOf } from '../core/errors';
import { Interrupted } from '../core/link-errors';
import { SECOND } from '../core/time';
import { Nap } from './clock';
import type { Unit } from './unit';

/** A cycle starts no oftener than this. */
const CYCLE = 250;
/** How often the points that nobody is looking at are read: those charted earlier, and the overrides. */
const RECORDED = 5 * SECOND;
const OVERRIDES = 30 * SECOND;
/** Overrides are read a few at a time between cycles, so that what is on screen stays fresh. */
const OVERRIDES_AT_ONCE = 8;
/** A point that failed is asked for again after this long, unless nothing else answers. */
const TRY_AGAIN = 10 * SECOND;
/** A silent unit rests for this many of its time-outs, so that it takes little of a shared line. */
const REST = 5;

/** Reads one unit's points round and round. The line takes each unit's requests in turn. */
export class Poller {
  /** Beside the watched ones: points whose history is being recorded. */
  recorded: PointAddress[] = [];
  private readonly failed = new Map<PointAddress, number>();
  private readonly nap: Nap;
  private overridesLeft: PointAddress[] = [];
  private due = { recorded: 0, overrides: 0 };
  private watched: PointAddress[] = [];
  private viewChanged = false;

  constructor(private readonly unit: Unit) {
    this.nap = new Nap(unit.services.clock);
  }

  async run(): Promise<void> {
    const { unit } = this;
    const { clock } = unit.services;
    while (!unit.closed) {
      const started = clock.now();
      if (unit.mayPoll) await this.cycle();
      const resting = unit.status === 'silent' && unit.line.members.size > 1;
      if (resting) await new Promise<void>((resolve) => clock.after(REST * unit.settings.timeout, resolve));
      else if (!this.viewChanged && clock.now() - started < CYCLE) await this.nap.take(started + CYCLE - clock.now());
      this.viewChanged = false;
    }
  }

  /** A point that has just come on screen goes before the rest of a long cycle. */
  watch(points: PointAddress[]): void {
    const before = new Set(this.watched);
    this.watched = points;
    if (points.every((point) => before.has(point))) return;
    this.viewChanged = true;
    this.nap.wake();
  }

  /** After a reconnect, or an edit: everything is due. */
  refresh(): void {
    this.failed.clear();
    this.due = { recorded: 0, overrides: 0 };
    this.nap.wake();
  }

  private async cycle(): Promise<void> {
    const { unit } = this;
    const { values } = unit.services;
    const before = unit.status;
    try {
      if (!(await unit.confirmIdentity())) return;
      const wanted = this.wanted();
      const fresh = wanted.filter((point) => values.sample(unit.id, point).quality !== 'good');
      await this.read(fresh.length > 0 && fresh.length < wanted.length ? fresh : wanted);
      if (unit.status === 'silent' && wanted.length > 0) throw new Interrupted('No reply');
      await this.read(this.background());
      await unit.learnIdentity();
    } catch (error) {
      if (!(error instanceof Interrupted)) this.fail(this.watched, messageOf(error));
      else if (unit.status === 'silent') this.fail(this.watched, error.message, false);
    }
    if (before === 'silent' && unit.status === 'online' && this.failed.size >= this.watched.length) this.failed.clear();
  }

  private wanted(): PointAddress[] {
    const healthy = this.watched.filter((point) => !this.failed.has(point));
    if (healthy.length > 0 || this.unit.status === 'online') return healthy;
    this.failed.clear();
    return this.watched;
  }

  private background(): PointAddress[] {
    const { overrides, services } = this.unit;
    const now = services.clock.now();
    const points = [...this.failed].filter(([, time]) => now - time >= TRY_AGAIN).map(([point]) => point);
    for (const point of points) this.failed.delete(point);
    const unwatched: PointAddress[] = [];
    if (now >= this.due.recorded) {
      this.due.recorded = now + RECORDED;
      unwatched.push(...this.recorded, ...overrides.recorded());
    }
    if (now >= this.due.overrides && this.overridesLeft.length === 0) {
      this.due.overrides = now + OVERRIDES;
      this.overridesLeft = overrides.points();
    }
    unwatched.push(...this.overridesLeft.splice(0, OVERRIDES_AT_ONCE));
    const watched = new Set(this.watched);
    return [
      ...new Set([
        ...points.filter((point) => watched.has(point)),
        ...unwatched.filter((point) => !watched.has(point)),
      ]),
    ];
  }

  private async read(points: PointAddress[]): Promise<void> {
    if (points.length === 0) return;
    const { unit } = this;
    const { controller } = unit;
    let requests = 0;
    let tried = false;
    const channel = unit.channel({
      controller,
      polling: true,
      check: () => {
        if (!unit.mayPoll || unit.controller !== controller || (this.viewChanged && requests++ > 0))
          throw new Interrupted('This cycle was given up');
        if (tried && unit.status === 'silent') throw new Interrupted('No reply');
        tried = true;
      },
    });
    await unit.read(channel, points, (point, reading) => {
      if ('problem' in reading) this.failed.set(point, unit.services.clock.now());
    });
  }

  private fail(points: PointAddress[], problem: string, hold = true): void {
    const { id, services } = this.unit;
    for (const point of points) {
      services.values.report(id, point, { problem });
      if (hold) this.failed.set(point, services.clock.now());
    }
  }
}
