import { sameBytes } from '../../core/bytes';
import { SECOND } from '../../core/time';
import type { Clock } from '../clock';
import { replyLength, type Sent } from './transaction';

export interface PastReply {
  sent: Sent;
  reply: Uint8Array;
  time: number;
}

/** A second reply is expected no later than this, nor after more other replies. */
const RECENT = { milliseconds: 2 * SECOND, replies: 64 };
/** A scan of every address would otherwise be remembered whole. */
const MOST_REQUESTS = 5000;

/** The replies that have come to our requests, so that a second copy of one can be known. */
export class PastReplies {
  private latest: PastReply[] = [];
  private readonly acceptedByRequest = new Map<string, Uint8Array>();

  constructor(private readonly clock: Clock) {}

  add(sent: Sent, reply: Uint8Array): void {
    this.latest = [{ sent, reply, time: this.clock.now() }, ...this.latest.slice(0, RECENT.replies - 1)];
  }

  /** This reply was believed. */
  accept({ frame }: Sent, reply: Uint8Array): void {
    if (this.acceptedByRequest.size >= MOST_REQUESTS) this.acceptedByRequest.clear();
    this.acceptedByRequest.set(frame.join(), reply);
  }

  /** Whether another reply was last believed for this request, or none. */
  isNews({ frame }: Sent, reply: Uint8Array): boolean {
    const last = this.acceptedByRequest.get(frame.join());
    return !last || !sameBytes(last, reply);
  }

  /** Whether another request had these very bytes as its reply just now. */
  wasGivenToAnother(reply: Uint8Array, { frame }: Sent): boolean {
    return this.recent().some((past) => sameBytes(past.reply, reply) && !sameBytes(past.sent.frame, frame));
  }

  /** The reply of which these bytes start with a second one: an equal one, or else the latest to a request that fits. */
  doubledBy(bytes: Uint8Array): PastReply | undefined {
    const fitting = this.recent().filter(({ sent }) => replyLength(sent, bytes) > 0);
    return fitting.find(({ reply }) => sameBytes(reply, bytes.subarray(0, reply.length))) ?? fitting[0];
  }

  /** The latest first. */
  private recent(): PastReply[] {
    return this.latest.filter(({ time }) => this.clock.now() - time < RECENT.milliseconds);
  }
}
