import { Forbidden, NoReply, Refused, WrongReply } from '../../core/link-errors';
import type { Channel, ExchangeOptions } from '../../core/protocol';
import { SECOND } from '../../core/time';
import type { Message } from '../../core/wire';
import { Doubling } from '../bus/doubling';
import { Pacing } from '../bus/pacing';
import type { Transaction } from '../bus/transaction';
import { sleep } from '../clock';
import type { RunningJob } from './job';
import type { UnitConnection } from './unit-connection';

/** On whose behalf a request is sent. */
export interface Access {
  /** Only `writing` may send what is not a read, and it goes before the others. */
  purpose: 'polling' | 'reading' | 'writing';
  /** Throws to withdraw a request that is about to be sent. */
  check(): void;
}

/** How long a unit that says it is busy is asked again. Polling comes round again by itself. */
const BUSY_FOR = { polling: SECOND / 2, reading: 10 * SECOND, writing: 10 * SECOND };
const BUSY_PAUSES = { first: 50, longest: SECOND / 2 };

/** Every request to a unit passes here: past the lock, onto the line, and again where that is safe and may help. */
export class Requester {
  readonly pacing: Pacing;
  readonly doubling: Doubling;
  /** How many replies the unit has given, and how many requests it has left without one. */
  answers = 0;
  unanswered = 0;
  /** The time-outs since its last reply, with those of requests that were then tried again. */
  missedInARow = 0;
  private lastAnswered?: { request: Message; address: number };

  constructor(private readonly unit: UnitConnection) {
    const { clock, changed, values } = unit.services;
    this.pacing = new Pacing(changed);
    this.doubling = new Doubling(clock, () => {
      // Before it was noticed, a second reply may have been taken for another request's.
      values.forget(unit.id);
      changed();
    });
  }

  async exchange(access: Access, request: Message, options: ExchangeOptions = {}): Promise<Message> {
    const { wire, services } = this.unit;
    const end = services.clock.now() + BUSY_FOR[access.purpose];
    for (let pause = BUSY_PAUSES.first; ; pause = Math.min(2 * pause, BUSY_PAUSES.longest)) {
      const reply = await this.ask(access, request, options);
      if (wire.excuseIn?.(reply, request) !== 'busy' || services.clock.now() >= end) return reply;
      await sleep(services.clock, pause);
    }
  }

  /** Throws unless the unit answers now. Nothing that it has not answered counts as done. */
  async requireAnswer(job: RunningJob): Promise<void> {
    const request = this.lastAnsweredHere();
    const isRepeated = request && (await job.exchange(request).then(Boolean, ignoreNoReply));
    if (!isRepeated) await this.probe(job);
  }

  /** Whether some other unit answers at this address. */
  async isTaken(job: RunningJob, address: number): Promise<boolean> {
    const { line, services } = this.unit;
    const access: Access = { purpose: 'reading', check: () => job.check() };
    const channel: Channel = {
      controller: job.controller,
      unit: address,
      exchange: (request) => line.transact(this.transaction(access, request, {})),
      sleep: (milliseconds) => sleep(services.clock, milliseconds),
    };
    return this.probe(channel).then(() => true, ignoreNoReply);
  }

  private async probe(channel: Channel): Promise<void> {
    const { driver } = this.unit;
    await (driver.probe ? driver.probe(channel) : driver.identify(channel)).catch((error: unknown) => {
      if (!(error instanceof Refused)) throw error;
    });
  }

  /** A read with no reply is tried again. */
  private async ask(access: Access, request: Message, options: ExchangeOptions): Promise<Message> {
    const { unit } = this;
    const isRead = unit.wire.isRead(request);
    const mayRetry = isRead && (access.purpose !== 'polling' || unit.condition.contact === 'online');
    try {
      return await this.send(access, request, options, mayRetry ? (options.retries ?? unit.settings.retries) : 0);
    } catch (error) {
      // Repeating the last read that it answered tells a silent unit from one that ignores a request.
      const known = this.lastAnsweredHere();
      if (error instanceof NoReply && known && unit.condition.contact === 'online' && access.purpose !== 'writing')
        await this.send(access, known, options, 0).catch(() => undefined);
      throw error;
    }
  }

  private async send(access: Access, request: Message, options: ExchangeOptions, retries: number): Promise<Message> {
    const { unit, pacing, doubling } = this;
    const { address } = unit.condition;
    try {
      const reply = await unit.line.transact({ ...this.transaction(access, request, options), pacing, doubling });
      if (unit.wire.isRead(request)) this.lastAnswered = { request, address };
      if (reply.length > 0) {
        this.answers++;
        this.missedInARow = 0;
        unit.apply({ type: 'answered' });
      }
      return reply;
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
      this.missedInARow++;
      if (retries > 0) return this.send(access, request, options, retries - 1);
      this.unanswered++;
      unit.apply({ type: 'unanswered', instead: error instanceof WrongReply ? error : undefined });
      throw error;
    }
  }

  private transaction(access: Access, request: Message, options: ExchangeOptions): Transaction {
    const { unit } = this;
    const { wire, id: controller } = unit;
    const { framer, gap, echo, timeout } = unit.settings;
    const urgent = access.purpose === 'writing';
    const check = (): void => {
      access.check();
      if (wire.isRead(request)) return;
      if (access.purpose !== 'writing') throw new Forbidden('Only reads may be sent here');
      unit.lock.require();
      unit.apply({ type: 'writeSent' });
    };
    return {
      wire,
      framer: framer!,
      request,
      controller,
      timeout: options.timeout ?? timeout,
      gap,
      echo,
      urgent,
      check,
    };
  }

  private lastAnsweredHere(): Message | undefined {
    return this.lastAnswered?.address === this.unit.condition.address ? this.lastAnswered.request : undefined;
  }
}

function ignoreNoReply(error: unknown): false {
  if (error instanceof NoReply) return false;
  throw error;
}
