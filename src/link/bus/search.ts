import { InputError } from '../../core/errors';
import { Forbidden, Interrupted, NoReply, Refused } from '../../core/link-errors';
import type { LineSettings } from '../../core/port';
import type { Channel } from '../../core/protocol';
import { sleep } from '../clock';
import { Cable, type Adapter } from '../transport/cable';
import type { Subject } from '../unit/connection';
import { Line } from './line';
import type { Services } from '../services';
import { settingsOf } from '../settings';
import type { SearchState } from '../state';

export interface SearchRange {
  from: number;
  to: number;
  bauds: number[];
  /** The default is the controller's. */
  framing?: LineSettings['framing'];
  /** Milliseconds to wait at each address. */
  timeout: number;
  /** The user has been warned of other traffic. */
  despiteTraffic?: boolean;
}

/** Tries each address at each baud rate, by reads only. */
export class Search {
  readonly state: SearchState;
  readonly cable: Cable;
  private readonly line: Line;
  private cancelled = false;

  constructor(
    private readonly subject: Subject,
    adapter: Adapter,
    private readonly range: SearchRange,
    private readonly services: Services,
  ) {
    const { from, to, bauds } = range;
    const { min = 1, max = 0 } = subject.protocol.search ?? {};
    if (!Number.isInteger(from) || !Number.isInteger(to) || from < min || to > max || from > to)
      throw new InputError(`Give a range of addresses from ${min} to ${max}`);
    if (bauds.length === 0) throw new InputError('Choose at least one baud rate');
    const own = settingsOf(subject.controller, subject.protocol);
    const framing = range.framing ?? own.framing;
    this.cable = new Cable(adapter, { baud: bauds[0]!, framing }, services);
    this.line = new Line(this.cable, own.framer!, services);
    this.state = { running: true, done: 0, total: (to - from + 1) * bauds.length, found: [] };
  }

  cancel(): void {
    this.cancelled = true;
  }

  /** Returns a warning if it heard other traffic, and so sent nothing. */
  async run(): Promise<string | undefined> {
    const { from, to, bauds } = this.range;
    try {
      await this.cable.open(this.line);
      if (this.range.despiteTraffic) this.line.sendAnyway();
      else await this.line.listen();
      if (this.line.clearance === 'traffic') return this.line.framer.listenFirst?.warning;
      for (const baud of bauds) {
        if (this.cancelled) break;
        if (baud !== this.cable.settings.baud) await this.cable.setBaud(baud);
        for (let address = from; address <= to && !this.cancelled; address++) await this.tryAddress(address, baud);
      }
      return undefined;
    } finally {
      await this.line.close();
      this.state.running = false;
      this.services.changed();
    }
  }

  private async tryAddress(address: number, baud: number): Promise<void> {
    this.state.trying = { address, baud };
    this.services.changed();
    const driver = this.subject.protocol.driver!();
    const channel = this.channel(address);
    try {
      await driver.probe?.(channel).catch((error: unknown) => {
        if (!(error instanceof Refused)) throw error;
      });
      const identity = await driver.identify(channel).catch((error: unknown) => {
        if (error instanceof Interrupted || (!driver.probe && !(error instanceof Refused))) throw error;
        return undefined;
      });
      this.state.found.push({ address, baud, identity });
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
    }
    this.state.done++;
  }

  private channel(unit: number): Channel {
    const { controller, protocol } = this.subject;
    const wire = protocol.wire!;
    const { echo, gap } = settingsOf(controller, protocol);
    return {
      controller,
      unit,
      sleep: (milliseconds) => sleep(this.services.clock, milliseconds),
      exchange: (request) =>
        this.line.transact({
          wire,
          framer: this.line.framer,
          request,
          echo,
          timeout: this.range.timeout,
          gap,
          urgent: false,
          check() {
            if (!wire.isRead(request)) throw new Forbidden('A search only reads');
          },
        }),
    };
  }
}
