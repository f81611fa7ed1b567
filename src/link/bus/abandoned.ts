import { sameBytes } from '../../core/bytes';
import type { Wire } from '../../core/protocol';
import { SECOND } from '../../core/time';
import type { Clock } from '../clock';
import { findReply } from './find-reply';

/** One reply that may yet come. */
interface Owed {
  wire: Wire;
  /** It is the reply to one of these. */
  requests: Uint8Array[];
  /** When the last of them was sent, and the first. */
  sent: number;
  since: number;
}

/** No unit is taken to answer later than this. */
const REMEMBERED = 30 * SECOND;

/**
 * The requests that timed out, and whose replies may yet come. A Modbus reply does not say which address it is for,
 * so a late one would pass for the reply to the next read of the same size.
 */
export class Abandoned {
  private owed: Owed[] = [];

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.current().length === 0;
  }

  add(wire: Wire, request: Uint8Array, sent: number): void {
    this.owed = [...this.current(), { wire, requests: [request], sent, since: sent }];
  }

  holdsSecret(): boolean {
    return this.current().some(({ wire, requests }) => requests.some((request) => wire.isSecret?.(request)));
  }

  /** Those that this could be, the oldest first. */
  fitting(reply: Uint8Array): Owed[] {
    return this.current().filter((owed) => answeredBy(owed, reply).length > 0);
  }

  /** Those that are still owed only because each doubtful reply has handed the doubt on. A silence ends that. */
  overdue(): Owed[] {
    return this.current().filter(({ since }) => this.clock.now() - since > REMEMBERED);
  }

  /** Whether the reply could as well be to another request than this one. */
  doubts(reply: Uint8Array, request: Uint8Array): boolean {
    return this.current().some((owed) => answeredBy(owed, reply).some((other) => !sameBytes(other, request)));
  }

  /** Counts off one owed reply that is in these bytes, and gives the length that it takes up, or 0. */
  settle(heard: Uint8Array): number {
    for (const { wire, requests } of this.current())
      for (const request of requests) {
        const { kind, start, end } = findReply(wire, request, heard, { skipEcho: false, final: true });
        if (kind !== 'reply') continue;
        this.countOff(heard.subarray(start, end));
        return end;
      }
    return 0;
  }

  /** One reply fewer is owed. Nothing says which, so each of the others may now be the one that was struck off. */
  countOff(reply: Uint8Array): void {
    const [oldest, ...others] = this.fitting(reply);
    if (!oldest) return;
    this.strike([oldest]);
    for (const other of others) {
      const isNew = (request: Uint8Array): boolean => !other.requests.some((known) => sameBytes(known, request));
      other.requests = [...other.requests, ...oldest.requests.filter(isNew)];
      other.since = Math.min(other.since, oldest.since);
    }
  }

  strike(struck: Owed[]): void {
    this.owed = this.owed.filter((owed) => !struck.includes(owed));
  }

  private current(): Owed[] {
    return this.owed.filter(({ sent }) => this.clock.now() - sent < REMEMBERED);
  }
}

function answeredBy({ wire, requests }: Owed, reply: Uint8Array): Uint8Array[] {
  return requests.filter((request) => typeof wire.matchReply(request, reply) === 'number');
}
