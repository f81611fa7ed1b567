// INF, ZNF, IR and PR (3.3.3.6): what is promised of them, whatever the phase of the checks.
import { and, BIT, named, not, OFF, ON, opaque, or, part, powered, remote } from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { panelsRead, stationsWatched } from '../language/source';
import { subjectOf } from '../language/syntax';
import { PANEL_LINK } from '../model/points';
import { GRACE, JOIN_TIME, PANEL_CHECK, PANEL_PERIOD } from '../model/timing';
import type { Member, Segment } from './segment';

/** A message that is sent again and again. Times are in milliseconds. */
interface Heartbeat {
  /** While this is off, it is not sent. */
  sent: Signal;
  /** While this is on, it comes at least once in each `gap`. */
  steady: Signal;
  gap: number;
}

const NEVER_SENT: Heartbeat = { sent: OFF, steady: OFF, gap: Infinity };
const UNKNOWN: Heartbeat = { sent: ON, steady: OFF, gap: Infinity };

export class Watched {
  private readonly known = new Map<string, Signal>();
  /** The first minute is over. */
  private readonly begun: Signal;

  constructor(private readonly segment: Segment) {
    const power = powered(segment.own.id);
    const latency = { least: GRACE, most: GRACE, ready: 0 };
    const late = { source: power, initial: 0, needs: power, healthy: latency, faulted: latency };
    this.begun = { kind: 'received', ...late, range: BIT };
  }

  condition(kind: 'INF' | 'ZNF' | 'IR' | 'PR', number?: number): Signal {
    const address = subjectOf({ kind, number });
    if (!this.known.has(address)) {
      const isFault = kind === 'INF' || kind === 'ZNF';
      const of = isFault ? this.fault(kind) : this.responding(kind, number!);
      const early = or(not(this.begun), of);
      const value = part(
        { kind: 'startUp', of, value: Number(!isFault), milliseconds: GRACE },
        isFault ? and(this.begun, of) : and(powered(this.segment.own.id), early),
      );
      this.known.set(address, named(address, value, { live: true }));
    }
    return this.known.get(address)!;
  }

  private fault(kind: 'INF' | 'ZNF'): Signal {
    const { source, address, panel, requireTime } = this.segment.own.program;
    if (kind === 'ZNF') {
      const twin = panel !== undefined && this.segment.relaysOf(panel).length > 0;
      const panels = [...panelsRead(source).keys()].map((number) => this.lost('PR', number, 2));
      return or(...panels, twin ? opaque(`A second panel ${panel}`, BIT) : OFF);
    }
    const stations = stationsWatched(source, address);
    if (stations.length > 0) return or(...stations.map((number) => this.lost('IR', number, 2)));
    const { own, others, ring, round } = this.segment;
    const company = or(...others.map(({ id }) => powered(id)));
    const steady = round < Infinity && ring.some((member) => member !== own) ? this.segment.allPowered : OFF;
    return watchdog('No other controller is heard', { sent: company, steady, gap: JOIN_TIME }, requireTime, 2);
  }

  /** Each check clears the flag, and the next message sets it again. */
  private responding(kind: 'IR' | 'PR', number: number): Signal {
    const { gap } = this.heartbeatOf(kind, number);
    const shortestOn = Math.max(this.periodOf(kind) - gap, 0);
    const blink: Signal = { kind: 'blink', longestGap: gap, shortestOn, range: BIT };
    return and(not(this.lost(kind, number, 1)), blink);
  }

  private lost(kind: 'IR' | 'PR', number: number, checks: number): Signal {
    const name = `${kind === 'IR' ? 'Controller' : 'Panel'} ${number} is not heard`;
    return watchdog(name, this.heartbeatOf(kind, number), this.periodOf(kind), checks);
  }

  private periodOf(kind: 'IR' | 'PR'): number {
    return kind === 'IR' ? this.segment.own.program.requireTime : PANEL_CHECK;
  }

  private heartbeatOf(kind: 'IR' | 'PR', number: number): Heartbeat {
    const { segment } = this;
    const linked = ({ id }: Member): Signal => (kind === 'PR' ? remote(id, PANEL_LINK, BIT) : ON);
    if (kind === 'PR' && number === segment.own.program.panel)
      return { sent: linked(segment.own), steady: linked(segment.own), gap: PANEL_PERIOD };
    const [sender, twin] = kind === 'IR' ? segment.at(number) : segment.relaysOf(number);
    if (!sender || twin) return twin ? UNKNOWN : NEVER_SENT;
    const every = kind === 'IR' ? sender.program.refreshTime : PANEL_PERIOD;
    const { needs, healthy, faulted } = segment.waitOf(sender);
    const sent = and(powered(sender.id), linked(sender));
    return every + faulted < this.periodOf(kind)
      ? { sent, steady: and(needs, sent), gap: every + faulted }
      : { sent, steady: and(segment.allPowered, sent), gap: every + healthy };
  }
}

/** `checks` is how many of them it may take to notice a silence. */
function watchdog(name: string, { sent, steady, gap }: Heartbeat, period: number, checks: number): Signal {
  const clears = JOIN_TIME + gap + 2 * period;
  // The first check may come before the first message, and then a later one must put it right within the first minute.
  const startsWell = JOIN_TIME + gap < period || clears < GRACE;
  const heard = gap < period && startsWell ? steady : OFF;
  const raises = checks * period + (gap < Infinity ? gap : period);
  return { kind: 'watchdog', name, silent: not(sent), heard, raises, clears, range: BIT };
}
