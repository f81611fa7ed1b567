import type { Host, Timer } from '../../../core/device';
import type { ZoneState } from '../language/syntax';
import type { Program } from '../model/program';
import { JOIN_TIME } from '../model/timing';
import { lastSent, nextOn, nextSent, retimed, type Heartbeat, type Grid } from './heartbeat';
import { ALL_NORMAL, type Status } from './inputs';
import type { Zones } from './panel';

const LOGGED = 16;

/** The rest of a controller, as its station sees it. */
export interface Owner {
  hearInputs(address: number, status: Status): void;
  hearZones(panel: number, zones: Zones): void;
  /** Who is heard, or how often, has changed. */
  review(): void;
  /** Somebody new needs its panel's zones. */
  refreshZones(): void;
  zoneAtPanel(number: number): ZoneState;
}

export interface Listeners {
  ofInputs(sender: Station): readonly Station[];
  ofZones(sender: Station): readonly Station[];
}

interface StationState {
  /** When it can take the token. `Infinity` while it is not running. */
  joinAt: number;
  /** When its messages end. Absent while it is not in the ring. */
  turns?: Grid;
  /** Since when it has heard nobody. `Infinity` while it hears somebody. */
  aloneSince: number;
  status: Status;
  /** What it owes: a change of state goes in its next turn, and a refresh for a new listener when it is due. */
  owes?: 'change' | 'refresh';
  outbox: Zones;
  statusHeartbeat: Heartbeat;
  zoneHeartbeat: Heartbeat;
  /** Its latest messages with news in them, for the monitor. */
  log: { time: number; status: Status; zones: Zones }[];
}

/** A controller's place on the token network. Only a message that tells somebody something is an event. */
export class Station {
  state: StationState = {
    joinAt: Infinity,
    aloneSince: -Infinity,
    status: ALL_NORMAL,
    outbox: new Map(),
    statusHeartbeat: { sentAt: -Infinity },
    zoneHeartbeat: { sentAt: -Infinity },
    log: [],
  };
  private readonly timer: Timer;

  constructor(
    readonly id: string,
    readonly bus: string | undefined,
    public program: Program,
    readonly owner: Owner,
    private readonly host: Host,
    private readonly listeners: Listeners,
  ) {
    this.timer = host.timer(() => this.transmit());
  }

  get running(): boolean {
    return this.state.joinAt < Infinity;
  }

  /** The network then has to plan its ring again. */
  run(running: boolean): void {
    const { state, host } = this;
    const joinAt = running ? host.now + JOIN_TIME : Infinity;
    const due = running ? { first: joinAt, period: this.program.refreshTime } : undefined;
    Object.assign(state, {
      joinAt,
      aloneSince: -Infinity,
      status: ALL_NORMAL,
      owes: 'change',
      outbox: new Map(),
      log: [],
    });
    state.statusHeartbeat = retimed(state.statusHeartbeat, host.now, due, undefined);
    this.seat(undefined);
  }

  seat(turns: Grid | undefined): void {
    const { state, host } = this;
    state.turns = turns;
    state.statusHeartbeat = retimed(state.statusHeartbeat, host.now, state.statusHeartbeat.due, turns);
    state.zoneHeartbeat = retimed(state.zoneHeartbeat, host.now, state.zoneHeartbeat.due, turns);
    this.timer.at(Infinity);
    this.schedule();
  }

  /** When its panel's messages come, if it passes them on. */
  relayAt(arrivals: Grid | undefined): void {
    this.state.zoneHeartbeat = retimed(this.state.zoneHeartbeat, this.host.now, arrivals, this.state.turns);
  }

  sendInputs(status: Status): void {
    Object.assign(this.state, { status, owes: 'change' });
    this.schedule();
  }

  refreshInputs(): void {
    this.state.owes ??= 'refresh';
    this.schedule();
  }

  sendZones(zones: Zones): void {
    for (const [zone, state] of zones) this.state.outbox.set(zone, state);
    this.schedule();
  }

  private schedule(): void {
    const { turns, owes, outbox, statusHeartbeat } = this.state;
    const { now } = this.host;
    if (!turns) return;
    const urgent = owes === 'change' || outbox.size > 0;
    const due = urgent ? nextOn(turns, now) : owes ? nextSent(statusHeartbeat, now) : Infinity;
    if (due < this.timer.due) this.timer.at(due);
  }

  private transmit(): void {
    const { state, program } = this;
    const { now } = this.host;
    const { status, outbox } = state;
    if (state.owes === 'change' || (state.owes && lastSent(state.statusHeartbeat, now) === now)) {
      state.owes = undefined;
      state.statusHeartbeat.sentAt = now;
      for (const { running, owner } of this.listeners.ofInputs(this))
        if (running) owner.hearInputs(program.address, status);
    }
    if (outbox.size > 0) {
      state.zoneHeartbeat.sentAt = now;
      for (const { running, owner } of this.listeners.ofZones(this))
        if (running) owner.hearZones(program.panel!, outbox);
    }
    state.outbox = new Map();
    if (state.log.push({ time: now, status, zones: outbox }) > LOGGED) state.log.shift();
    this.schedule();
  }
}
