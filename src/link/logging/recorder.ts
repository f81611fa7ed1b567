// Keeps a sampler's rows in the browser's storage.
import { messageOf } from '../../core/errors';
import { MINUTE, SECOND } from '../../core/time';
import type { ZonedTime } from '../../logs/log';
import { PAUSE_STEPS } from '../../logs/pauses';
import type { Description } from '../../logs/store/database';
import { changeLog } from '../../logs/store/log-store';
import type { LogWriter } from '../../logs/store/log-writer';
import { isStorageFull, releaseReserve, roomLeft, STORAGE_FULL } from '../../logs/store/room';
import type { LoggingState } from '../state';
import type { LoggingParts } from './logged-connections';
import { Sampler, type SampledRow } from './sampler';

/** With the time that a write takes, well within the five seconds that are promised. */
const STORE_AFTER = 1.5 * SECOND;
const OVERDUE = 5 * SECOND;
/** Rows that cannot be stored wait in memory, for this long. */
const GIVE_UP_AFTER = 10 * MINUTE;
const MEASURE_EVERY = 10 * SECOND;
const FULL = `the browser’s ${STORAGE_FULL}`;

export class Recorder {
  readonly sampler: Sampler;
  private readonly every: number;
  private last?: SampledRow;
  /** When the oldest row was taken that is not in storage yet. */
  private unstoredSince?: number;
  private storing = Promise.resolve();
  private cancelStoring?: () => void;
  private storageProblem?: string;
  private nextMeasure = 0;
  private storedWays: string;
  private failure?: string;

  constructor(
    private readonly log: Description,
    private readonly writer: LogWriter,
    private readonly link: LoggingParts,
  ) {
    this.every = log.every!;
    this.sampler = new Sampler({ points: log.points, every: this.every, ways: log.ways ?? [] }, link);
    this.storedWays = JSON.stringify(log.ways);
  }

  state(): LoggingState {
    const { log, last, unstoredSince = Infinity } = this;
    const isOverdue = this.link.services.clock.now() - unstoredSince > OVERDUE;
    return {
      log: log.id,
      every: this.every,
      controllers: this.sampler.controllers,
      problems: last?.problems ?? {},
      slowedTo: last?.slowedTo,
      unstored: isOverdue ? (this.storageProblem ?? 'it does not answer') : undefined,
    };
  }

  /** Until the sampler is stopped. Gives the reason, if it had to stop by itself. */
  async run(): Promise<string | undefined> {
    const { writer } = this;
    try {
      await this.sampler.run((row) => this.add(row)).finally(releaseReserve);
      this.cancelStoring?.();
      await this.storing;
      await writer.finish();
    } catch (error) {
      this.failure ??= messageOf(error);
    }
    await changeLog(this.log.id, { ways: undefined }).catch(() => undefined);
    await writer.release();
    return this.failure;
  }

  private add(row: SampledRow): void {
    const { last, writer } = this;
    const { services } = this.link;
    const now = services.clock.now();
    // The log may have been cut off, or the computer have slept.
    const { end } = writer.extent;
    const before = last?.stamp ?? (end && { clock: end.time + end.shift, offset: end.offset });
    const step = Math.round(Math.max(last?.slowedTo ?? this.every, last?.took ?? 0));
    if (before && utcOf(row.stamp) - utcOf(before) > (last ? PAUSE_STEPS : 1) * step) writer.pause(step);
    writer.addRow(row.stamp, row.values);
    this.last = row;
    this.unstoredSince ??= now;
    if (now - this.unstoredSince > GIVE_UP_AFTER && this.storageProblem)
      this.fail(`its rows cannot be stored: ${this.storageProblem}`);
    this.storeSoon();
    services.changed();
  }

  private storeSoon(): void {
    this.cancelStoring ??= this.link.services.clock.after(STORE_AFTER, () => (this.storing = this.store()));
  }

  private async store(): Promise<void> {
    const { clock, changed } = this.link.services;
    const [began, newest] = [clock.now(), this.last];
    try {
      await this.writer.flush();
      this.unstoredSince = newest === this.last ? undefined : began;
      this.storageProblem = undefined;
      await this.storeWays();
      if (began >= this.nextMeasure) await this.measure();
    } catch (error) {
      this.storageProblem = messageOf(error);
      if (isStorageFull(error)) this.fail(FULL);
    }
    this.cancelStoring = undefined;
    if (this.unstoredSince !== undefined && !this.sampler.isStopped) this.storeSoon();
    changed();
  }

  private async storeWays(): Promise<void> {
    const ways = this.sampler.ways.list;
    if (JSON.stringify(ways) === this.storedWays) return;
    await changeLog(this.log.id, { ways });
    this.storedWays = JSON.stringify(ways);
  }

  private async measure(): Promise<void> {
    this.nextMeasure = this.link.services.clock.now() + MEASURE_EVERY;
    if ((await roomLeft())?.bytes === 0) this.fail(FULL);
  }

  private fail(reason: string): void {
    this.failure ??= reason;
    this.sampler.stop();
  }
}

function utcOf({ clock, offset }: ZonedTime): number {
  return clock - offset * MINUTE;
}
