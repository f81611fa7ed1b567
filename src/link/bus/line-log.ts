import { NOT_SHOWN } from '../../core/wire';
import type { Fault } from '../records/traffic';
import type { Cable } from '../transport/cable';
import type { OwedReplies } from './owed-replies';
import { holdsSecret, type Sent } from './transaction';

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

  request(sent: Sent): void {
    const { wire, request, controller } = sent.transaction;
    this.lastWasSecret = holdsSecret(sent);
    const shown = this.lastWasSecret ? { text: NOT_SHOWN } : { text: wire.describeRequest(request), bytes: sent.frame };
    this.cable.log({ controller, direction: 'sent', ...shown });
  }

  reply({ transaction }: Sent, text: string, bytes: Uint8Array, milliseconds?: number): void {
    const shown = this.mayHearSecret ? { text: NOT_SHOWN } : { text, bytes };
    this.cable.log({ controller: transaction.controller, direction: 'received', milliseconds, ...shown });
  }

  /** `instead` is what came in place of the reply. */
  timeout(sent: Sent, instead?: string): void {
    const { wire, request, controller, timeout } = sent.transaction;
    const parts = [`No reply in ${timeout} ms`, !holdsSecret(sent) && wire.describeRequest(request), instead];
    this.cable.log({ controller, direction: 'fault', fault: 'timeout', text: parts.filter(Boolean).join(' · ') });
  }

  /** Nothing says whether another master's frame holds a password, so only its length is shown. */
  foreign(text: string, { length }: Uint8Array): void {
    this.cable.log({ direction: 'fault', fault: 'stray', text: `${text}, of ${length} bytes` });
  }

  fault(fault: Fault, text: string, bytes?: Uint8Array, controller?: string): void {
    this.cable.log({ controller, direction: 'fault', fault, text, bytes: this.mayHearSecret ? undefined : bytes });
  }

  note({ transaction }: Sent, text: string): void {
    this.cable.log({ controller: transaction.controller, direction: 'note', text });
  }
}
