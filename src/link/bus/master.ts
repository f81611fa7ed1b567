import { joinBytes } from '../../core/bytes';
import { Interrupted, NoReply } from '../../core/link-errors';
import { characterTime } from '../../core/port';
import { Sleeper, type Clock } from '../clock';
import { UNPLUGGED, type Cable } from '../transport/cable';
import { findReply, type Sighting } from './find-reply';
import { LineLog } from './line-log';
import type { OwedReplies } from './owed-replies';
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
  private readonly sleeper: Sleeper;
  private heard = NOTHING;
  private lastHeard = -Infinity;
  private silentUntil = 0;
  private requestsSent = 0;

  constructor(
    private readonly cable: Cable,
    readonly clock: Clock,
    readonly owed: OwedReplies,
  ) {
    this.log = new LineLog(cable, owed);
    this.sleeper = new Sleeper(clock);
  }

  hear(bytes: Uint8Array): void {
    this.heard = joinBytes(this.heard, bytes).subarray(-MOST_HEARD);
    this.lastHeard = this.clock.now();
    this.sleeper.wake();
  }

  /** The port has closed, or its adapter is gone. */
  stop(): void {
    this.echoes = undefined;
    this.sleeper.wake();
  }

  /** Keeps the gap before a request. False if the line is still busy after its time-out. */
  async awaitQuiet({ framer, gap, timeout }: Transaction): Promise<boolean> {
    const { clock, cable } = this;
    const silence = Math.max(gap, framer.gap(cable.settings));
    const giveUp = Math.max(clock.now(), this.silentUntil) + silence + timeout;
    const left = (): number => Math.max(this.lastHeard + silence, this.silentUntil) - clock.now();
    while (left() > 0 && clock.now() < giveUp && cable.state === 'open') await this.sleeper.sleep(left());
    this.drain();
    return left() <= 0 || cable.state !== 'open';
  }

  async send(transaction: Transaction): Promise<Sent> {
    const isQuiet = await this.awaitQuiet(transaction);
    transaction.check();
    if (!isQuiet) throw new NoReply('The line is never quiet: something else is sending');
    const frame = transaction.framer.frameRequest(transaction.request, ++this.requestsSent);
    const sent = { transaction, frame, time: this.clock.now() };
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
    const { wire, framer, request, timeout, echo } = sent.transaction;
    const isRead = wire.isRead(request);
    const due = sent.time + this.wireTime(sent.frame) + timeout;
    const sighting = await this.awaitReply(sent, due, echo || (this.echoes ?? isRead));
    const { kind, start, end, echoed } = sighting;
    if (isRead && (echoed || kind === 'reply')) this.echoes ||= echoed;
    if (kind !== 'reply') throw this.giveUp(sent, sighting, this.clock.now() < due);

    const { heard } = this;
    const reply = heard.slice(start, end);
    this.heard = heard.subarray(end);
    if (start > (echoed ? sent.frame.length : 0)) this.discard(heard.subarray(0, start));
    this.log.reply(sent, wire.describeReply(framer.messageIn(reply), request), reply, this.clock.now() - sent.time);
    return reply;
  }

  /** Sends nothing until a late reply has come, or the time is up. Tells whether one came. */
  async awaitLateReply(patience: number): Promise<boolean> {
    const { clock, cable } = this;
    for (const end = clock.now() + patience; clock.now() < end; await this.sleeper.sleep(end - clock.now())) {
      if (cable.state !== 'open') throw this.interruption();
      const before = this.heard.length;
      this.heard = this.dropLateReplies(this.heard);
      if (this.heard.length < before) return true;
    }
    return false;
  }

  /** Logs and drops whatever was heard that no request was waiting for. */
  drain(): void {
    this.discard(this.takeHeard());
  }

  private async awaitReply(sent: Sent, due: number, skipEcho: boolean): Promise<Sighting> {
    for (;;) {
      if (this.cable.state !== 'open') {
        this.owed.add(sent);
        throw this.interruption();
      }
      const sighting = findReply(sent, this.heard, { skipEcho, final: false });
      if (sighting.kind === 'reply') return sighting;
      const left = this.deadline(sighting, due) - this.clock.now();
      if (left <= 0) return findReply(sent, this.heard, { skipEcho, final: true });
      await this.sleeper.sleep(left);
    }
  }

  /** A reply that has begun may take as long as it needs, and one that is corrupt is not waited for. */
  private deadline({ kind }: Sighting, due: number): number {
    const nextPiece = this.lastHeard + BETWEEN_PIECES;
    if (kind === 'partial' && this.heard.length < MOST_HEARD) return Math.max(due, nextPiece);
    return kind === 'corrupt' ? Math.min(due, nextPiece) : due;
  }

  private giveUp(sent: Sent, { kind, echoed }: Sighting, isEarly: boolean): NoReply {
    const { timeout, controller } = sent.transaction;
    const heard = this.takeHeard();
    this.silentUntil = this.clock.now() + Math.min(QUIET_AFTER_TIMEOUT, timeout);
    if (kind === 'corrupt') {
      // Only a whole frame, with no other reply owed, was surely the reply to this request.
      if (!isEarly || !this.owed.isEmpty) this.owed.add(sent);
      const text = 'The reply was cut short or failed its check';
      this.log.fault('corrupt', text, heard, controller);
      return new NoReply(text);
    }
    if (heard.length > (echoed ? sent.frame.length : 0)) this.discard(heard);
    this.owed.add(sent);
    this.log.timeout(sent);
    return new NoReply('No reply');
  }

  private discard(bytes: Uint8Array): void {
    const isSecret = this.log.mayHearSecret;
    const rest = this.dropLateReplies(bytes);
    if (rest.length > 0) this.log.fault('stray', 'Bytes that answer no request', isSecret ? undefined : rest);
  }

  /** Gives what follows them. */
  private dropLateReplies(bytes: Uint8Array): Uint8Array {
    const isSecret = this.log.mayHearSecret;
    const length = this.owed.settle(bytes);
    if (length === 0) return bytes;
    this.log.fault('late', 'A reply after its time-out, dropped', isSecret ? undefined : bytes.subarray(0, length));
    return this.dropLateReplies(bytes.subarray(length));
  }

  private takeHeard(): Uint8Array {
    const { heard } = this;
    this.heard = NOTHING;
    return heard;
  }

  private interruption(): Interrupted {
    return new Interrupted(this.cable.state === 'closed' ? 'Disconnected' : UNPLUGGED);
  }

  private wireTime(bytes: Uint8Array): number {
    return bytes.length * characterTime(this.cable.settings);
  }
}
