import type { PointAddress } from '../../core/address';
import { messageOf } from '../../core/errors';
import { Interrupted, NoReply } from '../../core/link-errors';
import type { Channel } from '../../core/protocol';
import { MINUTE } from '../../core/time';
import { sleep } from '../clock';
import type { UnitConnection } from '../unit/unit-connection';

/** Points that the unit leaves unanswered cost a time-out each, so they are asked for only this often. */
const ASK_AGAIN = MINUTE;

/** One reading of a unit's points, for one row. */
export interface Sweep {
  points: readonly PointAddress[];
  /** The unit has just been asked for it. */
  onRead(point: PointAddress): void;
  /** The row has gone without the rest. */
  isOver(): boolean;
}

/** Reads a unit for a log, between the requests of polling and of any job. */
export class UnitReader {
  isBusy = false;
  /** Why the last sweep was given up. */
  problem?: string;
  /** The one that was tried longest ago comes first. */
  private readonly unanswered = new Set<PointAddress>();
  private due = { sweep: 0, unanswered: 0 };

  constructor(private readonly unit: UnitConnection) {}

  /** A slow unit holds a row back, so that the row is complete. One that may be dead must not hold up the others. */
  get isWorthWaitingFor(): boolean {
    const { status, requester } = this.unit;
    return status === 'online' ? requester.missedInARow < 2 : status === 'connecting' && requester.missedInARow === 0;
  }

  get isReady(): boolean {
    return !this.isBusy && this.unit.mayPoll && this.unit.services.clock.now() >= this.due.sweep;
  }

  async read(sweep: Sweep): Promise<void> {
    const { unit, unanswered, due } = this;
    const { clock } = unit.services;
    const wanted = new Set(sweep.points);
    const healthy = sweep.points.filter((point) => !unanswered.has(point));
    [this.isBusy, this.problem] = [true, undefined];
    try {
      if (!(await unit.identifier.confirm(this.channel(() => false)))) return;
      await this.readPoints(healthy, sweep, false);
      const doubtful = [...unanswered].filter((point) => wanted.has(point) && !healthy.includes(point));
      if (clock.now() >= due.unanswered || healthy.length === 0) await this.readPoints(doubtful, sweep, true);
    } catch (error) {
      if (!(error instanceof Interrupted)) this.problem = messageOf(error);
    } finally {
      this.isBusy = false;
      due.sweep = clock.now() + unit.poller.rest();
      if (unit.status !== 'online') due.unanswered = 0;
    }
  }

  private async readPoints(points: PointAddress[], sweep: Sweep, areDoubtful: boolean): Promise<void> {
    if (points.length === 0) return;
    const { unit, unanswered } = this;
    let [timedOut, anyTimedOut, requests] = [false, false, 0];
    const givesUp = (): boolean =>
      (requests > 0 && sweep.isOver()) || (anyTimedOut && (areDoubtful || unit.status === 'silent'));
    const plain = this.channel(givesUp);
    const exchange: Channel['exchange'] = (request, options) => {
      timedOut = false;
      return plain
        .exchange(request, areDoubtful ? { ...options, retries: 0 } : options)
        .catch((error: unknown) => {
          timedOut = error instanceof NoReply;
          anyTimedOut ||= timedOut;
          if (timedOut && areDoubtful) this.due.unanswered = unit.services.clock.now() + ASK_AGAIN;
          throw error;
        })
        .finally(() => requests++);
    };
    await unit.read({ ...plain, exchange }, points, (point, reading) => {
      unanswered.delete(point);
      if (timedOut && 'problem' in reading) unanswered.add(point);
      sweep.onRead(point);
    });
  }

  private channel(givesUp: () => boolean): Channel {
    const { unit } = this;
    const { controller, condition, requester, services } = unit;
    const check = (): void => {
      if (!unit.mayPoll || unit.condition.address !== condition.address || givesUp())
        throw new Interrupted('This reading was cancelled');
    };
    return {
      controller,
      unit: condition.address,
      exchange: (request, options) => requester.exchange({ purpose: 'polling', check }, request, options),
      sleep: (milliseconds) => sleep(services.clock, milliseconds),
    };
  }
}
