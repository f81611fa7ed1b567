import type { Fault } from '../records/traffic';
import type { Cable } from '../transport/cable';
import type { OwedReplies } from './owed-replies';
import { holdsSecret, type Sent } from './transaction';

export const NOT_SHOWN = 'Not shown: it may hold a password';

/** Puts a master's frames in the traffic log, and keeps passwords out of it. */
export class LineLog {
  private lastWasSecret = false;

  constructor(
    private readonly cable: Cable,
    private readonly owed: OwedReplies,
  ) {}

  /** Any bytes that are heard now may be the reply that holds one. */
  get mayHearSecret(): boolean {
    return this.lastWasSecret || this.owed.holdsSecret();
  }

  request({ transaction, frame }: Sent): void {
    const { wire, request, controller } = transaction;
    this.lastWasSecret = holdsSecret(transaction);
    const shown = this.lastWasSecret ? { text: NOT_SHOWN } : { text: wire.describeRequest(request), bytes: frame };
    this.cable.log({ controller, direction: 'sent', ...shown });
  }

  reply({ transaction }: Sent, text: string, bytes: Uint8Array, milliseconds?: number): void {
    const shown = this.mayHearSecret ? { text: NOT_SHOWN } : { text, bytes };
    this.cable.log({ controller: transaction.controller, direction: 'received', milliseconds, ...shown });
  }

  timeout({ transaction }: Sent): void {
    const { wire, request, controller, timeout } = transaction;
    const asked = holdsSecret(transaction) ? '' : ` · ${wire.describeRequest(request)}`;
    this.cable.log({ controller, direction: 'fault', fault: 'timeout', text: `No reply in ${timeout} ms${asked}` });
  }

  fault(fault: Fault, text: string, bytes?: Uint8Array, controller?: string): void {
    this.cable.log({ controller, direction: 'fault', fault, text, bytes: this.mayHearSecret ? undefined : bytes });
  }

  note({ transaction }: Sent, text: string): void {
    this.cable.log({ controller: transaction.controller, direction: 'note', text });
  }
}
