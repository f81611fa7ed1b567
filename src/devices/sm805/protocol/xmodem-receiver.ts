import { LIMITS } from '../../../core/limits';
import { SECOND } from '../../../core/time';
import { BYTE, checkOf, Transfer, WAIT, type Channel, type XmodemMode } from './xmodem';

const ASK_EVERY = 3 * SECOND;
const CRC_REQUESTS = 4;

/** Gives every byte that was sent. XMODEM cannot tell padding from data, so none is stripped. */
export class Receiver extends Transfer<Uint8Array> {
  private readonly blocks: number[][] = [];
  private frame: number[] = [];
  private received = 0;
  private requests = 0;
  private crc: boolean;
  private purging = false;
  private ending = false;

  constructor(channel: Channel, mode: XmodemMode, onProgress: (bytes: number) => void) {
    super(channel, onProgress);
    this.crc = mode !== 'checksum';
    this.request();
  }

  protected take(byte: number): void {
    const { frame } = this;
    if (this.purging) return this.purge();
    if (frame.length === 0) return this.begin(byte);
    frame.push(byte);
    if (frame.length === 3 + (frame[0] === BYTE.SOH ? 128 : 1024) + (this.crc ? 2 : 1)) this.complete();
  }

  override receive(bytes: Uint8Array): Uint8Array {
    const rest = super.receive(bytes);
    if (this.frame.length > 0 && !this.finished) this.wait(WAIT.quiet, () => this.reject());
    return rest;
  }

  private request(): void {
    if (this.requests++ * ASK_EVERY >= WAIT.start)
      return this.fail('The unit sent nothing: start its XMODEM send first');
    if (this.requests > CRC_REQUESTS) this.crc = false;
    this.send(this.crc ? BYTE.WANT_CRC : BYTE.NAK);
    this.wait(ASK_EVERY, () => this.request());
  }

  private begin(byte: number): void {
    if (this.isCancelled(byte) || byte === BYTE.CAN) return;
    if (byte === BYTE.SOH || byte === BYTE.STX) this.frame.push(byte);
    else if (byte === BYTE.EOT) this.endOfFile();
    else if (this.blocks.length > 0) this.purge();
  }

  /** Noise can look like EOT, which would cut the file short. A real one is sent again when it is refused. */
  private endOfFile(): void {
    if (!this.ending) {
      this.ending = true;
      return this.reply(BYTE.NAK);
    }
    this.send(BYTE.ACK);
    this.succeed(Uint8Array.from(this.blocks.flat()));
  }

  private complete(): void {
    const [start, number = 0, complement = 0, ...rest] = this.frame;
    const data = rest.slice(0, start === BYTE.SOH ? 128 : 1024);
    const check = checkOf(Uint8Array.from(data), this.crc);
    this.ending = false;
    this.frame = [];
    if (number + complement !== 0xff || check.some((byte, index) => byte !== rest[data.length + index]))
      return this.purge();
    const expected = (this.blocks.length + 1) & 0xff;
    if (number === expected) {
      this.blocks.push(data);
      this.onProgress((this.received += data.length));
    } else if (number !== ((expected - 1) & 0xff) || this.blocks.length === 0)
      return this.cancel(`Block ${number} came where block ${expected} was due`);
    if (this.received > LIMITS.fileBytes) return this.cancel('The file is too large');
    this.failures = 0;
    this.reply(BYTE.ACK);
  }

  private purge(): void {
    this.purging = true;
    this.ending = false;
    this.wait(WAIT.quiet, () => this.reject());
  }

  private reject(): void {
    this.purging = false;
    this.frame = [];
    if (!this.mayRetry('No good block came')) return;
    // Until a block has passed, the sender may be using the other check.
    if (this.blocks.length === 0 && this.requests > CRC_REQUESTS) this.crc = !this.crc;
    this.reply(BYTE.NAK);
  }

  private reply(byte: number): void {
    this.send(byte);
    this.wait(WAIT.reply, () => this.reject());
  }
}
