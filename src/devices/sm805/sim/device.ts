import type { Cause, Device, FieldInput, Host, Timer } from '../../../core/device';
import { InputError } from '../../../core/errors';
import type { Remap } from '../../../core/family';
import { clamp, type Value } from '../../../core/value';
import { requireAddress } from '../model/address';
import type { Sm805 } from '../model/controller';
import { isBlank, isOutput, lineFrom, resolutionOf, STORED_LETTERS, tableOf, type Line } from '../model/line';
import { linesByRegister } from '../model/points';
import { remapTable } from '../model/references';
import { formatRegister, isInRange, registerOf } from '../model/registers';
import { FULL_SCALE_VOLTS, OUTPUT_FULL_SCALE, rawFor } from '../model/scaling';
import { ACCESS, STATION_POINTS, STATION_SETTINGS, stationSetting } from '../model/station';
import { requireLevel } from './access';
import { causesOf } from './causes';
import { SCAN_PERIOD } from './clock';
import { registerIndex } from './memory';
import { Op } from './scan';
import { slotOf, type Slot } from './slots';
import { RunningRtu, type UnitSnapshot } from './unit';

interface Force {
  value: Value;
  /** What a setting goes back to. */
  beneath: Value;
}

interface Snapshot {
  unit: UnitSnapshot;
  forces: [string, Force][];
  powered: boolean;
  hasRun: boolean;
}

export class Sm805Device implements Device<Sm805> {
  private readonly unit: RunningRtu;
  private readonly timer: Timer;
  private forces = new Map<string, Force & { slot: Slot }>();
  private powered = false;
  private hasRun = false;

  constructor(
    private controller: Sm805,
    private readonly host: Host,
  ) {
    this.unit = new RunningRtu(controller);
    this.timer = host.timer(() => this.step());
  }

  power(on: boolean): void {
    // Before the first power-up there is nothing to forget, and a scenario may have preset totals.
    if (on && this.hasRun) this.unit.restart(tableOf(this.controller));
    this.powered = on;
    this.hasRun ||= on;
    this.timer.at(Infinity);
    this.settle();
  }

  probe(point: string): () => Value {
    return this.slot(point).read;
  }

  write(point: string, value: Value): void {
    if (isOperators(point)) requireLevel(this.unit.settings.access, ACCESS.edit, 'change anything');
    this.change(point, value);
    this.settle();
  }

  force(point: string, value: Value): void {
    if (STATION_POINTS[point] && STATION_POINTS[point].role !== 'setting') throw new InputError('It cannot be forced');
    const slot = this.slot(point);
    const beneath = this.forces.get(point)?.beneath ?? slot.read();
    slot.write(value);
    this.forces.set(point, { slot, value: slot.read(), beneath });
    if (slot.word !== undefined) this.unit.memory.pinned[slot.word] = 1;
    this.settle();
  }

  release(point: string): void {
    const force = this.forces.get(point);
    if (!force) return;
    this.forces.delete(point);
    if (force.slot.word !== undefined) this.unit.memory.pinned[force.slot.word] = 0;
    // A calculation's state goes on from where it was held. All else goes back.
    if (!this.isCalculatedValue(force.slot)) force.slot.write(force.beneath);
    this.settle();
  }

  configure(controller: Sm805, moved?: Remap): void {
    const before = this.controller;
    this.controller = controller;
    if (moved) this.unit.renumber(moved);
    const old = moved ? remapTable(tableOf(before), moved) : tableOf(before);
    for (const line of before.lines === controller.lines ? [] : tableOf(controller)) {
      const changed = STORED_LETTERS.filter((letter) => line[letter] !== old[line.number - 1]![letter]);
      // The point is gone, or another has taken its line. Neither may inherit a latched state or a total.
      if ((changed.includes('A') && changed.length > 1) || (changed.length > 0 && isBlank(line))) {
        this.unit.memory.clearLine(line.number);
        this.unit.setCell(line.number, 'C', line.C);
      }
      for (const letter of changed) this.change(`${letter}${line.number}`, line[letter]);
    }
    // An output that no line drives any more would stay as it last was.
    for (const [register, lines] of linesByRegister(before))
      if (lines.some(isOutput) && !linesByRegister(controller).get(register)?.some(isOutput)) this.change(register, 0);
    for (const address of STATION_SETTINGS) {
      const value = stationSetting(controller, address);
      if (value !== stationSetting(before, address)) this.change(address, value);
    }
    this.settle();
  }

  input(terminal: string): FieldInput {
    const target = requireAddress(terminal);
    if (target.kind !== 'register') throw new InputError(`${terminal} is not an input terminal`);
    const { write } = this.slot(terminal);
    if (target.register.bit !== undefined) {
      const contact = (closed: boolean): void => write(Number(closed));
      return {
        contact,
        volts: (volts) => contact(volts >= FULL_SCALE_VOLTS / 2),
        measure: (value) => contact(value !== 0),
        fail: (fault) => contact(fault === 'short'),
      };
    }
    const index = registerIndex(target.register);
    const reader = (): Line => {
      const row = this.unit.program.rows.find(({ op, register }) => op === Op.ReadWord && register === index);
      return row ? this.unit.line(row.line) : { ...lineFrom(undefined, 0), W: 3 };
    };
    const volts = (volts: number): void => {
      const { lowest, fullScale } = resolutionOf(reader());
      write(clamp(Math.round((volts / FULL_SCALE_VOLTS) * fullScale), lowest, fullScale));
    };
    return {
      volts,
      contact: (closed) => volts(closed ? FULL_SCALE_VOLTS : 0),
      measure(engineering) {
        const line = reader();
        write(rawFor(line, engineering * 10 ** line.AC));
      },
      // A broken loop carries no current, and a shorted transmitter all that the supply gives.
      fail: (fault) => volts(fault === 'open' ? 0 : FULL_SCALE_VOLTS),
    };
  }

  output(terminal: string): () => number {
    const target = requireAddress(terminal);
    if (target.kind !== 'register') throw new InputError(`${terminal} is not an output terminal`);
    const read = this.probe(terminal) as () => number;
    return target.register.bit === undefined ? () => (read() * FULL_SCALE_VOLTS) / OUTPUT_FULL_SCALE : read;
  }

  causes(point: string): Cause[] {
    if (!this.powered) return [{ point: 'power' }];
    return causesOf(this.unit, requireAddress(point));
  }

  unsimulated(point: string): string | undefined {
    const target = requireAddress(point);
    if (target.kind !== 'cell' || target.letter !== 'C') return undefined;
    const register = registerOf(this.unit.line(target.number));
    return register && !isInRange(register) ? `The simulation has no register ${formatRegister(register)}` : undefined;
  }

  clockSet(): void {
    this.unit.clock.set(this.host.clock + this.unit.settings.clockOffset);
  }

  inspect(topic: string): unknown {
    if (topic === 'history') return this.unit.history.file();
    if (topic === 'alarms') return { alarm: this.unit.memory.alarm.slice(), unack: this.unit.memory.unack.slice() };
    return undefined;
  }

  snapshot(): Snapshot {
    const forces = [...this.forces].map(([point, { value, beneath }]): [string, Force] => [point, { value, beneath }]);
    return { unit: this.unit.snapshot(), forces, powered: this.powered, hasRun: this.hasRun };
  }

  restore(snapshot: unknown): void {
    const { unit, forces, powered, hasRun } = snapshot as Snapshot;
    this.unit.restore(unit);
    this.forces = new Map(forces.map(([point, force]) => [point, { ...force, slot: this.slot(point) }]));
    Object.assign(this, { powered, hasRun });
  }

  private step(): void {
    const { host } = this;
    this.unit.step(host.clock);
    if (this.forces.size > 0) this.hold();
    this.timer.at(host.now + SCAN_PERIOD);
  }

  private slot(point: string): Slot {
    return slotOf(this.unit, this.host, requireAddress(point));
  }

  private change(point: string, value: Value): void {
    const slot = this.slot(point);
    slot.write(value);
    const force = this.forces.get(point);
    if (force) force.beneath = slot.read();
  }

  private isCalculatedValue({ word }: Slot): boolean {
    return this.unit.program.rows.some(({ target }) => target === word);
  }

  private hold(): void {
    for (const { slot, value } of this.forces.values()) if (slot.read() !== value) slot.write(value);
  }

  /** After any change from outside: puts the forces back, and starts or stops the scan. */
  private settle(): void {
    this.hold();
    if (!this.powered) this.unit.memory.dropOutputs();
    if (!this.powered || !this.unit.settings.station['station.scan']) this.timer.at(Infinity);
    else if (this.timer.due === Infinity) {
      this.clockSet();
      this.timer.at(this.host.now + SCAN_PERIOD);
    }
  }
}

/** Reached through the unit's screen, and so behind its passwords. The field and the DIP switch are not. */
function isOperators(point: string): boolean {
  const { kind } = requireAddress(point);
  return kind === 'cell' || (kind === 'station' && point !== 'station.logOn' && point !== 'station.dipSwitch2');
}

export interface AlarmStates {
  /** By line number: NORMAL, HIGH or LOW, and 1 while unacknowledged. */
  alarm: Uint8Array;
  unack: Uint8Array;
}
