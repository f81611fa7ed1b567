import { characterTime } from '../../../core/port';
import { SECOND } from '../../../core/time';
import { BYTE, checkOf, Transfer, WAIT, type Channel, type XmodemMode } from './xmodem';

const PAD = 0x1a;
/** The other end may flush its input just after it asks, and may have asked several times. */
const SETTLE = 100;
/** A C that follows a letter within this time is a letter too, as in "press Ctrl-C". */
const BETWEEN_LETTERS = 500;
/** If the first block is refused this often, the other end may be using the other check. */
const TRIES_WITH_ONE_CHECK = 3;

const END_WITHIN = 3 * SECOND;

/** `unconfirmed`: every block was accepted, and the end of the file got no answer. */
export type Sent = 'confirmed' | 'unconfirmed';

export class Sender extends Transfer<Sent> {
  private stage: 'unasked' | 'prompt' | 'asked' | 'sending' = 'unasked';
  private askedForCrc = false;
  private crc = false;
  private sent = 0;
  private size = 0;
  private number = 1;
  /** A reply is due. Any other is left over from an earlier copy of a block. */
  private listening = false;

  constructor(
    channel: Channel,
    private readonly data: Uint8Array,
    private readonly mode: XmodemMode,
    onProgress: (bytes: number) => void,
  ) {
    super(channel, onProgress);
    this.awaitRequest();
  }

  protected take(byte: number): void {
    if (this.isCancelled(byte)) return;
    if (this.stage !== 'sending') this.lookForRequest(byte);
    else if (this.listening && byte === BYTE.ACK) this.acknowledged();
    else if (this.listening && byte === BYTE.NAK) this.refused();
  }

  /** The first request decides: a NAK, or a C with no text either side of it. More of them change nothing. */
  private lookForRequest(byte: number): void {
    const isPrintable = byte >= 0x20 && byte < 0x7f;
    if (this.stage === 'asked') {
      if (this.crc && isPrintable && byte !== BYTE.WANT_CRC) this.awaitEndOfPrompt();
    } else if (byte === BYTE.NAK) this.agree(false);
    else if (byte === BYTE.WANT_CRC && this.stage === 'unasked' && this.mode !== 'checksum') this.agree(true);
    else if (isPrintable && (this.stage === 'prompt' || byte !== BYTE.WANT_CRC)) this.awaitEndOfPrompt();
    else if (this.stage === 'prompt') this.awaitRequest();
  }

  private awaitEndOfPrompt(): void {
    this.stage = 'prompt';
    this.wait(BETWEEN_LETTERS, () => this.awaitRequest());
  }

  private agree(crc: boolean): void {
    this.crc = this.askedForCrc = crc;
    this.stage = 'asked';
    this.wait(SETTLE, () => {
      this.stage = 'sending';
      this.next();
    });
  }

  private awaitRequest(): void {
    this.stage = 'unasked';
    this.wait(WAIT.start, () => this.fail('The unit did not ask for the file: start its XMODEM receive first'));
  }

  private acknowledged(): void {
    if (this.size === 0) return this.succeed('confirmed');
    this.sent = Math.min(this.sent + this.size, this.data.length);
    this.number++;
    this.onProgress(this.sent);
    if (this.failures === 0) return this.next();
    // A block that went twice may be acknowledged twice.
    this.listening = false;
    this.wait(WAIT.quiet + this.blockTime(), () => this.next());
  }

  private refused(): void {
    if (this.size === 0) return this.retry();
    // A NAK that crossed the block on the line is followed by the block's own answer.
    this.wait(SETTLE + this.blockTime(), () => this.retry());
  }

  private retry(): void {
    if (!this.mayRetry(`Block ${this.number} was not accepted`)) return;
    const mayBeOtherCheck = this.number === 1 && this.size === 128 && this.askedForCrc;
    if (mayBeOtherCheck && this.failures % TRIES_WITH_ONE_CHECK === 0) this.crc = !this.crc;
    this.transmit();
  }

  private next(): void {
    const left = this.data.length - this.sent;
    // A short tail goes in small blocks, so that a file gains at most 127 bytes of padding.
    this.size = left === 0 ? 0 : this.mode === '1k' && this.crc && left >= 1024 ? 1024 : 128;
    this.failures = 0;
    this.transmit();
  }

  private transmit(): void {
    const { size, sent } = this;
    this.listening = true;
    if (size === 0) return this.endFile();
    const block = new Uint8Array(size).fill(PAD);
    block.set(this.data.subarray(sent, sent + size));
    const number = this.number & 0xff;
    this.wait(WAIT.reply + this.blockTime(), () => this.retry());
    this.send(size === 128 ? BYTE.SOH : BYTE.STX, number, 0xff - number, ...block, ...checkOf(block, this.crc));
  }

  /** A receiver that has left XMODEM never repeats a lost ACK, and would take each further EOT for a key. */
  private endFile(): void {
    this.send(BYTE.EOT);
    this.wait(END_WITHIN, () => (this.failures === 0 ? this.retry() : this.succeed('unconfirmed')));
  }

  private blockTime(): number {
    return Math.ceil((this.size + 5) * characterTime(this.channel.line));
  }
}
