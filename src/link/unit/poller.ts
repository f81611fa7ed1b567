import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { messageOf } from '../../core/errors';
import { Interrupted, NoReply, SILENCE } from '../../core/link-errors';
import type { Channel } from '../../core/protocol';
import { SECOND } from '../../core/time';
import { sleep, Sleeper } from '../clock';
import { quirksOf } from './quirks';
import type { UnitConnection } from './unit-connection';

/** A cycle starts no oftener than this. */
const CYCLE = 250;
/** While all of a unit's settings are read, polling does no more than keep the values from going stale. */
const CYCLE_DURING_UPLOAD = 10 * SECOND;
const STALE_AFTER = 15 * SECOND;
/** How often the backlog is filled: with the points that failed or are charted off screen, and with every override. */
const REFILL = 5 * SECOND;
const OVERRIDES = 30 * SECOND;
/** The backlog is read a little at a time between cycles, so that what is on screen stays fresh. */
const BACKLOG_AT_ONCE = 12;
/** After a time-out, this many time-outs are left to the points and the units that do answer. */
const REST = 5;

/** Points that time out again and again are tried ever less often, down to this. */
const LONGEST_RETRY = 40 * SECOND;

/** Reads one unit's points round and round. The line takes each unit's requests in turn. */
export class Poller {
  /** Beside the watched ones: points whose history is being recorded. */
  recorded: PointAddress[] = [];
  private watched = new Set<PointAddress>();
  private readonly failed = new Set<PointAddress>();
  private readonly backlog = new Set<PointAddress>();
  private due = { refill: 0, failed: 0, overrides: 0, backlog: 0 };
  private retryAfter = REFILL;
  private viewChanged = false;
  private quirksShown = '[]';
  private readonly sleeper: Sleeper;
  private stopAgeing?: () => void;

  constructor(private readonly unit: UnitConnection) {
    this.sleeper = new Sleeper(unit.services.clock);
  }

  async run(): Promise<void> {
    const { unit } = this;
    const { clock } = unit.services;
    this.age();
    while (this.isRunning) {
      const turn = clock.now() + CYCLE_DURING_UPLOAD;
      while (unit.job?.uploads && clock.now() < turn) await this.sleeper.sleep(CYCLE);
      const started = clock.now();
      this.viewChanged = false;
      if (unit.mayPoll) await this.cycle();
      const restEnds = clock.now() + this.rest();
      while (this.isRunning && clock.now() < restEnds) await this.sleeper.sleep(restEnds - clock.now());
      const isIdle = this.watched.size + this.backlog.size === 0;
      if (this.isRunning && !this.viewChanged)
        await this.sleeper.sleep(started + (isIdle ? REFILL : CYCLE) - clock.now());
    }
  }

  /** Leaves no timer behind, so that a script can end. */
  stop(): void {
    this.stopAgeing?.();
    this.sleeper.wake();
  }

  /** A point that has just come on screen goes before the rest of a long cycle. */
  watch(points: PointAddress[]): void {
    const before = this.watched;
    this.watched = new Set(points);
    if (points.every((point) => before.has(point))) return;
    this.viewChanged = true;
    this.sleeper.wake();
  }

  /** After a reconnect, or an edit: everything is due. */
  refresh(): void {
    this.failed.clear();
    this.backlog.clear();
    this.due = { refill: 0, failed: 0, overrides: 0, backlog: 0 };
    this.retryAfter = REFILL;
    this.sleeper.wake();
  }

  private get isRunning(): boolean {
    return this.unit.condition.contact !== 'closed';
  }

  /** The time to leave the line to others. However many units are silent, together they take a small part of it. */
  rest(): number {
    const { neighbours, settings, status } = this.unit;
    if (status !== 'silent') return 0;
    const silent = neighbours.filter(({ status }) => status === 'silent').length;
    return silent === neighbours.length ? 0 : REST * settings.timeout * (silent + 1);
  }

  private async cycle(): Promise<void> {
    const { unit } = this;
    const healthy = [...this.watched].filter((point) => !this.failed.has(point));
    const good = healthy.filter((point) => this.isGood(point));
    const fresh = healthy.filter((point) => !this.isGood(point));
    try {
      if (!(await unit.identifier.confirm(this.channel(unit.controller)))) return;
      // Points with no good value go first, but their time-outs must not keep the others waiting.
      const timedOut = await this.read(fresh, () => true);
      if (!this.viewChanged && unit.status !== 'silent') await this.read(good, () => unit.status === 'silent');
      if (healthy.length === 0 || (good.length > 0 && unit.status !== 'silent' && !timedOut))
        await this.readBacklog(good.length > 0);
      if ((unit.status !== 'silent' && !timedOut) || this.watched.size === 0)
        await unit.identifier.learn(this.channel(unit.controller));
    } catch (error) {
      if (!(error instanceof Interrupted)) this.spoil(messageOf(error));
    }
    if (unit.status === 'silent' && !this.viewChanged) this.spoil(unit.condition.instead?.message ?? SILENCE);
    if ([unit, ...unit.neighbours].every(({ status, job }) => status === 'silent' && !job)) unit.cable.renewIfDead();
    this.publishQuirks();
  }

  private async readBacklog(othersAnswer: boolean): Promise<void> {
    if (this.unit.job?.uploads) return;
    const { overrides, services, settings } = this.unit;
    const { backlog, due, watched } = this;
    const now = services.clock.now();
    const failed = [...this.failed].filter((point) => watched.has(point));
    const unwatched = (points: PointAddress[]): PointAddress[] => points.filter((point) => !watched.has(point));
    const add = (points: PointAddress[]): void => points.forEach((point) => backlog.add(point));
    const retrying = failed.some((point) => backlog.has(point));
    if ((now >= due.failed && !retrying) || (!othersAnswer && backlog.size === 0)) add(failed);
    if (now >= due.refill) add(unwatched([...this.recorded, ...overrides.recorded()]));
    if (now >= due.refill) due.refill = now + REFILL;
    if (now >= due.overrides) add(unwatched(overrides.points()));
    if (now >= due.overrides) due.overrides = now + OVERRIDES;
    if (now < due.backlog && othersAnswer) return;
    const next = [...backlog].slice(0, BACKLOG_AT_ONCE);
    const onlyInUnit = next.filter((point) => overrides.isOnlyInUnit(point));
    const own = next.filter((point) => !onlyInUnit.includes(point));
    const retried = next.filter((point) => failed.includes(point));
    const timedOut =
      (await this.read(own, () => true)) || (await this.read(onlyInUnit, () => true, overrides.withUnitsBlocks));
    if (timedOut) due.backlog = services.clock.now() + REST * settings.timeout;
    if (retried.length === 0) return;
    const stubborn = timedOut && retried.every((point) => this.failed.has(point));
    const wait = stubborn ? this.retryAfter : REFILL;
    due.failed = services.clock.now() + wait;
    this.retryAfter = stubborn ? Math.min(2 * wait, LONGEST_RETRY) : REFILL;
  }

  /** After a time-out it gives up on the rest, if `givesUp` says so. Tells whether there was a time-out. */
  private async read(points: PointAddress[], givesUp: () => boolean, layout?: Controller): Promise<boolean> {
    if (points.length === 0) return false;
    const { unit } = this;
    const { controller } = unit;
    let [requests, timedOut] = [0, false];
    const check = (): void => {
      const overtaken = unit.controller !== controller || (this.viewChanged && requests > 0);
      if (overtaken || (timedOut && givesUp())) throw new Interrupted('This poll was cancelled');
    };
    const plain = this.channel(layout ?? controller, check);
    // A retry keeps a good value from going stale. Any other point is tried again from the backlog, after the rest.
    const once = points.some((point) => this.isGood(point)) ? {} : { retries: 0 };
    const exchange: Channel['exchange'] = (request, options) =>
      plain
        .exchange(request, { ...options, ...once })
        .catch((error: unknown) => {
          timedOut ||= error instanceof NoReply;
          throw error;
        })
        .finally(() => requests++);
    try {
      await unit.read({ ...plain, exchange }, points, (point, reading) => {
        this.backlog.delete(point);
        // One that has only just failed does not wait as long as those that always do.
        if ('problem' in reading && !this.failed.has(point)) this.due.failed = 0;
        if ('problem' in reading) this.failed.add(point);
        else this.failed.delete(point);
      });
      for (const point of points) this.backlog.delete(point);
    } catch (error) {
      if (!(error instanceof Interrupted && timedOut)) throw error;
    }
    return timedOut;
  }

  private channel(controller: Controller, checkCycle?: () => void): Channel {
    const { unit } = this;
    const { address } = unit.condition;
    const check = (): void => {
      if (!unit.mayPoll || unit.condition.address !== address) throw new Interrupted('Polling has stopped');
      checkCycle?.();
    };
    return {
      controller,
      unit: address,
      exchange: (request, options) => unit.requester.exchange({ purpose: 'polling', check }, request, options),
      sleep: (milliseconds) => sleep(unit.services.clock, milliseconds),
    };
  }

  private publishQuirks(): void {
    const before = this.quirksShown;
    this.quirksShown = JSON.stringify(quirksOf(this.unit));
    if (this.quirksShown !== before) this.unit.services.changed();
  }

  private age(): void {
    const { id, services } = this.unit;
    services.values.spoil(id, 'Not read recently', STALE_AFTER);
    this.stopAgeing = services.clock.after(STALE_AFTER / 5, () => this.age());
  }

  private isGood(point: PointAddress): boolean {
    return this.unit.services.values.sample(this.unit.id, point).quality === 'good';
  }

  private spoil(problem: string): void {
    const { id, services } = this.unit;
    for (const point of this.watched) services.values.report(id, point, { problem });
  }
}
