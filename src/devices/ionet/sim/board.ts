import type { PointAddress } from '../../../core/address';
import type { Host, Timer } from '../../../core/device';
import { panelOf } from '../language/source';
import { subjectOf, type InputState, type Operand, type ZoneState } from '../language/syntax';
import type { IonetController } from '../model/controller';
import type { Cadence } from '../model/points';
import { boardOf, programOf, type Program } from '../model/program';
import { INPUT_SCAN, refreshOf } from '../model/timing';
import { FIRST_SLOT } from './gates';
import { nextOn } from './heartbeat';
import { ALL_NORMAL, Inputs, type Status } from './inputs';
import { Logic } from './logic';
import type { TokenNetwork } from './network';
import { Panel, type Zones } from './panel';
import { Station, type Owner } from './station';
import { Supervision } from './supervision';

interface BoardState {
  powered: boolean;
  /** `Infinity` while it is off or halted. */
  startedAt: number;
  passedAt: number;
  /** Termination boards that have failed: `IB1`. */
  failed: Set<PointAddress>;
  /** Forced conditions and heard zones, by address, and forced outputs, variables and timers, by slot. */
  forces: Map<PointAddress, number | string>;
  held: Map<number, number>;
  /** What it last heard of the controllers and panels that it reads. */
  stations: Map<number, Status>;
  panels: Map<number, Zones>;
}

export interface BoardSnapshot {
  state: BoardState;
  stale: boolean;
  panel: Panel['state'];
  inputs: Inputs['state'];
  station: Station['state'];
  supervision: Supervision['state'];
  logic: ReturnType<Logic['snapshot']>;
}

const NO_EQUATIONS: Program['source']['equations'] = [];

/** A change to any of these is a new chip or new dipswitches, which are only read at power-up (5.5). */
const READ_AT_POWER_UP = [
  'address',
  'firmware',
  'baud',
  'programmed',
  'halted',
  'refreshTime',
  'requireTime',
  'maxStation',
  'panel',
  'panelType',
  'transmitsZones',
] as const;

/** A running controller: its parts, and how news gets from each to the next. */
export class Board implements Owner {
  state: BoardState = {
    powered: false,
    startedAt: Infinity,
    passedAt: 0,
    failed: new Set(),
    forces: new Map(),
    held: new Map(),
    stations: new Map(),
    panels: new Map(),
  };
  logic: Logic;
  readonly panel: Panel;
  readonly inputs: Inputs;
  readonly station: Station;
  readonly supervision: Supervision;
  private readonly passTimer: Timer;
  /** Whether the operands from outside the program have to be fetched before the next pass. */
  private stale = true;

  constructor(
    controller: IonetController,
    readonly host: Host,
    readonly network: TokenNetwork,
  ) {
    this.panel = new Panel(
      host,
      () => refreshOf(this.program.panelType),
      (zones) => this.hearPanel(zones),
    );
    this.inputs = new Inputs(
      host,
      (board) => this.hasBoard('IB', board),
      () => this.acceptInputs(),
    );
    this.station = new Station(controller.id, controller.bus, programOf(controller), this, host, network);
    this.supervision = new Supervision(host, this.station, network, () => this.noteConditions());
    this.passTimer = host.timer(() => this.pass());
    this.logic = this.load();
    network.attach(this.station);
  }

  get program(): Program {
    return this.station.program;
  }

  get running(): boolean {
    return this.state.startedAt < Infinity;
  }

  get cadence(): Cadence {
    const { program, supervision } = this;
    if (!this.running) return this.state.powered ? 'halted' : 'dark';
    const needsPair = this.hasBoard('OB', 1) || this.hasBoard('OB', 2);
    const [silent, lost] = [supervision.silent, this.condition('INF')];
    // 7.2.1
    const fault = program.programmed
      ? this.condition('ZNF') || (!program.standalone && (silent || lost))
      : silent || (needsPair && lost);
    return fault ? 'fault' : 'normal';
  }

  power(on: boolean): void {
    this.state.powered = on;
    this.run(on && !this.program.halted);
  }

  configure(program: Program): void {
    const [before, old] = [this.program, this.logic];
    const restarts = READ_AT_POWER_UP.some((key) => before[key] !== program[key]);
    if (restarts) this.run(false);
    this.station.program = program;
    this.network.rewired();
    this.supervision.readProgram();
    this.logic = this.load();
    if (restarts) return this.power(this.state.powered);
    if (!this.running) return;
    this.fetch();
    this.logic.inherit(old);
    this.logic.hold(new Map(this.state.held));
    this.network.listen(this.station);
    this.supervision.review();
    this.inputs.wake();
    this.wake();
  }

  hasBoard(kind: 'IB' | 'OB', board: number): boolean {
    const { failed } = this.state;
    const fitted = board <= (kind === 'IB' ? this.program.inputBoards : this.program.outputBoards);
    return fitted && (failed.size === 0 || !failed.has(`${kind}${board}`));
  }

  /** At the terminal. */
  output(number: number): number {
    const on = this.logic.bits[FIRST_SLOT.O + number - 1]!;
    return on && this.running && this.hasBoard('OB', boardOf(number)) ? 1 : 0;
  }

  /** As its program sees it. */
  input(address: number, number: number): InputState {
    const status = address === this.program.address ? this.inputs.state.accepted : this.state.stations.get(address);
    return (status ?? ALL_NORMAL)[number - 1] as InputState;
  }

  zone(panel: number, number: number): ZoneState {
    const { forces, panels } = this.state;
    const forced = forces.size > 0 ? forces.get(subjectOf({ kind: 'Z', unit: panel, number })) : undefined;
    return (forced as ZoneState | undefined) ?? panels.get(panel)?.get(number) ?? 'N';
  }

  /** The system conditions of 3.3.3.6. */
  condition(kind: Operand['kind'], number?: number): boolean {
    const { supervision, state } = this;
    const forced = state.forces.size > 0 ? state.forces.get(subjectOf({ kind, number })) : undefined;
    if (forced !== undefined) return forced !== 0;
    if (kind === 'IB' || kind === 'OB') return this.hasBoard(kind, number!);
    if (kind === 'IR' || kind === 'PR') return supervision.responding(kind, number!);
    return kind === 'INF' ? supervision.networkFault : supervision.zoneFault;
  }

  linkPanel(linked: boolean): void {
    if (this.panel.state.linked === linked) return;
    this.panel.state.linked = linked;
    this.listenToPanel();
    this.supervision.review();
    this.network.relayChanged(this.station);
  }

  /** Runs a pass when the next one is due. A program that has settled runs none until this is called. */
  wake(): void {
    const from = Math.max(this.host.now - 1, this.state.passedAt);
    this.stale = true;
    if (this.running) this.passTimer.at(Math.min(this.passTimer.due, this.passAfter(from)));
  }

  hearInputs(address: number, status: Status): void {
    this.supervision.heard();
    if (this.state.stations.get(address) === status) return;
    this.state.stations.set(address, status);
    this.wake();
  }

  hearZones(panel: number, zones: Zones): void {
    const { panels } = this.state;
    panels.set(panel, new Map([...(panels.get(panel) ?? []), ...zones]));
    this.supervision.heard();
    this.wake();
  }

  review(): void {
    this.supervision.review();
  }

  refreshZones(): void {
    this.panel.refresh();
  }

  zoneAtPanel(number: number): ZoneState {
    return this.panel.zone(number);
  }

  snapshot(): BoardSnapshot {
    const { state, stale, panel, inputs, station, supervision } = this;
    return {
      ...structuredClone({
        state,
        stale,
        panel: panel.state,
        inputs: inputs.state,
        station: station.state,
        supervision: supervision.state,
      }),
      logic: this.logic.snapshot(),
    };
  }

  restore({ logic, ...rest }: BoardSnapshot): void {
    const copy = structuredClone(rest);
    this.state = copy.state;
    this.stale = copy.stale;
    this.panel.state = copy.panel;
    this.inputs.state = copy.inputs;
    this.station.state = copy.station;
    this.supervision.state = copy.supervision;
    this.logic.hold(new Map(this.state.held));
    this.logic.restore(logic);
  }

  private load(): Logic {
    const logic = new Logic(this.program.halted ? NO_EQUATIONS : this.program.source.equations);
    logic.hold(new Map(this.state.held));
    return logic;
  }

  private run(running: boolean): void {
    const wasRunning = this.running;
    Object.assign(this.state, {
      startedAt: running ? this.host.now : Infinity,
      stations: new Map(),
      panels: new Map(),
    });
    this.passTimer.at(Infinity);
    this.inputs.run(running);
    this.station.run(running);
    this.supervision.run(running);
    this.listenToPanel();
    this.logic.clear();
    if (wasRunning) this.network.stopped(this.station);
    if (!running) return;
    this.fetch();
    this.logic.prime();
    this.network.started(this.station);
    this.wake();
  }

  private listenToPanel(): void {
    const { panel, supervision, program } = this;
    const listening = this.running && program.panel !== undefined;
    supervision.state.localPanel = panel.heartbeat(supervision.state.localPanel, listening);
    this.station.relayAt(program.transmitsZones ? supervision.state.localPanel.due : undefined);
    if (listening) panel.refresh();
  }

  private hearPanel(zones: Zones): void {
    const { panel, transmitsZones } = this.program;
    if (!this.running || panel === undefined || zones.size === 0) return;
    this.hearZones(panel, zones);
    if (transmitsZones) this.station.sendZones(zones);
  }

  private acceptInputs(): void {
    this.station.sendInputs(this.inputs.state.accepted);
    this.wake();
  }

  private noteConditions(): void {
    for (const { operand, slot } of this.logic.circuit.external.values())
      if (!operand.state && this.logic.bits[slot] !== Number(this.read(operand))) return this.wake();
  }

  private read(operand: Operand): boolean {
    const { kind, unit, number, state } = operand;
    if (kind === 'I') return this.input(unit!, number!) === state;
    if (kind === 'Z') return this.zone(panelOf(this.program.source, operand)!, number!) === state;
    return this.condition(kind, number);
  }

  private fetch(): void {
    const { bits, circuit } = this.logic;
    for (const { operand, slot } of circuit.external.values()) bits[slot] = Number(this.read(operand));
    this.stale = false;
  }

  /** Passes follow each other without a break, whether or not they are run. The first ends within one input scan. */
  private passAfter(time: number): number {
    const { passTime } = this.program;
    return nextOn({ first: this.state.startedAt + Math.min(passTime, INPUT_SCAN), period: passTime }, time);
  }

  private pass(): void {
    const { logic, state } = this;
    const { now } = this.host;
    if (this.stale) this.fetch();
    state.passedAt = now;
    const busyAt = logic.pass(now - state.startedAt) ? now : state.startedAt + logic.nextExpiry - 1;
    if (busyAt < Infinity) this.passTimer.at(this.passAfter(busyAt));
  }
}
