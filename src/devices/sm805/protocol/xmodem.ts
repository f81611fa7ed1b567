// XMODEM, with the checksum, CRC and 1K forms. Both ends are driven by bytes and timers, and never wait on a read.
import { messageOf } from '../../../core/errors';
import type { Stream } from '../../../core/session';
import { SECOND } from '../../../core/time';

export const BYTE = { SOH: 0x01, STX: 0x02, EOT: 0x04, ACK: 0x06, NAK: 0x15, CAN: 0x18, WANT_CRC: 0x43 } as const;

export const WAIT = {
  start: 60 * SECOND,
  reply: 10 * SECOND,
  /** A silence this long ends a block, and after a bad one shows that the line is clear. */
  quiet: SECOND,
};

const RETRIES = 10;

/** A sender uses 1K blocks only with a receiver that asks for a CRC. A receiver takes either size. */
export type XmodemMode = 'checksum' | 'crc' | '1k';

export type Channel = Pick<Stream, 'write' | 'after' | 'line'>;

function crc16(data: Uint8Array): number {
  let crc = 0;
  for (const byte of data) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1) & 0xffff;
  }
  return crc;
}

export function checkOf(data: Uint8Array, crc: boolean): number[] {
  if (!crc) return [data.reduce((sum, byte) => sum + byte, 0) & 0xff];
  const value = crc16(data);
  return [value >> 8, value & 0xff];
}

export abstract class Transfer<T> {
  readonly done: Promise<T>;
  finished = false;
  protected failures = 0;
  private settle!: { resolve(result: T): void; reject(error: Error): void };
  private stopTimer?: () => void;
  private lastByte = 0;

  constructor(
    protected readonly channel: Channel,
    protected readonly onProgress: (bytes: number) => void,
  ) {
    this.done = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
  }

  /** Returns what came after the end of the transfer, which belongs to the terminal. */
  receive(bytes: Uint8Array): Uint8Array {
    let taken = 0;
    while (taken < bytes.length && !this.finished) this.take(bytes[taken++]!);
    return bytes.subarray(taken);
  }

  cancel(reason = 'The transfer was cancelled'): void {
    if (!this.finished) this.send(...Array<number>(8).fill(BYTE.CAN));
    this.fail(reason);
  }

  /** Ends it without a word to the other end. */
  fail(reason: string): void {
    this.end();
    this.settle.reject(new Error(reason));
  }

  protected abstract take(byte: number): void;

  protected succeed(result: T): void {
    this.end();
    this.settle.resolve(result);
  }

  protected send(...bytes: number[]): void {
    this.channel.write(Uint8Array.from(bytes)).catch((error: unknown) => this.fail(messageOf(error)));
  }

  protected wait(milliseconds: number, then: () => void): void {
    this.stopTimer?.();
    this.stopTimer = this.channel.after(milliseconds, then);
  }

  /** Counts a failure. After too many in a row it cancels the transfer, and gives false. */
  protected mayRetry(problem: string): boolean {
    if (++this.failures > RETRIES) this.cancel(`${problem} in ${RETRIES} tries`);
    return !this.finished;
  }

  /** One CAN may be noise. */
  protected isCancelled(byte: number): boolean {
    const cancelled = byte === BYTE.CAN && this.lastByte === BYTE.CAN;
    this.lastByte = byte;
    if (cancelled) this.fail('The other end cancelled the transfer');
    return cancelled;
  }

  private end(): void {
    this.finished = true;
    this.stopTimer?.();
  }
}
