import { joinBytes, startsWith } from '../../core/bytes';
import { messageOf } from '../../core/errors';
import type { Framer, Message, Wire } from '../../core/wire';
import { sleep } from '../clock';
import type { Cable, CableListener } from '../transport/cable';
import type { Services } from '../services';
import type { ServedState } from '../state';
import type { TrafficEvent } from '../records/traffic';
import { NOT_SHOWN } from './line-log';

/** Answers one request, or stays silent. */
export type Answer = (request: Message) => Promise<Message | undefined> | Message | undefined;

const NOTHING: Uint8Array = new Uint8Array();
/** What still waits for more bytes after this long was no request. */
const BETWEEN_PIECES = 100;

/** Simulated units that answer on one port. Each hears every request, as on a real bus. */
export class Slave implements CableListener {
  readonly units = new Map<string, { answer: Answer; answered: number }>();
  private heard = NOTHING;
  /** Our last reply, while an adapter that echoes has yet to give it back. */
  private echo = NOTHING;
  private stopWaiting?: () => void;
  private work = Promise.resolve();

  constructor(
    readonly cable: Cable,
    private readonly wire: Wire,
    readonly framer: Framer,
    private readonly echoes: boolean,
    private readonly services: Services,
  ) {}

  state(controller: string): ServedState {
    const { adapter, settings, state } = this.cable;
    const answered = this.units.get(controller)?.answered ?? 0;
    const line = { baud: settings.baud, framing: settings.framing };
    return { port: adapter.id, portName: adapter.name, line, unplugged: state === 'unplugged', answered };
  }

  data(bytes: Uint8Array): void {
    this.heard = joinBytes(this.heard, bytes);
    this.stopWaiting?.();
    this.takeRequests(false);
    if (this.heard.length > 0)
      this.stopWaiting = this.services.clock.after(BETWEEN_PIECES, () => this.takeRequests(true));
  }

  lost(): void {
    this.heard = this.echo = NOTHING;
  }

  restored(): void {}

  private takeRequests(final: boolean): void {
    let stray = 0;
    while (this.heard.length > 0) {
      const { heard, echo } = this;
      if (echo.length > 0 && startsWith(heard, echo)) {
        [this.heard, this.echo] = [heard.subarray(echo.length), NOTHING];
        continue;
      }
      const match = !final && startsWith(echo, heard) ? 'incomplete' : this.framer.matchRequest(heard);
      if (match === 'incomplete' && !final) break;
      if (typeof match === 'number') this.enqueue(heard.slice(0, match));
      else stray++;
      this.heard = heard.subarray(typeof match === 'number' ? match : 1);
    }
    if (stray > 0) this.cable.log({ direction: 'fault', fault: 'stray', text: `Bytes that are no request: ${stray}` });
  }

  private enqueue(request: Uint8Array): void {
    this.echo = NOTHING;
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
    const gapOver = sleep(services.clock, framer.gap(cable.settings));
    for (const [controller, unit] of this.units) {
      const reply = await unit.answer(request);
      if (!reply) continue;
      await gapOver;
      const bytes = framer.frameReply(reply, frame);
      if (this.echoes) this.echo = bytes;
      await cable.write(bytes);
      unit.answered++;
      log({ controller, direction: 'sent', text: wire.describeReply(reply, request), bytes });
      services.changed();
      return;
    }
  }
}
