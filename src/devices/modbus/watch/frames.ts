// Finds the frames in all that passes on a line. Nothing in a frame says whether it is a request or a reply, so each is
// known by its length, its check, and the requests before it.
import { joinBytes, sameBytes } from '../../../core/bytes';
import { piecesIn, type Found } from '../../../core/frames';
import type { FrameMatch, Framer, Message } from '../../../core/wire';
import { standardShapes } from '../protocol/shapes';
import { readRequest } from './words';

export interface Frame {
  bytes: Uint8Array;
  message: Message;
  /** When its last byte came. */
  time: number;
}

/** Who is told what passed, and knows what is awaited. */
export interface FrameListener {
  /** The request that has had no reply yet. */
  readonly awaited?: Frame;
  /** Earlier requests, the newest first, to which a late or a second reply may come. */
  readonly recent: readonly Frame[];
  /** Whether a frame at this time is too soon after the awaited request to be the master's next. */
  isPrompt(time: number): boolean;
  request(frame: Frame): void;
  reply(frame: Frame, to: Frame): void;
  noise(bytes: Uint8Array, time: number): void;
}

const LONGEST_NOISE = 256;
/** What a transceiver makes of the line turning round. */
const GLITCHES = [0x00, 0xff];

export class FrameFinder {
  private bytes: Uint8Array = new Uint8Array();
  private times: number[] = [];
  private noise: number[] = [];

  /** `delimited` frames, as in Modbus ASCII, mark their own start. */
  constructor(
    private readonly framer: Framer,
    private readonly delimited: boolean,
    private readonly listener: FrameListener,
  ) {}

  /** When the oldest byte came that is not yet known as part of a frame, or as noise. */
  get undecidedSince(): number {
    return this.times[0] ?? Infinity;
  }

  hear(bytes: Uint8Array, time: number): void {
    this.bytes = joinBytes(this.bytes, bytes);
    for (let count = 0; count < bytes.length; count++) this.times.push(time);
    this.takeFrames(false);
  }

  /** The line has fallen silent, so what is not whole by now never will be. */
  pause(time: number): void {
    this.takeFrames(true);
    this.endNoise(time);
  }

  private takeFrames(paused: boolean): void {
    const { bytes: heard, times } = this;
    let taken = 0;
    for (const { start, end, frame: found } of piecesIn(heard, (rest, at) => this.find(rest, at, paused))) {
      taken = end;
      if (!found) {
        if (this.noise.push(heard[start]!) === LONGEST_NOISE) this.endNoise(times[start]!);
        continue;
      }
      this.endNoise(times[start]!);
      const bytes = heard.slice(start, end);
      const frame = { bytes, message: this.framer.messageIn(bytes), time: times[end - 1]! };
      if (found.to) this.listener.reply(frame, found.to);
      else this.listener.request(frame);
    }
    this.bytes = heard.slice(taken);
    this.times = times.slice(taken);
  }

  private endNoise(time: number): void {
    if (this.noise.length > 0) this.listener.noise(Uint8Array.from(this.noise.splice(0)), time);
  }

  /** A reply has the request that it is `to`. */
  private find(bytes: Uint8Array, at: number, paused: boolean): Found<{ to?: Frame }> {
    const { framer, listener } = this;
    const { awaited } = listener;
    const settled = (match: FrameMatch): FrameMatch => (paused && match === 'incomplete' ? 'other' : match);

    const reply = awaited ? settled(framer.matchReply(awaited.bytes, bytes)) : 'other';
    if (reply === 'incomplete') return reply;
    // The same bytes can pass as both: a write's reply repeats it, and a frame that ends in 00 passes a byte early.
    if (typeof reply === 'number' && listener.isPrompt(this.times[at + reply - 1]!))
      return { length: reply, to: awaited };
    const request = settled(this.matchRequest(bytes));
    if (request === 'incomplete') return request;
    if (typeof request === 'number' && (typeof reply !== 'number' || this.isSensible(bytes.subarray(0, request))))
      return { length: request, to: this.answersUnknown(bytes.subarray(0, request)) ? awaited : undefined };
    if (typeof reply === 'number') return { length: reply, to: awaited };

    for (const earlier of listener.recent) {
      const extra = settled(framer.matchReply(earlier.bytes, bytes));
      if (extra === 'incomplete') return extra;
      if (typeof extra === 'number') return { length: extra, to: earlier };
    }
    return 'noise';
  }

  /** In RTU only its CRC shows where an unknown function ends. Noise would pass that too often, so it is not tried there. */
  private matchRequest(bytes: Uint8Array): FrameMatch {
    const isGuess = !this.delimited && bytes.length > 1 && standardShapes.requestLength(bytes) === undefined;
    return isGuess && (this.noise.length > 0 || GLITCHES.includes(bytes[0]!))
      ? 'other'
      : this.framer.matchRequest(bytes);
  }

  private isSensible(frame: Uint8Array): boolean {
    return readRequest(this.framer.messageIn(frame)) !== undefined;
  }

  /** The reply to a function that we do not know looks like one more request. */
  private answersUnknown(frame: Uint8Array): boolean {
    const asked = this.listener.awaited?.message;
    if (!asked || standardShapes.replyLengths(asked).length > 0) return false;
    return sameBytes(this.framer.messageIn(frame).subarray(0, 2), asked.subarray(0, 2));
  }
}
