import { Forbidden, NoReply } from '../../core/link-errors';
import type { ExchangeOptions } from '../../core/protocol';
import type { Message } from '../../core/wire';
import type { Transaction } from '../bus/transaction';
import type { UnitConnection } from './unit-connection';

/** On whose behalf a request is sent. */
export interface Access {
  /** Only `writing` may send what is not a read, and it goes before the others. */
  purpose: 'polling' | 'reading' | 'writing';
  /** Throws to withdraw a request that is about to be sent. */
  check(): void;
}

/** Every request to a unit passes here: past the lock, onto the line, and again if it is a read with no reply. */
export class Requester {
  private lastAnswered?: { request: Message; address: number };

  constructor(private readonly unit: UnitConnection) {}

  async exchange(access: Access, request: Message, options: ExchangeOptions = {}): Promise<Message> {
    const { unit } = this;
    const isRead = unit.wire.isRead(request);
    const mayRetry = isRead && (access.purpose !== 'polling' || unit.condition.contact === 'online');
    const retries = mayRetry ? (options.retries ?? unit.settings.retries) : 0;
    try {
      const reply = await this.withRetries(this.transaction(access, request, options), retries);
      if (isRead) this.lastAnswered = { request, address: unit.condition.address };
      if (reply.length > 0) unit.apply({ type: 'answered' });
      return reply;
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
      unit.apply({ type: 'unanswered' });
      if (unit.condition.contact === 'online' && access.purpose !== 'writing') await this.checkAlive(access, options);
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

  private async withRetries(transaction: Transaction, retries: number): Promise<Message> {
    try {
      return await this.unit.line.transact(transaction);
    } catch (error) {
      if (!(error instanceof NoReply) || retries === 0) throw error;
      return this.withRetries(transaction, retries - 1);
    }
  }

  /** Tells a silent unit from one that ignores a request, by repeating the last read that it answered. */
  private async checkAlive(access: Access, options: ExchangeOptions): Promise<void> {
    const { unit, lastAnswered } = this;
    if (lastAnswered?.address !== unit.condition.address) return;
    try {
      await unit.line.transact(this.transaction(access, lastAnswered.request, options));
      unit.apply({ type: 'answered' });
    } catch (error) {
      if (error instanceof NoReply) unit.apply({ type: 'unanswered' });
    }
  }
}
