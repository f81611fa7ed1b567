import { joinBytes } from '../../core/bytes';
import { Interrupted, NoReply, WrongReply, SILENCE } from '../../core/link-errors';
import { characterTime } from '../../core/port';
import type { Framer } from '../../core/wire';
import { Sleeper, type Clock } from '../clock';
import type { Cable } from '../transport/cable';
import { findReply, type ReplyMatch } from './find-reply';
import { LineLog } from './line-log';
import type { OwedReplies } from './owed-replies';
import { PastReplies } from './past-replies';
import { Strays, type Foreign } from './strays';
import type { Sent, Transaction } from './transaction';

export const NOTHING: Uint8Array = new Uint8Array();
/** USB adapters hand over a frame in pieces, tens of milliseconds apart. */
const BETWEEN_PIECES = 150;
const QUIET_AFTER_TIMEOUT = 100;
/** More than any frame with its echo: a line that sends this much is babbling. */
const MOST_HEARD = 2048;

/** Our end of a line: sends a frame when the line is quiet, and finds the reply among all that is heard. */
export class Master {
  /** Whether the adapter echoes, as any read so far has shown. */
  echoes?: boolean;
  readonly log: LineLog;
  readonly past: PastReplies;
  private readonly strays: Strays;
  private readonly sleeper: Sleeper;
  private heard = NOTHING;
  private lastHeard = -Infinity;
  private lastSent?: Sent;
  private silentUntil = 0;
  private requestsSent = 0;

  constructor(
    private readonly cable: Cable,
    framer: Framer,
    readonly clock: Clock,
    readonly owed: OwedReplies,
  ) {
    this.log = new LineLog(cable, owed);
    this.past = new PastReplies(clock);
    this.strays = new Strays({ framer, clock, owed, log: this.log, past: this.past });
    this.sleeper = new Sleeper(clock);
  }

  /** Running totals. */
  get foreign(): Foreign {
    return { ...this.strays.foreign };
  }

  hear(bytes: Uint8Array): void {
    this.heard = joinBytes(this.heard, bytes).subarray(-MOST_HEARD);
    this.lastHeard = this.clock.now();
    this.sleeper.wake();
  }

  /** The port has closed, or its adapter is gone. */
  stop(): void {
    this.drain();
    this.echoes = this.lastSent = undefined;
    this.sleeper.wake();
  }

  /** Keeps the gap before a request. False if the line is still busy after its time-out. */
  async awaitQuiet({ wire, framer, request, gap, pacing, timeout, isRepeat }: Transaction): Promise<boolean> {
    const { clock, cable } = this;
    const kind = wire.isRead(request) ? (isRepeat ? 'repeat' : 'read') : 'write';
    const silence = Math.max(gap, framer.gap(cable.settings), pacing?.gapBefore(request, kind) ?? 0);
    const giveUp = Math.max(clock.now(), this.silentUntil) + silence + timeout;
    const left = (): number => Math.max(this.lastHeard + silence, this.silentUntil) - clock.now();
    while (left() > 0 && clock.now() < giveUp && cable.state === 'open') await this.sleeper.sleep(left());
    this.drain();
    return left() <= 0 || cable.state !== 'open';
  }

  async send(transaction: Transaction): Promise<Sent> {
    const { framer, request } = transaction;
    const isQuiet = await this.awaitQuiet(transaction);
    transaction.check();
    if (!isQuiet) throw new NoReply('The line is never quiet: something else is sending');
    const frame = framer.frameRequest(request, ++this.requestsSent);
    const sent = (this.lastSent = { transaction, framer, frame, time: this.clock.now() });
    await this.cable.write(frame);
    this.log.request(sent);
    return sent;
  }

  /** After a request whose reply is absent or unknown. */
  async keepSilent(sent: Sent, turnaround: number): Promise<void> {
    const { clock, cable } = this;
    this.silentUntil = clock.now() + this.wireTime(sent.frame) + turnaround;
    while (clock.now() < this.silentUntil && cable.state === 'open')
      await this.sleeper.sleep(this.silentUntil - clock.now());
    if (this.heard.length > 0) this.log.reply(sent, 'Not decoded', this.takeHeard());
  }

  /** Gives the first frame that fits the request. */
  async receive(sent: Sent): Promise<Uint8Array> {
    const { wire, framer, request, timeout, echo, pacing } = sent.transaction;
    const isRead = wire.isRead(request);
    const due = sent.time + this.wireTime(sent.frame) + timeout;
    const match = await this.awaitReply(sent, due, echo || (this.echoes ?? isRead));
    if (isRead && (match.echoed || match.kind === 'reply')) this.echoes ||= match.echoed;
    if (match.kind !== 'reply') throw this.giveUp(sent, match, this.clock.now() < due);
    const reply = this.take(match);
    pacing?.answered(request, sent.time, this.clock.now());
    this.log.reply(sent, wire.describeReply(framer.messageIn(reply), request), reply, this.clock.now() - sent.time);
    return reply;
  }

  /** Whether a reply that has just come could not yet have crossed the wire, were it this request's. */
  isTooSoon(sent: Sent, reply: Uint8Array): boolean {
    return this.clock.now() - sent.time < 0.75 * (this.wireTime(sent.frame) + this.wireTime(reply));
  }

  /** Gives a further frame that fits the request, if one comes in this time. */
  async receiveAnother(sent: Sent, patience: number): Promise<Uint8Array | undefined> {
    const match = await this.awaitReply(sent, this.clock.now() + patience, false);
    return match.kind === 'reply' ? this.take(match) : undefined;
  }

  /** Sends nothing until an owed reply has come, or the time is up. Tells whether one came. */
  async awaitOwedReply(patience: number): Promise<boolean> {
    const { clock, cable } = this;
    for (const end = clock.now() + patience; clock.now() < end; await this.sleeper.sleep(end - clock.now())) {
      if (cable.state !== 'open') throw this.interruption();
      const length = this.owed.endOfReplyIn(this.heard);
      if (length === 0) continue;
      this.strays.sort(this.takeHeard(length), this.lastSent);
      return true;
    }
    return false;
  }

  /** Sorts and drops whatever was heard that no request was waiting for. */
  drain(): void {
    if (this.heard.length > 0) this.strays.sort(this.takeHeard(), this.lastSent);
  }

  private async awaitReply(sent: Sent, due: number, skipEcho: boolean): Promise<ReplyMatch> {
    for (;;) {
      if (this.cable.state !== 'open') {
        this.owed.add(sent);
        throw this.interruption();
      }
      const match = findReply(sent, this.heard, { skipEcho, final: false });
      if (match.kind === 'reply') return match;
      const left = this.deadline(match, due) - this.clock.now();
      if (left <= 0) return findReply(sent, this.heard, { skipEcho, final: true });
      await this.sleeper.sleep(left);
    }
  }

  /** A reply that has begun may take as long as it needs, and one that is corrupt is not waited for. */
  private deadline({ kind }: ReplyMatch, due: number): number {
    const nextPiece = this.lastHeard + BETWEEN_PIECES;
    if (kind === 'partial' && this.heard.length < MOST_HEARD) return Math.max(due, nextPiece);
    return kind === 'corrupt' ? Math.min(due, nextPiece) : due;
  }

  /** The reply that was sighted. What came before it is sorted. */
  private take({ start, end }: ReplyMatch): Uint8Array {
    if (start > 0) this.strays.sort(this.takeHeard(start), this.lastSent);
    return this.takeHeard(end - start).slice();
  }

  private giveUp(sent: Sent, { kind }: ReplyMatch, isEarly: boolean): NoReply {
    const { wire, framer, request, timeout, controller, pacing } = sent.transaction;
    const heard = this.takeHeard();
    this.silentUntil = this.clock.now() + Math.min(QUIET_AFTER_TIMEOUT, timeout);
    if (kind === 'corrupt') {
      // Only a whole frame, with no other reply owed or doubled, was surely the reply to this request.
      if (!isEarly || !this.owed.isEmpty || sent.transaction.doubling?.isHeard) this.owed.add(sent);
      const text = 'The reply was cut short or failed its check';
      this.log.fault('corrupt', text, heard, controller);
      return new NoReply(text);
    }
    const otherReply = this.strays.sort(heard, sent);
    const mismatch = otherReply && wire.describeMismatch?.(framer.messageIn(otherReply), request);
    this.owed.add(sent);
    this.log.timeout(sent, mismatch?.text);
    if (mismatch) return new WrongReply(mismatch.text, mismatch.from);
    pacing?.missed(request, sent.time);
    return new NoReply(SILENCE);
  }

  private takeHeard(length = this.heard.length): Uint8Array {
    const taken = this.heard.subarray(0, length);
    this.heard = this.heard.subarray(length);
    return taken;
  }

  private interruption(): Interrupted {
    return new Interrupted(this.cable.state === 'closed' ? 'Disconnected' : this.cable.loss);
  }

  private wireTime(bytes: Uint8Array): number {
    return bytes.length * characterTime(this.cable.settings);
  }
}
