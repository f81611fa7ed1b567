import { sameBytes } from '../../core/bytes';
import { SECOND } from '../../core/time';
import type { Clock } from '../clock';
import { findReply } from './find-reply';
import { holdsSecret, isAnsweredBy, type Sent } from './transaction';

/** One reply that may yet come. */
export interface Owed {
  /** It is the reply to one of these. */
  requests: Sent[];
  /** When the last of them was sent, and the first. */
  sent: number;
  since: number;
}

/** No unit is taken to answer later than this. */
const REMEMBERED = 30 * SECOND;

/** The replies that may yet come to requests that were given up. */
export class OwedReplies {
  private owed: Owed[] = [];

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.current().length === 0;
  }

  add(request: Sent): void {
    this.owed = [...this.current(), { requests: [request], sent: request.time, since: request.time }];
  }

  holdsSecret(): boolean {
    return this.requests().some(({ transaction }) => holdsSecret(transaction));
  }

  /** Those that this frame could be, the oldest first. */
  fitting(reply: Uint8Array): Owed[] {
    return this.current().filter(({ requests }) => requests.some((request) => isAnsweredBy(request, reply)));
  }

  /** Those that are still owed only because each doubtful reply has handed the doubt on. A silence ends that. */
  overdue(): Owed[] {
    return this.current().filter(({ since }) => this.clock.now() - since > REMEMBERED);
  }

  /** Whether the reply could as well be to another request than this one. */
  couldBeToAnother(reply: Uint8Array, { frame }: Sent): boolean {
    return this.requests().some((other) => !sameBytes(other.frame, frame) && isAnsweredBy(other, reply));
  }

  /** Counts off one owed reply that is in these bytes, and gives the length that it takes up, or 0. */
  settle(heard: Uint8Array): number {
    for (const request of this.requests()) {
      const { kind, start, end } = findReply(request, heard, { skipEcho: false, final: true });
      if (kind !== 'reply') continue;
      this.countOff(heard.subarray(start, end));
      return end;
    }
    return 0;
  }

  /** One reply fewer is owed. Nothing says which, so each of the others may now be the one that was counted off. */
  countOff(reply: Uint8Array): void {
    const [oldest, ...others] = this.fitting(reply);
    if (!oldest) return;
    this.forget([oldest]);
    for (const other of others) {
      const isNew = ({ frame }: Sent): boolean => !other.requests.some((known) => sameBytes(known.frame, frame));
      other.requests = [...other.requests, ...oldest.requests.filter(isNew)];
      other.since = Math.min(other.since, oldest.since);
    }
  }

  forget(replies: Owed[]): void {
    this.owed = this.owed.filter((owed) => !replies.includes(owed));
  }

  private current(): Owed[] {
    return this.owed.filter(({ sent }) => this.clock.now() - sent < REMEMBERED);
  }

  private requests(): Sent[] {
    return this.current().flatMap(({ requests }) => requests);
  }
}
