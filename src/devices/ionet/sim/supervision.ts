import type { Host, Timer } from '../../../core/device';
import { panelsRead, stationsWatched } from '../language/source';
import { GRACE, PANEL_CHECK } from '../model/timing';
import { lastOn, lastSent, longestGap, nextOn, nextSent, type Heartbeat, type Grid } from './heartbeat';
import type { TokenNetwork } from './network';
import type { Station } from './station';

interface SupervisionState {
  /** `Infinity` while the controller is not running. */
  startedAt: number;
  /** When anything that it hears last changed its rate. */
  changedAt: number;
  /** When it last checked, and who had not been heard since the check before. */
  stationsCheckedAt: number;
  panelsCheckedAt: number;
  lostStations: number[];
  lostPanels: number[];
  silent: boolean;
  /** The messages on its own RZDU line. */
  localPanel: Heartbeat;
}

/**
 * INF, ZNF, IR and PR (3.3.3.6). Every DRQT seconds for controllers, and every 32 s for panels, it notes who has not
 * been heard since the last check. It sleeps once no check could find anything new.
 */
export class Supervision {
  state: SupervisionState = {
    startedAt: Infinity,
    changedAt: 0,
    stationsCheckedAt: 0,
    panelsCheckedAt: 0,
    lostStations: [],
    lostPanels: [],
    silent: false,
    localPanel: { sentAt: -Infinity },
  };
  private readonly timer: Timer;
  private stations: number[] = [];
  private panels: number[] = [];
  /** The IR and PR operands, which blink for as long as they are heard. */
  private blinking: { kind: 'IR' | 'PR'; number: number }[] = [];

  constructor(
    private readonly host: Host,
    private readonly station: Station,
    private readonly network: TokenNetwork,
    private readonly onChange: () => void,
  ) {
    this.timer = host.timer(() => this.step());
    this.readProgram();
  }

  readProgram(): void {
    const { source, address } = this.station.program;
    this.stations = stationsWatched(source, address);
    this.panels = [...panelsRead(source).keys()];
    this.blinking = source.operands.flatMap(({ kind, number = 0 }) =>
      kind === 'IR' || kind === 'PR' ? { kind, number } : [],
    );
  }

  run(running: boolean): void {
    const { now } = this.host;
    Object.assign(this.state, { startedAt: running ? now : Infinity, stationsCheckedAt: now, panelsCheckedAt: now });
    Object.assign(this.state, { changedAt: now, lostStations: [], lostPanels: [], silent: false });
    this.timer.at(running ? now : Infinity);
  }

  /** What it hears has changed its rate. */
  review(): void {
    this.state.changedAt = this.host.now;
    if (this.state.startedAt < Infinity) this.timer.at(this.host.now);
  }

  /** A message came out of its usual time. */
  heard(): void {
    if (this.blinking.length > 0) this.timer.at(this.host.now);
  }

  /** The first minute gives the network time to form. */
  get starting(): boolean {
    return this.host.now < this.state.startedAt + GRACE;
  }

  get silent(): boolean {
    return !this.starting && this.state.silent;
  }

  get networkFault(): boolean {
    return this.stations.length > 0 ? !this.starting && this.state.lostStations.length > 0 : this.silent;
  }

  get zoneFault(): boolean {
    return !this.starting && (this.state.lostPanels.length > 0 || this.duplicatePanel);
  }

  get duplicatePanel(): boolean {
    return this.heardSince(this.twinHeartbeats(), this.state.panelsCheckedAt);
  }

  responding(kind: 'IR' | 'PR', number: number): boolean {
    const { stationsCheckedAt, panelsCheckedAt, startedAt } = this.state;
    if (startedAt === Infinity) return false;
    return (
      this.starting ||
      this.heardSince(this.heartbeatsOf(kind, number), kind === 'IR' ? stationsCheckedAt : panelsCheckedAt)
    );
  }

  private heartbeatsOf(kind: 'IR' | 'PR', number: number): Heartbeat[] {
    const { network, station } = this;
    if (kind === 'IR') return network.at(station, number).map(({ state }) => state.statusHeartbeat);
    if (number === station.program.panel) return [this.state.localPanel];
    return network.relaysOf(station, number).map(({ state }) => state.zoneHeartbeat);
  }

  /** Zone data from the network with the number of its own panel. */
  private twinHeartbeats(): Heartbeat[] {
    const { panel } = this.station.program;
    return panel === undefined
      ? []
      : this.network.relaysOf(this.station, panel).map(({ state }) => state.zoneHeartbeat);
  }

  private heardSince(heartbeats: readonly Heartbeat[], time: number): boolean {
    return heartbeats.some((heartbeat) => lastSent(heartbeat, this.host.now) > time);
  }

  private step(): void {
    const { state, station } = this;
    const { now } = this.host;
    const every = (period: number): Grid => ({ first: state.startedAt + period, period });
    const [stationChecks, panelChecks] = [every(station.program.requireTime), every(PANEL_CHECK)];
    const lost = (kind: 'IR' | 'PR', all: number[], { period }: Grid): number[] =>
      all.filter((number) => !this.heardSince(this.heartbeatsOf(kind, number), now - period));

    if (lastOn(stationChecks, now) === now && state.stationsCheckedAt < now) {
      state.lostStations = lost('IR', this.stations, stationChecks);
      state.silent = station.state.aloneSince <= now - stationChecks.period;
    }
    if (lastOn(panelChecks, now) === now && state.panelsCheckedAt < now)
      state.lostPanels = lost('PR', this.panels, panelChecks);
    state.stationsCheckedAt = Math.max(state.stationsCheckedAt, lastOn(stationChecks, now));
    state.panelsCheckedAt = Math.max(state.panelsCheckedAt, lastOn(panelChecks, now));

    let next = this.starting ? state.startedAt + GRACE : Infinity;
    next = Math.min(
      next,
      this.nextCheck('IR', this.stations, stationChecks),
      this.nextCheck('PR', this.panels, panelChecks),
    );
    for (const { kind, number } of this.blinking)
      next = Math.min(
        next,
        this.nextBlink(this.heartbeatsOf(kind, number), kind === 'IR' ? stationChecks : panelChecks),
      );
    this.timer.at(Math.min(next, this.nextBlink(this.twinHeartbeats(), panelChecks)));
    this.onChange();
  }

  /** A check can find something new soon after a change, or if a sender can stay silent from one check to the next. */
  private nextCheck(kind: 'IR' | 'PR', required: number[], checks: Grid): number {
    const { now } = this.host;
    const sparse = (heartbeat: Heartbeat): boolean =>
      longestGap(heartbeat) > checks.period && longestGap(heartbeat) < Infinity;
    const unsettled = now < this.state.changedAt + 3 * checks.period;
    return unsettled || required.some((number) => this.heartbeatsOf(kind, number).some(sparse))
      ? nextOn(checks, now)
      : Infinity;
  }

  /** Each check clears the flag, and the next message sets it again. */
  private nextBlink(heartbeats: readonly Heartbeat[], checks: Grid): number {
    const { now } = this.host;
    let next = Infinity;
    for (const heartbeat of heartbeats) {
      if (longestGap(heartbeat) === Infinity) continue;
      const heard = lastSent(heartbeat, now) > lastOn(checks, now);
      next = Math.min(next, nextOn(checks, now), heard ? Infinity : nextSent(heartbeat, now));
    }
    return next;
  }
}
