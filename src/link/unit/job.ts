import type { PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { InputError } from '../../core/errors';
import { Cancelled, Forbidden, Interrupted } from '../../core/link-errors';
import type { Assignment, ExchangeOptions, Job, Question } from '../../core/protocol';
import type { LocalTime } from '../../core/time';
import type { Value } from '../../core/value';
import type { Message } from '../../core/wire';
import type { JobState } from '../state';
import { DIFFERENT_DEVICE } from './identifier';
import type { Access } from './requester';
import type { UnitConnection } from './unit-connection';
import { Writer } from './writer';

export interface JobKind {
  title: string;
  writes?: boolean;
  /** It reads all of the unit's settings. */
  uploads?: boolean;
  /** It stops polling, and cannot be cancelled. */
  alone?: boolean;
  /** It finishes a procedure that was cut off. */
  finishes?: boolean;
}

/** One piece of work on a unit, as its family's code and the user each see it. */
export class RunningJob implements Job {
  controller: Controller;
  /** The id of the notice that stays if this is cut off. */
  record?: string;
  readonly writer: Writer;
  private shown: Pick<JobState, 'progress' | 'question'> = {};
  /** Why it must end. A cut outranks a cancel, which still lets it clean up. */
  private interruption?: Interrupted;
  private cleanUpsRunning = 0;
  private waiting = new Set<(error: Error) => void>();
  private reply?: (answer: Value) => void;
  finished: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly target: UnitConnection,
    private readonly kind: JobKind,
  ) {
    this.controller = target.controller;
    this.writer = new Writer(target, this, kind.title);
  }

  get unit(): number {
    return this.target.condition.address;
  }

  get alone(): boolean {
    return this.kind.alone ?? false;
  }

  get writes(): boolean {
    return this.kind.writes ?? false;
  }

  get uploads(): boolean {
    return this.kind.uploads ?? false;
  }

  state(): JobState {
    return { title: this.kind.title, cancellable: !this.alone, alone: this.alone, record: this.record, ...this.shown };
  }

  perform<T>(work: (job: RunningJob) => Promise<T>): Promise<T> {
    const result = work(this);
    this.finished = result.catch(() => undefined);
    return result;
  }

  /** Waits until it has cleaned up. */
  async cancel(): Promise<void> {
    if (this.alone) throw new Forbidden(`"${this.kind.title}" must not be broken off`);
    this.interruption ??= new Cancelled();
    this.wakeIfInterrupted();
    await this.finished;
  }

  /** The port is gone. */
  cutOff(reason: string): void {
    this.interruption = new Interrupted(reason);
    this.wakeIfInterrupted();
  }

  answer(answer: Value): void {
    const { question } = this.shown;
    if (!question) return;
    const { min = -Infinity, max = Infinity, instead } = question.number ?? {};
    if (
      question.number &&
      answer !== instead &&
      !(Number.isFinite(answer) && Number(answer) >= min && Number(answer) <= max)
    )
      throw new InputError(`Give a number from ${min} to ${max}`);
    this.reply?.(answer);
  }

  /** Throws unless the unit is the one that it was. */
  async identify(): Promise<void> {
    this.progress('Checking who answers');
    if (!(await this.target.identifier.identify(this))) throw new Forbidden(DIFFERENT_DEVICE);
  }

  now(): number {
    return this.target.services.clock.now();
  }

  localTime(): LocalTime {
    return this.target.services.clock.localTime();
  }

  exchange(request: Message, options?: ExchangeOptions): Promise<Message> {
    const access: Access = { purpose: this.writes ? 'writing' : 'reading', check: () => this.check() };
    const send = (): Promise<Message> => this.target.requester.exchange(access, request, options);
    return this.writes && !this.target.wire.isRead(request) ? this.writer.logRequest(request, send) : send();
  }

  sleep(milliseconds: number): Promise<void> {
    return this.wait((resolve) => this.target.services.clock.after(milliseconds, resolve));
  }

  progress(text: string, done?: number, total?: number): void {
    this.show({ progress: { text, done, total } });
  }

  async ask(question: Question): Promise<Value> {
    this.show({ question: { ...question } });
    try {
      return await this.wait<Value>((resolve) => (this.reply = resolve));
    } finally {
      this.show({ question: undefined });
    }
  }

  async read(points: readonly PointAddress[]): Promise<Value[]> {
    const canonical = points.map((point) => this.target.family.point(this.controller, point)?.address ?? point);
    const values = new Map<PointAddress, Value>();
    await this.target.read(this, [...new Set(canonical)], (point, reading) => {
      if ('problem' in reading) throw new Error(`${this.writer.nameOf(point)} could not be read. ${reading.problem}`);
      values.set(point, reading.value);
      this.writer.known.set(point, reading.value);
    });
    return canonical.map((point) => {
      const value = values.get(point);
      if (value === undefined) throw new Error(`${this.writer.nameOf(point)} could not be read`);
      return value;
    });
  }

  write(writes: readonly Assignment[], options?: { readBack?: boolean }): Promise<void> {
    return this.writer.write(writes, options?.readBack ?? true);
  }

  async follow({ unit, baud }: { unit?: number; baud?: number }): Promise<void> {
    const { target } = this;
    if (baud !== undefined && baud !== target.cable.settings.baud) await target.cable.setBaud(baud);
    target.apply({ type: 'moved', address: unit ?? this.unit });
  }

  async checkpoint(note: unknown): Promise<void> {
    if (this.record) await this.target.services.ledger.checkpoint(this.record, note);
  }

  async cleanUp<T>(work: () => Promise<T>): Promise<T> {
    this.cleanUpsRunning++;
    return work().finally(() => this.cleanUpsRunning--);
  }

  emit(event: unknown): void {
    this.target.services.emit(this.target.id, event);
  }

  /** Throws once the job has been cancelled or cut off. */
  check(): void {
    if (this.target.job !== this) throw new Interrupted('The job has ended');
    const reason = this.reasonToEnd();
    if (reason) throw reason;
  }

  private reasonToEnd(): Interrupted | undefined {
    const mayGoOn = this.interruption instanceof Cancelled && this.cleanUpsRunning > 0;
    return mayGoOn ? undefined : this.interruption;
  }

  private wakeIfInterrupted(): void {
    const reason = this.reasonToEnd();
    if (reason) for (const reject of this.waiting) reject(reason);
  }

  private async wait<T>(start: (resolve: (value: T) => void) => unknown): Promise<T> {
    this.check();
    let rejecter!: (error: Error) => void;
    return new Promise<T>((resolve, reject) => {
      this.waiting.add((rejecter = reject));
      start(resolve);
    }).finally(() => this.waiting.delete(rejecter));
  }

  private show(shown: Pick<JobState, 'progress' | 'question'>): void {
    this.shown = { ...this.shown, ...shown };
    this.target.services.changed();
  }
}
