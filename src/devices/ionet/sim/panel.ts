import type { Host, Timer } from '../../../core/device';
import type { ZoneState } from '../language/syntax';
import { PANEL_MESSAGE, PANEL_PERIOD, type refreshOf } from '../model/timing';
import { lastOn, nextOn, retimed, type Heartbeat, type Grid } from './heartbeat';

/** Zones by number. One that is left out is normal. */
export type Zones = Map<number, ZoneState>;

const STARTS: Grid = { first: PANEL_PERIOD, period: PANEL_PERIOD };
const ARRIVALS: Grid = { first: PANEL_PERIOD + PANEL_MESSAGE, period: PANEL_PERIOD };

interface PanelState {
  zones: Zones;
  /** Those that the next message will carry first. */
  changed: Set<number>;
  /** The message on the line. */
  sending?: Zones;
  linked: boolean;
  /** Until then somebody may lack a zone, so the refresh is really sent. */
  refreshUntil: number;
}

/** A fire panel and its RZDU line. It has its own supply, so it goes on while the controller is off. */
export class Panel {
  state: PanelState = { zones: new Map(), changed: new Set(), linked: true, refreshUntil: 0 };
  private readonly timer: Timer;

  constructor(
    private readonly host: Host,
    private readonly layout: () => ReturnType<typeof refreshOf>,
    private readonly deliver: (zones: Zones) => void,
  ) {
    this.timer = host.timer(() => this.step());
  }

  zone(number: number): ZoneState {
    return this.state.zones.get(number) ?? 'N';
  }

  set(number: number, state: ZoneState): void {
    if (this.zone(number) === state) return;
    this.state.zones.set(number, state);
    this.state.changed.add(number);
    this.wake();
  }

  /** Somebody has started to listen, and learns each zone as the refresh comes round to it. */
  refresh(): void {
    if (this.state.zones.size === 0) return;
    this.state.refreshUntil = this.host.now + (this.layout().blocks + 1) * PANEL_PERIOD;
    this.wake();
  }

  /** When its messages reach a controller that listens from now on. */
  arrivals(): Grid | undefined {
    return this.state.linked ? { first: nextOn(ARRIVALS, this.host.now), period: PANEL_PERIOD } : undefined;
  }

  /** The same as a heartbeat, which carries on from `before`. */
  heartbeat(before: Heartbeat, listening: boolean): Heartbeat {
    const arrivals = listening ? this.arrivals() : undefined;
    return retimed(before, this.host.now, arrivals, arrivals);
  }

  private wake(): void {
    if (this.timer.due === Infinity) this.timer.at(nextOn(STARTS, this.host.now));
  }

  private step(): void {
    const { state, host } = this;
    const { sending } = state;
    if (sending) {
      state.sending = undefined;
      if (state.linked) this.deliver(sending);
      if (state.changed.size > 0 || host.now < state.refreshUntil) this.wake();
      return;
    }
    const { size, blocks } = this.layout();
    const block = (lastOn(STARTS, host.now) / PANEL_PERIOD - 1) % blocks;
    const refreshed = [...state.zones.keys()].filter((zone) => Math.floor((zone - 1) / size) === block);
    state.sending = new Map([...state.changed, ...refreshed].map((zone) => [zone, this.zone(zone)]));
    state.changed.clear();
    this.timer.at(host.now + PANEL_MESSAGE);
  }
}
