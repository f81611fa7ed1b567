import { joinBytes, sameBytes } from '../../core/bytes';
import { Interrupted, NoReply } from '../../core/link-errors';
import { characterTime } from '../../core/port';
import type { Wire } from '../../core/protocol';
import { clamp } from '../../core/value';
import { Abandoned } from './abandoned';
import { UNPLUGGED, type Cable, type CableListener } from '../transport/cable';
import { Nap, type Clock } from '../clock';
import { findReply, type Sighting } from './find-reply';
import type { TrafficEvent } from '../records/traffic';

export interface Transaction {
  wire: Wire;
  request: Uint8Array;
  controller?: string;
  timeout: number;
  gap: number;
  /** The settings say that the adapter echoes. */
  echo: boolean;
  /** It goes before those that are not. */
  urgent: boolean;
  /** Runs just before the request is sent, and throws to withdraw it. */
  check(): void;
}

type Queued = Transaction & { resolve(reply: Uint8Array): void; reject(error: unknown): void };

const NOTHING: Uint8Array = new Uint8Array();
/** USB adapters hand over a frame in pieces, tens of milliseconds apart. */
const BETWEEN_PIECES = 150;
const QUIET_AFTER_TIMEOUT = 100;
/** More than any frame with its echo: a line that sends this much is babbling. */
const MOST_HEARD = 2048;
/** With more replies owed than this, waiting for them is quicker than reading everything so many times. */
const MOST_OUTVOTED = 5;
/** So that a long download leaves the other units their polling. */
const URGENT_IN_A_ROW = 4;

/** One request at a time on a port that several units share. */
export class Line implements CableListener {
  /** Whether the adapter echoes, as any read so far has shown. */
  echoes?: boolean;
  /** Counts every byte received. */
  received = 0;
  readonly members = new Set<Omit<CableListener, 'data'>>();
  private readonly queue: Queued[] = [];
  private readonly nap: Nap;
  private heard = NOTHING;
  private lastHeard = -Infinity;
  private silentUntil = 0;
  private urgentInARow = 0;
  private running = false;
  private lastWasSecret = false;

  constructor(
    readonly cable: Cable,
    private readonly clock: Clock,
    /** The port's last line may have left replies owed. */
    private readonly abandoned = new Abandoned(clock),
  ) {
    this.nap = new Nap(clock);
  }

  transact(transaction: Transaction): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      this.queue.push({ ...transaction, resolve, reject });
      if (!this.running) void this.run();
    });
  }

  async close(): Promise<void> {
    await this.cable.close();
    this.nap.wake();
  }

  data(bytes: Uint8Array): void {
    this.received += bytes.length;
    this.heard = joinBytes(this.heard, bytes).subarray(-MOST_HEARD);
    this.lastHeard = this.clock.now();
    this.nap.wake();
  }

  lost(): void {
    this.echoes = undefined;
    for (const member of this.members) member.lost();
    this.nap.wake();
  }

  restored(): void {
    for (const member of this.members) member.restored();
  }

  /** Logs and drops whatever was heard that no request was waiting for. */
  drain(): void {
    const bytes = this.heard;
    this.heard = NOTHING;
    this.logUnasked(bytes);
  }

  private async run(): Promise<void> {
    this.running = true;
    while (this.queue.length > 0) {
      const { gap, timeout } = this.queue[0]!;
      const quiet = await this.awaitQuiet(gap, timeout);
      const next = this.takeNext();
      try {
        next.check();
        if (!quiet) throw new NoReply('The line is never quiet: something else is sending');
        next.resolve(await this.perform(next));
      } catch (error) {
        next.reject(error);
      }
    }
    this.running = false;
  }

  private takeNext(): Queued {
    const wanted = this.urgentInARow < URGENT_IN_A_ROW;
    const index = this.queue.findIndex(({ urgent }) => urgent === wanted);
    const [next] = this.queue.splice(Math.max(index, 0), 1) as [Queued];
    this.urgentInARow = next.urgent ? this.urgentInARow + 1 : 0;
    return next;
  }

  /** False if the line is still busy after `patience` more. */
  private async awaitQuiet(silence: number, patience: number): Promise<boolean> {
    const giveUp = Math.max(this.clock.now(), this.silentUntil) + silence + patience;
    const left = (): number => Math.max(this.lastHeard + silence, this.silentUntil) - this.clock.now();
    while (left() > 0 && this.clock.now() < giveUp && this.cable.state === 'open') await this.nap.take(left());
    this.drain();
    return left() <= 0 || this.cable.state !== 'open';
  }

  /**
   * While N replies of its kind are owed, a reply may be any of them. But of N + 1 equal replies in a row, at least one
   * is this request's own, in whatever order the unit answers: so a read is repeated until it has that many.
   */
  private async perform(transaction: Transaction): Promise<Uint8Array> {
    const { wire, request, gap, timeout } = transaction;
    const { abandoned, clock } = this;
    let [last, lacking, lateness] = [NOTHING, 0, 0];
    for (let asked = 1; ; asked++) {
      const sent = await this.send(transaction);
      const turnaround = wire.turnaround?.(request);
      if (turnaround !== undefined) return this.keepSilent(transaction, turnaround);

      const reply = await this.receive(transaction, sent);
      const owed = abandoned.doubts(reply, request) ? abandoned.fitting(reply) : [];
      [last, lacking] = [reply, owed.length > 0 && sameBytes(reply, last) ? lacking - 1 : owed.length];
      const text = lacking > 0 ? 'Set aside: it could be a late reply' : wire.describeReply(reply, request);
      this.log(transaction, { direction: 'received', text, bytes: reply, milliseconds: clock.now() - sent });
      if (owed.length === 0) return reply;

      const overdue = abandoned.overdue().some((each) => owed.includes(each));
      // If this was a late reply, the request's own is now owed in its place.
      lateness = Math.max(lateness, clock.now() - owed[0]!.sent);
      abandoned.add(wire, request, sent);
      abandoned.countOff(reply);
      if (lacking === 0) return reply;

      const unsteady = asked > 2 * owed.length + 1;
      if (overdue || unsteady || owed.length > MOST_OUTVOTED || !wire.isRead(request))
        await this.outwait(reply, clamp(overdue ? 0 : 1.5 * lateness, 3 * timeout, 6 * timeout));
      if (!wire.isRead(request)) throw new NoReply('The reply could not be told from a late one');
      await this.awaitQuiet(gap, timeout);
      transaction.check();
    }
  }

  /** Sends nothing until every reply that could be confused with this one has come, or can no longer be expected. */
  private async outwait(reply: Uint8Array, patience: number): Promise<void> {
    const { abandoned, clock } = this;
    for (let end = clock.now() + patience; clock.now() < end;) {
      if (this.cable.state !== 'open' || abandoned.fitting(reply).length === 0) return;
      const rest = this.dropLateReplies(this.heard);
      if (rest === this.heard) await this.nap.take(end - clock.now());
      else [this.heard, end] = [rest, clock.now() + patience];
    }
    abandoned.strike([...abandoned.fitting(reply), ...abandoned.overdue()]);
  }

  private async send(transaction: Transaction): Promise<number> {
    const { wire, request } = transaction;
    const started = this.clock.now();
    await this.cable.write(request);
    this.lastWasSecret = wire.isSecret?.(request) ?? false;
    this.log(transaction, { direction: 'sent', text: wire.describeRequest(request), bytes: request });
    return started;
  }

  private async keepSilent(transaction: Transaction, turnaround: number): Promise<Uint8Array> {
    this.silentUntil = this.clock.now() + this.wireTime(transaction.request) + turnaround;
    while (this.clock.now() < this.silentUntil && this.cable.state === 'open')
      await this.nap.take(this.silentUntil - this.clock.now());
    if (this.heard.length > 0) this.log(transaction, { direction: 'received', text: 'Not decoded', bytes: this.heard });
    this.heard = NOTHING;
    return NOTHING;
  }

  private async receive(transaction: Transaction, sent: number): Promise<Uint8Array> {
    const { wire, request, timeout, echo } = transaction;
    const isRead = wire.isRead(request);
    const skipEcho = echo || (this.echoes ?? isRead);
    const due = sent + this.wireTime(request) + timeout;
    for (;;) {
      if (this.cable.state !== 'open') {
        this.abandoned.add(wire, request, sent);
        throw new Interrupted(this.cable.state === 'closed' ? 'Disconnected' : UNPLUGGED);
      }
      let sighting = findReply(wire, request, this.heard, { skipEcho, final: false });
      if (sighting.kind !== 'reply') {
        const left = this.deadline(sighting, due) - this.clock.now();
        if (left > 0) {
          await this.nap.take(left);
          continue;
        }
        sighting = findReply(wire, request, this.heard, { skipEcho, final: true });
      }
      if (isRead && (sighting.echoed || sighting.kind === 'reply')) this.echoes ||= sighting.echoed;
      if (sighting.kind !== 'reply') throw this.giveUp(transaction, sighting, sent, this.clock.now() < due);
      const { heard } = this;
      if (sighting.start > (sighting.echoed ? request.length : 0)) this.logUnasked(heard.subarray(0, sighting.start));
      this.heard = heard.subarray(sighting.end);
      return heard.slice(sighting.start, sighting.end);
    }
  }

  /** A reply that has begun may take as long as it needs, and one that is corrupt is not waited for. */
  private deadline({ kind }: Sighting, due: number): number {
    const nextPiece = this.lastHeard + BETWEEN_PIECES;
    if (kind === 'partial' && this.heard.length < MOST_HEARD) return Math.max(due, nextPiece);
    return kind === 'corrupt' ? Math.min(due, nextPiece) : due;
  }

  private giveUp(transaction: Transaction, { kind, echoed }: Sighting, sent: number, early: boolean): NoReply {
    const { heard } = this;
    const { wire, request } = transaction;
    this.heard = NOTHING;
    this.silentUntil = this.clock.now() + Math.min(QUIET_AFTER_TIMEOUT, transaction.timeout);
    if (kind === 'corrupt') {
      // Only a whole frame, with no other reply owed, was surely the reply to this request.
      if (!early || !this.abandoned.isEmpty) this.abandoned.add(wire, request, sent);
      const text = 'The reply was cut short or failed its check';
      this.log(transaction, { direction: 'fault', fault: 'corrupt', text, bytes: heard });
      return new NoReply(text);
    }
    if (heard.length > (echoed ? request.length : 0)) this.logUnasked(heard);
    this.abandoned.add(wire, request, sent);
    const asked = this.lastWasSecret ? '' : ` · ${wire.describeRequest(request)}`;
    this.log(transaction, {
      direction: 'fault',
      fault: 'timeout',
      text: `No reply in ${transaction.timeout} ms${asked}`,
    });
    return new NoReply('No reply');
  }

  private wireTime(bytes: Uint8Array): number {
    return bytes.length * characterTime(this.cable.settings);
  }

  private logUnasked(bytes: Uint8Array): void {
    const hidden = this.mayHoldSecret();
    const rest = this.dropLateReplies(bytes);
    if (rest.length > 0)
      this.cable.log({
        direction: 'fault',
        fault: 'stray',
        text: 'Bytes that answer no request',
        bytes: hidden ? undefined : rest,
      });
  }

  /** Gives what follows them. */
  private dropLateReplies(bytes: Uint8Array): Uint8Array {
    const hidden = this.mayHoldSecret();
    const length = this.abandoned.settle(bytes);
    if (length === 0) return bytes;
    const text = 'A reply after its time-out, dropped';
    this.cable.log({ direction: 'fault', fault: 'late', text, bytes: hidden ? undefined : bytes.subarray(0, length) });
    return this.dropLateReplies(bytes.subarray(length));
  }

  private log({ controller }: Transaction, event: Omit<TrafficEvent, 'port'>): void {
    const hidden = event.direction === 'fault' ? this.mayHoldSecret() : this.lastWasSecret;
    const text = hidden && event.direction !== 'fault' ? 'Not shown: it may hold a password' : event.text;
    this.cable.log({ ...event, controller, text, bytes: hidden ? undefined : event.bytes });
  }

  private mayHoldSecret(): boolean {
    return this.lastWasSecret || this.abandoned.holdsSecret();
  }
}
