import { sameBytes } from '../core/bytes';
import type { Wire } from '../core/protocol';
import { SECOND } from '../core/time';
import type { Clock } from './clock';
import { findReply } from './find-reply';

interface Entry {
  wire: Wire;
  request: Uint8Array;
  sent: number;
}

/** No unit is taken to answer later than this. */
const REMEMBERED = 30 * SECOND;

/**
 * The requests that timed out, and whose replies may yet come. A Modbus reply does not say which address it is for,
 * so a late one would pass for the reply to the next read of the same size.
 */
export class Abandoned {
  private entries: Entry[] = [];

  constructor(private readonly clock: Clock) {}

  get isEmpty(): boolean {
    return this.current().length === 0;
  }

  add(entry: Entry): void {
    this.entries = [...this.current(), entry];
  }

  holdsSecret(): boolean {
    return this.current().some(({ wire, request }) => wire.isSecret?.(request));
  }

  /** Those that this could be the reply to, the oldest first. */
  fitting(reply: Uint8Array): Entry[] {
    return this.current().filter(({ wire, request }) => typeof wire.matchReply(request, reply) === 'number');
  }

  /** Whether the reply could as well be to another request than this one. */
  doubts(reply: Uint8Array, request: Uint8Array): boolean {
    return this.fitting(reply).some((entry) => !sameBytes(entry.request, request));
  }

  /** Strikes off the oldest request that these bytes answer, and gives the length that its reply takes up, or 0. */
  settle(heard: Uint8Array): number {
    for (const entry of this.current()) {
      const { kind, end } = findReply(entry.wire, entry.request, heard, { skipEcho: false, final: true });
      if (kind !== 'reply') continue;
      this.strike([entry]);
      return end;
    }
    return 0;
  }

  strike(entries: Entry[]): void {
    this.entries = this.entries.filter((entry) => !entries.includes(entry));
  }

  private current(): Entry[] {
    return this.entries.filter(({ sent }) => this.clock.now() - sent < REMEMBERED);
  }
}
