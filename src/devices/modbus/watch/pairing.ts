// Pairs each reply with its request. A reply does not say which registers it holds, so a wrong pair would be a wrong
// value: where there is any doubt, the pair is shown with the reason, and its values are not used.
import { sameBytes } from '../../../core/bytes';
import { SECOND } from '../../../core/time';
import { BROADCAST } from '../protocol/frames';
import { answers, standardShapes } from '../protocol/shapes';
import type { Frame, FrameListener } from './frames';

export type Exchange = { time: number } & (
  | { kind: 'answered'; request: Frame; reply: Frame; replyTime: number; doubt?: string }
  /** `garbled` has had noise in place of a reply. */
  | { kind: 'unanswered' | 'garbled' | 'broadcast'; request: Frame }
  /** A reply that comes after the master has gone on, or after another reply. */
  | { kind: 'late' | 'second'; request: Frame; reply: Frame }
  | { kind: 'noise'; bytes: Uint8Array }
);

/** A line that turns round may make this many stray bytes. More could hide a whole request. */
const MOST_STRAY = 2;
const MOST_RECENT = 4;
const MOST_OWED = 256;
/** No master gives up and asks again as soon as this. The reply to a write, which repeats it, may take longer. */
const PROMPT = { read: 150, write: 800 };
/** With no further request, one is given up after this, and a late reply to it is no longer feared after as long again. */
const PATIENCE = 3 * SECOND;
const DOUBTED_AFTER_SECOND_REPLY = 10 * SECOND;

const unitOf = ({ message }: Frame): number => message[0]!;

export class Pairing implements FrameListener {
  awaited?: Frame;
  recent: Frame[] = [];
  /** Requests whose reply may still come, and until when. */
  private owed: { request: Frame; until: number }[] = [];
  private strayBytes = 0;
  /** By unit. */
  private readonly doubledAt = new Map<number, number>();
  private readonly slowest = new Map<number, number>();

  constructor(
    private readonly characterTime: number,
    private readonly tell: (exchange: Exchange) => void,
  ) {}

  isPrompt(time: number): boolean {
    const { message, time: asked } = this.awaited!;
    const usual = message[1] === 5 || message[1] === 6 ? PROMPT.write : PROMPT.read;
    return time - asked <= Math.max(usual, this.slowest.get(message[0]!) ?? 0) + 8 * this.characterTime;
  }

  request(request: Frame): void {
    this.giveUp(request.time);
    this.strayBytes = 0;
    if (unitOf(request) === BROADCAST) this.tell({ kind: 'broadcast', time: request.time, request });
    else this.awaited = request;
  }

  reply(reply: Frame, request: Frame): void {
    const { time } = reply;
    this.owed = this.owed.filter(({ until }) => until > time);
    if (request !== this.awaited) return this.extraReply(reply, request);
    const replyTime = Math.max(0, time - request.time - reply.bytes.length * this.characterTime);
    const doubt = this.doubtAbout(reply, request);
    if (!doubt && !sameBytes(reply.bytes, request.bytes))
      this.slowest.set(unitOf(reply), Math.max(replyTime, this.slowest.get(unitOf(reply)) ?? 0));
    this.close();
    this.tell({ kind: 'answered', time: request.time, request, reply, replyTime, doubt });
  }

  noise(bytes: Uint8Array, time: number): void {
    this.strayBytes += bytes.length;
    if (this.strayBytes > MOST_STRAY) this.loseTrack();
    this.tell({ kind: 'noise', time, bytes });
  }

  /** What was missed may have been a reply and the next request. */
  loseTrack(): void {
    const request = this.awaited;
    this.strayBytes = Infinity;
    if (!request) return;
    this.close();
    this.tell({ kind: 'garbled', time: request.time, request });
  }

  /** Call it now and then, for a master that has gone quiet. */
  wait(time: number): void {
    if (this.awaited && time - this.awaited.time > PATIENCE) this.giveUp(time);
  }

  private giveUp(time: number): void {
    const request = this.awaited;
    if (!request) return;
    this.close();
    this.owe(request, time + PATIENCE);
    this.tell({ kind: 'unanswered', time: request.time, request });
  }

  private close(): void {
    this.recent = [this.awaited!, ...this.recent].slice(0, MOST_RECENT);
    this.awaited = undefined;
  }

  private doubtAbout(reply: Frame, request: Frame): string | undefined {
    if (reply.time - (this.doubledAt.get(unitOf(reply)) ?? -Infinity) < DOUBTED_AFTER_SECOND_REPLY)
      return 'two units may share this address';
    const rival = this.owed.findLast(
      (owed) =>
        !sameBytes(owed.request.bytes, request.bytes) && answers(standardShapes, owed.request.message, reply.message),
    );
    if (!rival) return undefined;
    // If it is that, this request's own reply is still to come.
    this.owe(request, rival.until);
    return 'it may be the late reply to an earlier request';
  }

  private owe(request: Frame, until: number): void {
    this.owed = [...this.owed, { request, until }].slice(-MOST_OWED);
  }

  private extraReply(reply: Frame, request: Frame): void {
    const { time } = reply;
    const owed = this.owed.find((each) => answers(standardShapes, each.request.message, reply.message));
    this.owed = this.owed.filter((each) => each !== owed);
    if (owed) return this.tell({ kind: 'late', time, request: owed.request, reply });
    // Its own request was lost in the noise.
    if (this.strayBytes > MOST_STRAY) return this.tell({ kind: 'noise', time, bytes: reply.bytes });
    this.doubledAt.set(unitOf(reply), time);
    this.tell({ kind: 'second', time, request, reply });
  }
}
