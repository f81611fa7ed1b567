import { sameBytes } from '../core/bytes';
import type { Wire } from '../core/protocol';
import { SECOND } from '../core/time';
import { findReply } from './find-reply';

interface Request {
  wire: Wire;
  request: Uint8Array;
}

/** No unit is taken to answer later than this. */
const REMEMBERED = 30 * SECOND;

/**
 * The requests that timed out, and whose replies may yet come. A Modbus reply does not say which address it is for,
 * so a late one would pass for the reply to the next read of the same size.
 */
export class Abandoned {
  private entries: (Request & { until: number })[] = [];

  add({ wire, request }: Request, now: number): void {
    this.entries = [...this.current(now), { wire, request, until: now + REMEMBERED }];
  }

  holdsSecret(now: number): boolean {
    return this.current(now).some(({ wire, request }) => wire.isSecret?.(request));
  }

  /** Strikes off the oldest request that these bytes answer. False if they answer none. */
  settle(heard: Uint8Array): boolean {
    const answered = this.entries.find(
      ({ wire, request }) => findReply(wire, request, heard, { skipEcho: false, final: true }).kind === 'reply',
    );
    this.entries = this.entries.filter((entry) => entry !== answered);
    return answered !== undefined;
  }

  /**
   * True if the reply could as well be to another request. Then it counts as that one's, and the reply to this
   * request is the one that may yet come, within `patience`.
   */
  doubts(reply: Uint8Array, { wire, request }: Request, now: number, patience: number): boolean {
    const rivals = this.current(now).filter(
      (entry) => !sameBytes(entry.request, request) && typeof entry.wire.matchReply(entry.request, reply) === 'number',
    );
    if (rivals.length === 0) return false;
    const until = Math.min(now + patience, Math.max(...rivals.map((rival) => rival.until)));
    this.entries = [...this.current(now).filter((entry) => !rivals.includes(entry)), { wire, request, until }];
    return true;
  }

  private current(now: number): (Request & { until: number })[] {
    return this.entries.filter(({ until }) => until > now);
  }
}
