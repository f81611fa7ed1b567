import { sameBytes } from '../../core/bytes';
import { SECOND } from '../../core/time';
import type { Clock } from '../clock';
import { findReply } from './find-reply';
import { holdsSecret, replyLength, type Asked } from './transaction';

/** One reply that may yet come. */
export interface Owed {
  /** It is the reply to one of these. */
  requests: Asked[];
  /** When the last of them was sent, and the first. */
  sent: number;
  since: number;
}

/** No unit is taken to answer later than this. */
const REMEMBERED = 30 * SECOND;

/** The replies that may yet come to requests that were given up, or that another master sent. */
export class OwedReplies {
  private owed: Owed[] = [];

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.current().length === 0;
  }

  add(request: Asked): void {
    this.owed = [...this.current(), { requests: [request], sent: request.time, since: request.time }];
  }

  holdsSecret(): boolean {
    return this.requests().some(holdsSecret);
  }

  /** Those that this frame could be, the oldest first. */
  fitting(reply: Uint8Array): Owed[] {
    return this.current().filter(({ requests }) => requests.some((request) => replyLength(request, reply) > 0));
  }

  /** Those that are still owed only because each doubtful reply has handed the doubt on. A silence ends that. */
  overdue(): Owed[] {
    return this.current().filter(({ since }) => this.clock.now() - since > REMEMBERED);
  }

  /** Whether just one such reply is owed, by the very request that was given up. */
  isSolelyOwed(reply: Uint8Array): boolean {
    const [only, ...others] = this.fitting(reply);
    return only !== undefined && only.since === only.sent && others.length === 0;
  }

  /** Whether the reply could as well be to another request than this one. */
  couldBeToAnother(reply: Uint8Array, { frame }: Asked): boolean {
    return this.requests().some((other) => !sameBytes(other.frame, frame) && replyLength(other, reply) > 0);
  }

  /** A request whose reply these bytes start with. */
  requestAnsweredBy(bytes: Uint8Array): Asked | undefined {
    return this.requests().find((request) => replyLength(request, bytes) > 0);
  }

  /** Where an owed reply ends among these bytes, or 0. */
  endOfReplyIn(heard: Uint8Array): number {
    const matches = this.requests().map((request) => findReply(request, heard, { skipEcho: false, final: true }));
    return matches.find(({ kind }) => kind === 'reply')?.end ?? 0;
  }

  /** One reply fewer is owed. Nothing says which, so each of the others may now be the one that was counted off. */
  countOff(reply: Uint8Array): void {
    const [oldest, ...others] = this.fitting(reply);
    if (!oldest) return;
    this.forget([oldest]);
    for (const other of others) {
      const isNew = ({ frame }: Asked): boolean => !other.requests.some((known) => sameBytes(known.frame, frame));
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

  private requests(): Asked[] {
    return this.current().flatMap(({ requests }) => requests);
  }
}
