import { startsWith } from '../../core/bytes';
import type { FrameMatch, Framer } from '../../core/wire';
import type { Clock } from '../clock';
import type { LineLog } from './line-log';
import type { OwedReplies } from './owed-replies';
import type { PastReplies } from './past-replies';
import { replyLength, type Sent } from './transaction';

/** What has been heard that is none of our own doing. */
export interface Foreign {
  /** Another master's requests. */
  requests: number;
  bytes: number;
}

interface Surroundings {
  framer: Framer;
  clock: Clock;
  log: LineLog;
  owed: OwedReplies;
  past: PastReplies;
}

export const SECOND_REPLY = 'A second reply to one request';

const lengthOf = (match: FrameMatch | undefined): number => (typeof match === 'number' ? match : 0);

/** Sorts the bytes that no request was waiting for: late and second replies, another master's frames, and noise. */
export class Strays {
  readonly foreign: Foreign = { requests: 0, bytes: 0 };

  constructor(private readonly line: Surroundings) {}

  /** Gives the last sound reply among them that answers nothing that we know of. */
  sort(bytes: Uint8Array, lastSent: Sent | undefined): Uint8Array | undefined {
    const { framer, log } = this.line;
    const isSecret = log.mayHearSecret;
    const unexplained: number[] = [];
    let unknownReply: Uint8Array | undefined;
    for (let at = 0; at < bytes.length;) {
      const rest = bytes.subarray(at);
      const explained =
        this.owedReply(rest) ||
        this.secondReply(rest) ||
        this.echo(rest, lastSent) ||
        this.otherRequest(rest, lastSent);
      const replyOfNoOne = explained ? 0 : lengthOf(framer.matchAnyReply?.(rest));
      if (replyOfNoOne) unknownReply = rest.slice(0, replyOfNoOne);
      if (!explained) unexplained.push(...rest.subarray(0, replyOfNoOne || 1));
      at += explained || replyOfNoOne || 1;
    }
    this.foreign.bytes += unexplained.length;
    if (unexplained.length > 0)
      log.fault('stray', 'Bytes that answer no request', isSecret ? undefined : Uint8Array.from(unexplained));
    return unknownReply;
  }

  // Each of these gives the length of what it knows at the start of the bytes, or 0.

  private owedReply(bytes: Uint8Array): number {
    const { owed, log, past } = this.line;
    const request = owed.requestAnsweredBy(bytes);
    if (!request) return 0;
    const reply = bytes.slice(0, replyLength(request, bytes));
    const { transaction } = request;
    if (transaction) {
      log.fault('late', 'A reply after its time-out, dropped', reply);
      past.add({ ...request, transaction }, reply);
    } else log.foreign('A reply to another master', reply);
    // Among several, or once one has been handed on, a reply that came twice could be counted twice.
    if (!transaction || owed.isSolelyOwed(reply)) owed.countOff(reply);
    return reply.length;
  }

  private secondReply(bytes: Uint8Array): number {
    const { past, log, clock } = this.line;
    const first = past.doubledBy(bytes);
    if (!first) return 0;
    const reply = bytes.subarray(0, replyLength(first.sent, bytes));
    first.sent.transaction.doubling?.heardSecond(clock.now() - first.time, 'sure');
    log.fault('stray', SECOND_REPLY, reply);
    return reply.length;
  }

  private echo(bytes: Uint8Array, lastSent: Sent | undefined): number {
    return lastSent && startsWith(bytes, lastSent.frame) ? lastSent.frame.length : 0;
  }

  /** Its reply is then owed, so that it cannot pass for the reply to one of ours. */
  private otherRequest(bytes: Uint8Array, lastSent: Sent | undefined): number {
    const { framer, owed, log, clock } = this.line;
    const frame = bytes.slice(0, lengthOf(framer.matchRequest(bytes)));
    if (frame.length === 0) return 0;
    // Once we are sending, noise or a stray reply that passes for a request must not stop us. Every master reads.
    const isRead = lastSent?.transaction.wire.isRead(framer.messageIn(frame));
    if (lastSent && (!isRead || framer.matchAnyReply?.(frame) === frame.length)) return 0;
    this.foreign.requests++;
    owed.add({ framer, frame, time: clock.now() });
    log.foreign('A request from another master', frame);
    return frame.length;
  }
}
