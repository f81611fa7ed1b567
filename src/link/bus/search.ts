import { InputError } from '../../core/errors';
import { Forbidden, Interrupted, NoReply, Refused } from '../../core/link-errors';
import { settingsOf } from '../../core/link-settings';
import type { LineSettings } from '../../core/port';
import type { Channel } from '../../core/protocol';
import { schemeOf, setsItsLine } from '../../core/via';
import { sleep } from '../clock';
import type { Services } from '../services';
import type { Found, SearchState, Trial } from '../state';
import type { Adapter } from '../transport/adapters';
import { Cable } from '../transport/cable';
import type { Subject } from '../unit/connection';
import { Line } from './line';

export interface SearchRange {
  from: number;
  to: number;
  /** These and the framings are tried only on a line that is set from here. */
  bauds: number[];
  /** The default is the controller's own, for each of these two. */
  framings?: LineSettings['framing'][];
  ascii?: boolean[];
  /** Milliseconds to wait at each address. */
  timeout: number;
  /** The user has been warned of other traffic. */
  despiteTraffic?: boolean;
}

/** Tries each address at each baud rate and framing, by reads only. */
export class Search {
  readonly state: SearchState;
  readonly cable: Cable;
  private readonly trials: Trial[];
  private readonly line: Line;
  private cancelled = false;

  constructor(
    private readonly subject: Subject,
    adapter: Adapter,
    private readonly range: SearchRange,
    private readonly services: Services,
  ) {
    const { controller, protocol } = subject;
    const { from, to } = range;
    const { min = 1, max = 0 } = protocol.search ?? {};
    if (!Number.isInteger(from) || !Number.isInteger(to) || from < min || to > max || from > to)
      throw new InputError(`Give a range of addresses from ${min} to ${max}`);
    const own = settingsOf(controller, protocol);
    const { bauds = [own.baud], framings = [own.framing] } = setsItsLine(schemeOf(adapter.id), own.dial) ? range : {};
    const modes = own.framer?.pointToPoint ? [false] : (range.ascii ?? [controller.link?.ascii ?? false]);
    this.trials = bauds.flatMap((baud) =>
      framings.flatMap((framing) => modes.map((ascii) => ({ baud, framing, ascii }))),
    );
    const [first] = this.trials;
    if (!first) throw new InputError('Tick at least one of each: baud rate, framing and mode');
    this.cable = new Cable(adapter, { ...own, baud: first.baud, framing: first.framing }, services);
    this.line = new Line(this.cable, own.framer!, services);
    this.state = { running: true, done: 0, total: (to - from + 1) * this.trials.length, found: [] };
  }

  cancel(): void {
    this.cancelled = true;
    this.cable.cancelOpening();
  }

  /** Returns a warning if it heard other traffic, and so sent nothing. */
  async run(): Promise<string | undefined> {
    const { from, to } = this.range;
    try {
      await this.cable.open(this.line);
      if (this.range.despiteTraffic) this.line.sendAnyway();
      else await this.line.listen();
      if (this.line.clearance === 'traffic') return this.line.framer.listenFirst?.warning;
      for (const trial of this.trials) {
        if (this.cancelled) break;
        const { baud, framing } = this.cable.settings;
        if (trial.baud !== baud || trial.framing !== framing) await this.cable.setBaud(trial.baud, trial.framing);
        for (let address = from; address <= to && !this.cancelled; address++) await this.tryAddress(address, trial);
      }
      return undefined;
    } finally {
      await this.line.close();
      this.state.running = false;
      this.services.changed();
    }
  }

  private async tryAddress(address: number, trial: Trial): Promise<void> {
    this.state.trying = { address, ...trial };
    this.services.changed();
    const driver = this.subject.protocol.driver!();
    const channel = this.channel(address, trial, this.range.timeout);
    try {
      await driver.probe?.(channel).catch((error: unknown) => {
        if (!(error instanceof Refused)) throw error;
      });
      const identity = await driver.identify(channel).catch((error: unknown) => {
        if (error instanceof Interrupted || (!driver.probe && !(error instanceof Refused))) throw error;
        return undefined;
      });
      const found: Found = { address, ...trial, identity, facts: [] };
      this.state.found.push(found);
      this.services.changed();
      // These replies are long, and some units are slow to make them.
      found.facts = (await driver.facts?.(this.channel(address, trial))) ?? [];
    } catch (error) {
      if (!(error instanceof NoReply)) throw error;
    }
    this.state.done++;
  }

  /** With no `wait`, it has the controller's own time-out. */
  private channel(unit: number, { ascii }: Trial, wait?: number): Channel {
    const { controller, protocol } = this.subject;
    const wire = protocol.wire!;
    const { echo, gap, framer, timeout } = settingsOf({ ...controller, link: { ...controller.link, ascii } }, protocol);
    return {
      controller,
      unit,
      sleep: (milliseconds) => sleep(this.services.clock, milliseconds),
      exchange: (request) =>
        this.line.transact({
          wire,
          framer: framer!,
          request,
          echo,
          timeout: wait ?? timeout,
          gap,
          urgent: false,
          check() {
            if (!wire.isRead(request)) throw new Forbidden('A search only reads');
          },
        }),
    };
  }
}
