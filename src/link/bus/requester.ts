import { NoReply } from '../../core/link-errors';
import type { Line, Transaction } from './line';

export type Answering = 'connecting' | 'online' | 'silent';

/** A unit counts as silent after this many requests in a row get no reply. */
const SILENT_AFTER = 2;

/** Puts one unit's requests on the line, tries reads again, and tells a silent unit from one that ignores a request. */
export class Requester {
  answering: Answering = 'connecting';
  private unanswered = 0;
  private lastAnswered?: Uint8Array;

  constructor(
    private readonly line: Line,
    private readonly changed: (before: Answering) => void,
  ) {}

  /** The unit may be another one now, or be at another address. */
  reset(): void {
    [this.answering, this.unanswered, this.lastAnswered] = ['connecting', 0, undefined];
  }

  async request(transaction: Transaction, retries: number): Promise<Uint8Array> {
    const isRead = transaction.wire.isRead(transaction.request);
    try {
      const reply = await this.withRetries(transaction, isRead ? retries : 0);
      if (isRead) this.lastAnswered = transaction.request;
      if (reply.length > 0) this.note(true);
      return reply;
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
      this.note(false);
      if (this.answering === 'online' && !transaction.urgent) await this.askAgain(transaction);
      throw error;
    }
  }

  private async withRetries(transaction: Transaction, retries: number): Promise<Uint8Array> {
    try {
      return await this.line.transact(transaction);
    } catch (error) {
      if (!(error instanceof NoReply) || retries === 0) throw error;
      return this.withRetries(transaction, retries - 1);
    }
  }

  /** Repeats the last read that was answered. */
  private async askAgain(failed: Transaction): Promise<void> {
    if (!this.lastAnswered) return;
    try {
      await this.line.transact({ ...failed, request: this.lastAnswered });
      this.note(true);
    } catch (error) {
      if (error instanceof NoReply) this.note(false);
    }
  }

  private note(replied: boolean): void {
    const before = this.answering;
    this.unanswered = replied ? 0 : this.unanswered + 1;
    if (replied) this.answering = 'online';
    else if (this.unanswered >= SILENT_AFTER) this.answering = 'silent';
    if (this.answering !== before) this.changed(before);
  }
}
