import type { PointAddress } from '../../../core/address';
import type { Cause, Device, FieldInput, Host } from '../../../core/device';
import { InputError } from '../../../core/errors';
import type { Value } from '../../../core/value';
import { stationsRead } from '../language/source';
import { INPUT_STATES, ZONE_STATES } from '../language/syntax';
import type { IonetController } from '../model/controller';
import { PANEL_LINK, locationOf, type PointLocation } from '../model/points';
import { programOf, settingOf } from '../model/program';
import { Board, type BoardSnapshot } from './board';
import { causesOf } from './causes';
import { slotOf } from './gates';
import { stateAt } from './inputs';
import { inspectBoard } from './inspection';
import type { TokenNetwork } from './network';

/** A board's points, by address. */
export class IonetDevice implements Device<IonetController> {
  private readonly board: Board;

  constructor(
    private controller: IonetController,
    host: Host,
    network: TokenNetwork,
  ) {
    this.board = new Board(controller, host, network);
  }

  power(on: boolean): void {
    this.board.power(on);
  }

  configure(controller: IonetController): void {
    this.controller = controller;
    const { forces } = this.board.state;
    const program = programOf(controller);
    for (const address of forces.keys()) if (!locationOf(program, address)) forces.delete(address);
    this.board.configure(program);
  }

  probe(address: PointAddress): () => Value {
    const setting = settingOf(this.controller, address);
    if (setting !== undefined) return () => setting;
    const { board } = this;
    const location = this.location(address);
    const { kind, number, unit } = location;
    switch (kind) {
      case 'I':
        return () => board.inputs.state.field[number - 1]!;
      case 'O':
        return () => board.output(number);
      case 'V':
      case 'T': {
        const slot = slotOf(location)!;
        return () => board.logic.bits[slot]!;
      }
      case 'Z':
        return unit === board.program.panel ? () => board.panel.zone(number) : () => board.zone(unit!, number);
      case 'LED':
        return () => board.cadence;
      case PANEL_LINK:
        return () => Number(board.panel.state.linked);
      case 'INF':
      case 'ZNF':
        return () => Number(board.condition(kind));
      default:
        return () => Number(board.condition(kind, number));
    }
  }

  write(address: PointAddress, value: Value): void {
    const { board } = this;
    if (settingOf(this.controller, address) !== undefined)
      throw new InputError(`${address} cannot change while it runs: edit it, or set it in a scenario's setup`);
    const location = this.location(address);
    const { kind, number, unit } = location;
    const slot = slotOf(location);
    if (kind === 'I') return board.inputs.set(number, stateFrom(value, INPUT_STATES));
    if (kind === PANEL_LINK) return board.linkPanel(bitFrom(value) === 1);
    if (kind === 'Z' && unit === board.program.panel) return board.panel.set(number, stateFrom(value, ZONE_STATES));
    if (kind === 'Z') throw new InputError(`Set ${location.address} at the controller that is wired to panel ${unit}`);
    if (kind === 'IB' || kind === 'OB') {
      board.state.failed[bitFrom(value) ? 'delete' : 'add'](location.address);
      board.inputs.wake();
    } else if (slot === undefined)
      throw new InputError(`${location.address} is worked out by the controller: force it instead`);
    else if (!board.state.held.has(slot)) board.logic.bits[slot] = bitFrom(value);
    board.wake();
  }

  force(address: PointAddress, value: Value): void {
    const location = locationOf(this.board.program, address);
    if (!location || ['LED', PANEL_LINK, 'IB', 'OB'].includes(location.kind))
      throw new InputError(`${address} cannot be forced`);
    const { forces, held } = this.board.state;
    const slot = slotOf(location);
    if (slot !== undefined) held.set(slot, bitFrom(value));
    else forces.set(location.address, location.kind === 'Z' ? stateFrom(value, ZONE_STATES) : bitFrom(value));
    this.applyForces();
  }

  release(address: PointAddress): void {
    const location = this.location(address);
    const { forces, held } = this.board.state;
    held.delete(slotOf(location) ?? 0);
    forces.delete(location.address);
    this.applyForces();
  }

  input(terminal: PointAddress): FieldInput {
    const zone = this.location(terminal).kind === 'Z';
    const present = (state: string): void => this.write(terminal, state);
    const contact = (closed: boolean): void => present(!closed ? 'N' : zone ? 'A' : 'S');
    return {
      contact,
      volts: (volts) => (zone ? contact(volts > 0) : present(stateAt(volts))),
      measure: (engineering) => contact(engineering !== 0),
      fail: (fault) => present(zone ? 'F' : fault === 'open' ? 'O' : 'S'),
    };
  }

  output(terminal: PointAddress): () => number {
    const { number } = this.location(terminal);
    return () => this.board.output(number);
  }

  causes(address: PointAddress): Cause[] {
    const location = locationOf(this.board.program, address);
    return location ? causesOf(this.board, location) : [];
  }

  unsimulated(address: PointAddress): string | undefined {
    const { program, network, station } = this.board;
    if (!/^([OVT]\d+|INF|IR\d+)$/.test(address)) return undefined;
    if (program.halted) return `${program.halted}, so it does not run`;
    const read = [...stationsRead(program.source).keys()].filter((each) => each !== program.address);
    const shared = read.find((each) => network.at(station, each).length > 1);
    return shared === undefined
      ? undefined
      : `Two controllers have address ${shared}: their collisions are not simulated`;
  }

  inspect(topic: string): unknown {
    return inspectBoard(this.board, topic);
  }

  snapshot(): BoardSnapshot {
    return this.board.snapshot();
  }

  restore(snapshot: unknown): void {
    this.board.restore(snapshot as BoardSnapshot);
  }

  private applyForces(): void {
    this.board.logic.hold(new Map(this.board.state.held));
    this.board.wake();
  }

  private location(address: PointAddress): PointLocation {
    const location = locationOf(this.board.program, address);
    if (!location) throw new InputError(`${this.controller.id} (IO-NET) has no point "${address}"`);
    return location;
  }
}

function stateFrom<S extends string>(value: Value, states: Record<S, string>): S {
  const letter = String(value).toUpperCase();
  if (Object.hasOwn(states, letter)) return letter as S;
  throw new InputError(`${JSON.stringify(value)} is not one of: ${Object.keys(states).join(', ')}`);
}

function bitFrom(value: Value): number {
  if (typeof value !== 'number') throw new InputError(`"${value}" is not true or false`);
  return Number(value !== 0);
}
