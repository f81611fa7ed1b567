import { joinBytes, sameBytes, startsWith } from '../../core/bytes';
import { messageOf } from '../../core/errors';
import { characterTime } from '../../core/port';
import { NOT_SHOWN, type Framer, type Message, type Wire } from '../../core/wire';
import { sleep } from '../clock';
import type { TrafficEvent } from '../records/traffic';
import type { Services } from '../services';
import type { ServedState } from '../state';
import type { Cable, CableListener } from '../transport/cable';
import { framesIn } from './frames-in';
import { NOTHING } from './master';

/** Answers one request, or stays silent. */
export type Answer = (request: Message, controller: string) => Promise<Message | undefined> | Message | undefined;

export interface ServedUnit {
  id: string;
  uid: string;
  answer: Answer;
  answered: number;
  /** Its settings say that the adapter echoes. */
  echo: boolean;
}

/** What still waits for more bytes after this long was no request. */
const BETWEEN_PIECES = 100;
/** An adapter gives back what it sends no later than this after it has left. */
const ECHO_WITHIN = 250;

/** Simulated units that answer on one port. Each hears every request, as on a real bus. */
export class Slave implements CableListener {
  readonly units = new Set<ServedUnit>();
  private heard = NOTHING;
  /** Our last reply, while the adapter may yet give it back. */
  private awaitedEcho?: { bytes: Uint8Array; due: number; mayBeSpoilt?: boolean };
  /** The reply to a single write equals its request, so its echo is only `likely`: a master may have repeated itself. */
  private echo: 'unknown' | 'likely' | 'certain' | 'absent' = 'unknown';
  private stopWaiting?: () => void;
  private work = Promise.resolve();

  constructor(
    readonly cable: Cable,
    private readonly wire: Wire,
    readonly framer: Framer,
    private readonly services: Services,
  ) {}

  state({ uid, answered, echo }: ServedUnit): ServedState {
    const echoHeard = !echo && (this.echo === 'likely' || this.echo === 'certain');
    return { ...this.cable.describe(), uid, answered, echoHeard };
  }

  data(bytes: Uint8Array): void {
    this.heard = joinBytes(this.heard, bytes);
    this.stopWaiting?.();
    this.takeRequests(false);
    if (this.heard.length > 0)
      this.stopWaiting = this.services.clock.after(BETWEEN_PIECES, () => this.takeRequests(true));
  }

  lost(): void {
    this.heard = NOTHING;
    this.awaitedEcho = undefined;
    this.echo = 'unknown';
  }

  restored(): void {}

  private takeRequests(final: boolean): void {
    const echo = this.awaitedEcho?.bytes;
    if (echo && !final && echo.length > this.heard.length && startsWith(echo, this.heard)) return;
    const { pieces, rest } = framesIn(this.framer, this.withoutEcho(this.heard), final);
    this.heard = rest;
    for (const { kind, bytes } of pieces) {
      // Noise may be the echo, spoilt. After a stray byte, a sound one is found only here.
      if (kind === 'noise' && this.awaitedEcho) this.awaitedEcho.mayBeSpoilt = true;
      else if (this.withoutEcho(bytes).length > 0 && kind === 'request') this.enqueue(bytes);
    }
    const noise = pieces.filter(({ kind }) => kind === 'noise').length;
    if (noise > 0) this.cable.log({ direction: 'fault', fault: 'stray', text: `Not a request: ${noise}` });
  }

  private withoutEcho(bytes: Uint8Array): Uint8Array {
    const awaited = this.awaitedEcho;
    if (!awaited || !startsWith(bytes, awaited.bytes)) return bytes;
    const couldBeRequest = typeof this.framer.matchRequest(awaited.bytes) === 'number';
    const isSet = [...this.units].some(({ echo }) => echo);
    const isInTime = this.services.clock.now() <= awaited.due && this.echo !== 'absent';
    if (couldBeRequest && !isSet && !isInTime && this.echo !== 'certain') return bytes;
    this.awaitedEcho = undefined;
    if (this.echo !== 'certain') this.learnEcho(couldBeRequest ? 'likely' : 'certain');
    return bytes.subarray(awaited.bytes.length);
  }

  private learnEcho(echo: Slave['echo']): void {
    this.echo = echo;
    this.services.changed();
  }

  private enqueue(request: Uint8Array): void {
    const awaited = this.awaitedEcho;
    const echoIsMissing = awaited && !awaited.mayBeSpoilt && !sameBytes(awaited.bytes, request);
    if (echoIsMissing && this.echo !== 'certain') this.learnEcho('absent');
    this.awaitedEcho = undefined;
    this.work = this.work
      .then(() => this.respond(request))
      .catch((error: unknown) => this.cable.log({ direction: 'fault', fault: 'port', text: messageOf(error) }));
  }

  private async respond(frame: Uint8Array): Promise<void> {
    const { wire, framer, cable, services } = this;
    const request = framer.messageIn(frame);
    const log = (event: Omit<TrafficEvent, 'port'>): void =>
      cable.log(wire.isSecret?.(request) ? { ...event, text: NOT_SHOWN, bytes: undefined } : event);
    log({ direction: 'received', text: wire.describeRequest(request), bytes: frame });
    const gap = framer.gap(cable.settings);
    const gapOver = gap > 0 ? sleep(services.clock, gap) : undefined;
    for (const unit of this.units) {
      const reply = await unit.answer(request, unit.id);
      if (!reply) continue;
      await gapOver;
      const bytes = framer.frameReply(reply, frame);
      const due = services.clock.now() + bytes.length * characterTime(cable.settings) + ECHO_WITHIN;
      if (!framer.pointToPoint) this.awaitedEcho = { bytes, due };
      await cable.write(bytes);
      unit.answered++;
      log({ controller: unit.id, direction: 'sent', text: wire.describeReply(reply, request), bytes });
      services.changed();
      return;
    }
    if (framer.pointToPoint) await cable.write(framer.frameReply(framer.pointToPoint.noSuchUnit(request), frame));
  }
}
