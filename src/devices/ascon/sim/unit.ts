import type { Host, Timer } from '../../../core/device';
import { hasErrors } from '../../../core/finding';
import { Refused } from '../../../core/link-errors';
import { wholeNumber, type Value } from '../../../core/value';
import { ILLEGAL_VALUE, NEGATIVE_ACKNOWLEDGE } from '../../modbus/protocol/frames';
import { encodePacket, type Arcnet, type Shared, type Station } from './arcnet';
import { checkProgram } from '../model/check';
import { AREAS, databaseOf, TERMINATOR } from '../model/configuration';
import { LAST_PROGRAM, STORED_AREAS, type AsconController, type Program } from '../model/controller';
import { SETPOINT_MODES } from '../model/map';
import { panelMode } from '../model/mode-word';
import { producedBy } from '../model/points';
import { heldForm, programmerOf, samePrograms } from '../model/program';
import type { Row } from '../model/row';
import { isStrategy, PARAMETERS, settingOf } from '../model/settings';
import { SHARED_VARIABLES, STRATEGY } from '../model/stand-in';
import { blankEdges, blankState, KEYED_IN, VOLATILE } from './blank';
import { startClock, tick, untilNextMinute } from './clock';
import { selectTarget } from './loop';
import { jump, rampOn, reset, selectedNumber, start } from './programmer';
import { scan, scanPeriod } from './scan';
import { cellOf, findCell, holdForces, put, type State } from './state';
import { compile, type Programmer, type Strategy } from './strategy';
import { carryOut, selectProgram, selectSegment } from './transfer-buffer';

const SAMPLING_TIME = cellOf('SYS.TS');
const FIRST_SHARED = findCell(SHARED_VARIABLES[0]!)!;

/** A running AC: its memory, its scan, and what a write does to it, from whichever side it comes. */
export class RunningAc implements Station {
  state: State;
  strategy: Strategy;
  private produced: { variable: number; cell: number }[] = [];
  private readonly timer: Timer;
  private readonly clockTimer: Timer;

  constructor(
    public controller: AsconController,
    readonly host: Host,
    private readonly network: Arcnet<RunningAc>,
  ) {
    this.timer = host.timer(() => this.step());
    this.clockTimer = host.timer(() => this.keepTime());
    this.state = blankState(controller.model);
    this.strategy = compile(this.state.strategy);
    this.configure(controller, { id: controller.id, model: controller.model });
    this.keepTime();
    network.join(this);
  }

  get bus(): string | undefined {
    return this.controller.bus;
  }

  /** Takes what differs from the settings before. */
  configure(controller: AsconController, before = this.controller): void {
    const { state } = this;
    this.controller = controller;
    for (let number = 0; number <= LAST_PROGRAM; number++) {
      const [old, edited] = [before, controller].map(({ programs }) => programs?.find((p) => p.number === number));
      if (old === edited || (old && edited && samePrograms(old, edited))) continue;
      this.takeProgram(number, edited);
    }
    for (const row of [...PARAMETERS, ...STRATEGY]) {
      const value = settingOf(controller, row);
      if (value !== settingOf(before, row)) this.setSetting(row, value);
    }
    if (JSON.stringify(controller.configuration) !== JSON.stringify(before.configuration)) this.loadDatabase();
    this.produced = producedBy(controller).map(({ variable, source }) => ({ variable, cell: findCell(source)! }));
    holdForces(state);
  }

  restore(state: State): void {
    this.state = state;
    this.strategy = compile(state.strategy);
  }

  /** Memory is lost when the power goes, so that what a scenario sets before power-up is still there after it. */
  power(on: boolean): void {
    const { state, strategy } = this;
    const { cells, field } = state;
    state.powered = on;
    state.mode = 'control';
    if (on) {
      for (const { value } of [...strategy.analogInputs, ...strategy.logicInputs]) cells[value] = field[value]!;
      for (const block of strategy.programmers) if (block.runsAtPowerUp) start(state, block);
      for (const loop of strategy.loops) {
        selectTarget(state, loop);
        cells[loop.setpoint] = cells[loop.target]!;
        state.loops[loop.index] = { integral: 0, derivative: 0, lastInput: cells[loop.input]! };
      }
      tick(state, this.host.clock);
    } else {
      for (const row of VOLATILE) put(state, findCell(row)!, Number(row.initial ?? 0));
      for (const block of strategy.programmers) reset(state, block);
      state.programmers = blankEdges();
      state.waited.fill(0);
    }
    holdForces(state);
    this.timer.at(on ? this.host.now + this.period() : Infinity);
  }

  /** The clock runs by itself: between scans, and with no power. */
  keepTime(): void {
    const { state, host } = this;
    if (state.clock.stopped === 'panel') startClock(state, host.clock);
    tick(state, host.clock);
    holdForces(state);
    this.clockTimer.at(host.now + untilNextMinute(state, host.clock));
  }

  restart(): void {
    this.power(false);
    this.power(true);
  }

  /** What the field gives an input. With no filter or delay, or no power, it shows at once. */
  setField(cell: number, lagCell: number, value: number): void {
    const { state } = this;
    state.field[cell] = value;
    if (!state.powered || state.cells[lagCell]! <= 0) put(state, cell, value);
  }

  setSetting(row: Row, value: Value): void {
    const { state } = this;
    if (!isStrategy(row)) return put(state, findCell(row)!, Number(value));
    state.strategy[row.key] = value;
    this.strategy = compile(state.strategy);
    const keyed = KEYED_IN.get(row.key);
    if (!keyed) return;
    const block = this.programmerOf(row);
    put(state, cellOf(keyed), Number(value));
    if (block) reset(state, block);
  }

  /** Writes a checked value to a static address. Throws `Refused` with the exception that the unit would give. */
  store(row: Row, value: number): void {
    const { state, strategy } = this;
    const cell = findCell(row)!;
    const block = this.programmerOf(row);
    try {
      if (block) this.steer(block, cell, value);
      else if (row.key === 'BUFFER.command') carryOut(state, strategy.programmers, value);
      else if (row.key === 'BUFFER.program') selectProgram(state, value);
      else if (row.key === 'BUFFER.segment') selectSegment(state, value);
      else if (row.key === 'CONFIG.download') this.download(value === 0);
      else if (row.key.endsWith('.modes'))
        put(state, cell, wholeNumber(panelMode(value), 0, SETPOINT_MODES.length - 1));
      else put(state, cell, value);
    } finally {
      holdForces(state);
    }
  }

  hear(variables: readonly Shared[]): void {
    const { state } = this;
    if (state.powered) for (const [variable, value] of variables) put(state, FIRST_SHARED + variable, value);
  }

  /** A program that a unit would refuse is not loaded. */
  private takeProgram(number: number, program: Program | undefined): void {
    const { state } = this;
    const before = state.programs.get(number);
    if (program && !hasErrors(checkProgram(program))) state.programs.set(number, heldForm(program));
    else state.programs.delete(number);
    const block = this.strategy.programmers[programmerOf(number) - 1]!;
    if (selectedNumber(state, block) !== number) return;
    if (!state.cells[block.run]) reset(state, block);
    else if (before) rampOn(state, block, before);
  }

  private programmerOf({ module }: Row): Programmer | undefined {
    return module.startsWith('PRG') ? this.strategy.programmers[Number(module.slice(3)) - 1] : undefined;
  }

  private steer(block: Programmer, cell: number, value: number): void {
    const { state } = this;
    const running = state.cells[block.run] !== 0;
    if (cell === block.run) return value ? start(state, block) : reset(state, block);
    if (cell === block.segment && running) {
      if (!jump(state, block, value)) throw new Refused(`The program has no segment ${value}`, ILLEGAL_VALUE);
    } else if (cell === block.program && value !== state.cells[cell]) {
      if (running) throw new Refused('Stop the program before selecting another', NEGATIVE_ACKNOWLEDGE);
      if (!Number.isInteger(value) || value < 0 || value > LAST_PROGRAM)
        throw new Refused(`Programs are numbered from 0 to ${LAST_PROGRAM}`, ILLEGAL_VALUE);
      put(state, cell, value);
      reset(state, block);
    } else put(state, cell, value);
  }

  /** Between the two writes to register 651 the scan stands still, and the database is written afresh (5.8). */
  private download(begins: boolean): void {
    if (begins) Object.assign(this.state, { mode: 'download', memory: new Map() });
    else if (this.state.mode === 'download') this.restart();
  }

  private loadDatabase(): void {
    const database = databaseOf(this.controller);
    const memory = (this.state.memory = new Map<number, number>());
    for (const area of STORED_AREAS) {
      const words = area === 'netlist' || area === 'menu' ? [...database[area], TERMINATOR] : database[area];
      words.slice(0, AREAS[area].size).forEach((word, index) => memory.set(AREAS[area].start + index, word));
    }
  }

  private period(): number {
    return scanPeriod(this.state.cells[SAMPLING_TIME]!);
  }

  private step(): void {
    const { state, host, produced } = this;
    const period = this.period();
    if (state.clock.stopped === 'panel') this.keepTime();
    else tick(state, host.clock);
    this.timer.at(host.now + period);
    if (state.mode !== 'control') return holdForces(state);
    scan(state, this.strategy, period);
    if (produced.length > 0)
      this.network.broadcast(this, encodePacket(produced.map(({ variable, cell }) => [variable, state.cells[cell]!])));
  }
}
