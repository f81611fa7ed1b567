// One controller's scan, as a move. Scans that change nothing are left out: the controller rests until something wakes it.
import { operate } from '../../../core/neutral/operate';
import type { Countdown, NeutralProgram, Operation, Outside, Range, Signal } from '../../../core/neutral/signal';
import { bitOf, FALSE, not, TRUE, type Bit } from './gates';
import { setTiming, type Clock, type Group, type Guard, type Machine, type Move, type Register } from './machine';
import { binary, bitsOfValue, fixed, flagNum, widthOf, type Num, type Numbers } from './numbers';

export type Test = (value: number) => boolean;

/** The rest of the site, as a controller meets it. */
export interface Surroundings {
  machine: Machine;
  numbers: Numbers;
  outside(scan: Scan, signal: Signal & Exclude<Outside, { kind: 'opaque' | 'remote' }>): Num;
  remote(controller: string, point: string, test: Test): Bit;
  /** A number that may change at any moment. */
  drifting(name: string, range: Range): Num;
  faults: boolean;
}

const IS_ON: Test = (value) => value !== 0;

export class Scan {
  private readonly move: Move;
  /** A scan is on its way, one period after the last or sooner after a wake. */
  private readonly awake: Register;
  private readonly clock: Clock;
  /** Each register of its own, and what it holds while the power is off. */
  private readonly own = new Map<Register, Bit>();
  /** What starts each countdown. */
  private readonly starts = new Map<Group, Bit>();
  /** By the ticks that they count from: timers that start in one scan have the same way to go to the next tick. */
  private readonly phases = new Map<string, { lead: number }>();
  private readonly values = new Map<Signal, Num>();
  private readonly kept = new Map<Signal, Map<number, Num>>();
  private readonly drifts = new Map<Signal, Num>();
  /** What may lead back to a signal that is being worked on. */
  private readonly postponed: (() => void)[] = [];

  constructor(
    readonly id: string,
    readonly program: NeutralProgram,
    readonly power: Bit,
    private readonly site: Surroundings,
  ) {
    const { machine } = site;
    const { period } = program;
    this.awake = machine.register(machine.group({ needs: [...machine.groupsIn([power])] }), true);
    this.move = machine.move(this.awake.group);
    const running = machine.gates.and(this.awake.bit, power);
    const traits = { least: period, most: period, lead: period, unsettles: true };
    this.clock = machine.clock(this.awake.group, `scan of ${id}`, running, traits);
  }

  /** Whether a signal passes a test between two scans, as somebody who reads its point finds it. */
  shown(signal: Signal, test: Test): Bit {
    const { machine, numbers } = this.site;
    if (signal.kind === 'point') return signal.live ? this.shown(signal.value, test) : this.latched(signal, test);
    if (signal.range[0] === signal.range[1]) return bitOf(test(signal.range[0]));
    if ('definition' in signal) return this.shown(signal.definition, test);
    if (signal.kind === 'remote') return this.site.remote(signal.controller, signal.point, test);
    if (signal.kind === 'select') {
      const [flag, a, b] = signal.operands as [Signal, Signal, Signal];
      return machine.gates.select(this.shown(flag, IS_ON), this.shown(a, test), this.shown(b, test));
    }
    if ('operands' in signal) return this.shownResult(signal, test);
    const isOpaque = signal.kind === 'opaque' && (signal.healthy === undefined || this.site.faults);
    if (isOpaque && !this.drifts.has(signal)) {
      this.drifts.set(signal, this.site.drifting(signal.name, signal.range));
      this.visit(signal.inputs);
    }
    return numbers.test(this.drifts.get(signal) ?? this.value(signal), test) ?? this.unknownFlag();
  }

  /** Works out what was put off. Gives whether there was any, as that may have given other controllers more. */
  catchUp(): boolean {
    const hadAny = this.postponed.length > 0;
    for (let work = this.postponed.pop(); work; work = this.postponed.pop()) work();
    return hadAny;
  }

  /** Once all its registers are known: the scan itself, and a power cut. */
  finish(): void {
    const { machine } = this.site;
    const { gates } = machine;
    const { move, awake, power } = this;
    const rests = machine.choice(awake.group, move);
    move.guards.push({ holds: this.clock.running, owners: [] });
    const still: Guard[] = [
      ...[...this.own.keys()].map((own) => ({
        holds: not(gates.xor(own.bit, move.next.get(own)!)),
        owners: [own.group],
      })),
      ...[...this.starts].map(([owner, start]) => ({ holds: not(start), owners: [owner] })),
    ];
    move.rest = { choice: rests, still };
    move.guards.push(...still.map(({ holds, owners }) => ({ holds: gates.implies(rests, holds), owners })));
    move.next.set(awake, not(rests));
    setTiming(move, this.clock, { due: TRUE, start: TRUE });

    const powerAfter = machine.after(machine.field)(power);
    if (powerAfter === power) return;
    for (const [register, whileOff] of this.own) {
      const restarted = gates.select(powerAfter, bitOf(register.initial), whileOff);
      machine.field.next.set(register, gates.select(gates.xor(power, powerAfter), restarted, register.bit));
    }
  }

  /** Once every move is known: any that changes what the scan reads wakes it. So may the time alone. */
  wakeUp(): void {
    const { machine } = this.site;
    const { gates } = machine;
    const { awake } = this;
    const read = gates.support([this.power, ...[...this.own.keys()].map((register) => this.move.next.get(register)!)]);
    const sensed = read
      .flatMap((bit) => machine.registers.get(bit) ?? [])
      .filter((register) => !this.own.has(register));
    for (const move of machine.moves) {
      const changing = sensed.filter((register) => move.next.has(register));
      if (changing.length === 0) continue;
      const woken = move === this.move ? move.next.get(awake)! : gates.or(awake.bit, machine.choice(awake.group, move));
      move.next.set(awake, woken);
      for (const register of changing) {
        const changes = gates.xor(register.bit, move.next.get(register)!);
        move.guards.push({ holds: gates.implies(changes, woken), owners: [awake.group, register.group] });
      }
    }
    machine.move(awake.group).next.set(awake, TRUE);
  }

  /** Adds a condition that every scan meets. */
  require(holds: Bit, owner: Group): void {
    this.move.guards.push({ holds, owners: [owner] });
  }

  /** What a signal is in the scan. */
  private value(signal: Signal): Num {
    if (!this.values.has(signal)) this.values.set(signal, this.work(signal));
    return this.values.get(signal)!;
  }

  private flag(signal: Signal): Bit {
    return this.site.numbers.flag(this.value(signal));
  }

  private work(signal: Signal): Num {
    if (signal.range[0] === signal.range[1]) return fixed(signal.range[0]);
    if ('definition' in signal) return this.value(signal.definition);
    if ('operands' in signal) return this.result(signal);
    switch (signal.kind) {
      case 'constant':
        return fixed(signal.value);
      case 'point':
        return this.value(signal.value);
      case 'previous':
        return this.remember(signal.of, signal.initial, signal.range);
      case 'countdown':
        return flagNum(this.countdown(signal));
      case 'remote':
        return flagNum(this.site.remote(signal.controller, signal.point, IS_ON));
      case 'opaque':
        if (signal.healthy !== undefined && !this.site.faults) return fixed(signal.healthy);
        this.visit(signal.inputs);
        return this.anyValue(signal.name, signal.range);
      default:
        return this.site.outside(this, signal);
    }
  }

  private result(signal: Signal & Operation): Num {
    const { machine, numbers } = this.site;
    const { kind, operands, range } = signal;
    if (isGate(kind))
      return flagNum(
        gate(
          machine,
          kind,
          operands.map((operand) => this.flag(operand)),
        ),
      );
    if (kind === 'select') {
      const flag = this.flag(operands[0]!);
      if (flag === TRUE || flag === FALSE) return this.value(operands[flag === TRUE ? 1 : 2]!);
      if (range[0] >= 0 && range[1] <= 1)
        return flagNum(machine.gates.select(flag, this.flag(operands[1]!), this.flag(operands[2]!)));
    }
    const result = numbers.apply(
      signal,
      operands.map((operand) => this.value(operand)),
      range,
    );
    return result ?? this.anyValue(`Arithmetic on several analog values in ${this.id}`, range);
  }

  /** A test of a result is a test of its operand, where only one of them can change. */
  private shownResult(signal: Signal & Operation, test: Test): Bit {
    const { machine } = this.site;
    const { kind, operands } = signal;
    if (isGate(kind)) {
      const on = gate(
        machine,
        kind,
        operands.map((operand) => this.shown(operand, IS_ON)),
      );
      return machine.gates.select(on, bitOf(test(1)), bitOf(test(0)));
    }
    const [varying, second] = operands.filter(({ range }) => range[0] !== range[1]);
    if (!varying || second) return this.unknownFlag();
    const valuesAt = (value: number): number[] =>
      operands.map((operand) => (operand === varying ? value : operand.range[0]));
    return this.shown(varying, (value) => test(operate(signal, valuesAt(value))));
  }

  /** Of a number, only the test's answer is kept from one scan to the next. */
  private latched(point: Signal & { kind: 'point' }, test: Test): Bit {
    const { machine, numbers } = this.site;
    const { range, initial } = point;
    if (range[0] >= 0 && range[1] <= 1 && (initial === 0 || initial === 1)) {
      const on = numbers.flag(this.remember(point, initial, [0, 1]));
      return machine.gates.select(on, bitOf(test(1)), bitOf(test(0)));
    }
    const register = this.register(machine.group({ needs: [this.awake.group] }), test(initial), test(0));
    this.postponed.push(() => {
      const answer = numbers.test(this.value(point), test) ?? numbers.flag(this.anyValue(point.address, [0, 1]));
      this.move.next.set(register, answer);
    });
    return register.bit;
  }

  private remember(signal: Signal, initial: number, range: Range): Num {
    const { machine, numbers } = this.site;
    if (!this.kept.has(signal)) this.kept.set(signal, new Map());
    const known = this.kept.get(signal)!;
    if (known.has(initial)) return known.get(initial)!;
    const group = machine.group({ needs: [this.awake.group] });
    const registers = bitsOfValue(initial, widthOf(range)).map((bit) => this.register(group, bit, false));
    this.postponed.push(() => {
      const bits = registers.length === 1 ? [this.flag(signal)] : numbers.bitsOf(this.value(signal), registers.length);
      registers.forEach((register, place) => this.move.next.set(register, bits[place]!));
    });
    known.set(
      initial,
      binary(
        registers.map(({ bit }) => bit),
        range,
      ),
    );
    return known.get(initial)!;
  }

  private countdown(signal: Countdown): Bit {
    const { machine } = this.site;
    const { gates } = machine;
    const { length, ticks } = signal;
    const timing = this.register(machine.group({ needs: [this.awake.group] }), false, false);
    const due = gates.and(timing.bit, machine.choice(timing.group, this.move));
    const running = gates.and(timing.bit, not(due));
    // Its clock counts from the tick before the start. The scan that finds the time up may come up to a period late.
    const least = length + (ticks?.period ?? 0);
    const most = least + (ticks ? this.program.period - 1 : 0);
    const clock = machine.clock(timing.group, 'timer', gates.and(timing.bit, this.power), { least, most });
    const grid = JSON.stringify(ticks ?? null);
    if (!this.phases.has(grid)) this.phases.set(grid, { lead: ticks ? ticks.period - 1 : 0 });
    this.postponed.push(() => {
      const start = this.flag(signal.start);
      this.move.next.set(timing, gates.or(start, gates.and(running, not(this.flag(signal.cancel)))));
      setTiming(this.move, clock, { due, early: running, start, phase: this.phases.get(grid)! });
      clock.repeats = gates.support([start]).includes(timing.bit);
      this.starts.set(timing.group, start);
    });
    return running;
  }

  private register(group: Group, initial: boolean, cleared: boolean): Register {
    const register = this.site.machine.register(group, initial);
    this.own.set(register, this.program.retains ? register.bit : bitOf(cleared));
    return register;
  }

  /** A new value in each scan. */
  private anyValue(name: string, range: Range): Num {
    const { machine } = this.site;
    const group = machine.group({ opaque: name });
    return binary(
      Array.from({ length: widthOf(range) }, () => machine.choice(group, this.move)),
      range,
    );
  }

  private unknownFlag(): Bit {
    return this.site.numbers.flag(this.site.drifting(`A value in ${this.id}`, [0, 1]));
  }

  /** The field inputs behind what is opaque play no part in a proof, but a search at random works them. */
  private visit(signals: readonly Signal[]): void {
    this.postponed.push(() => signals.forEach((signal) => this.value(signal)));
  }
}

type GateKind = 'not' | 'and' | 'or' | 'xor';

function isGate(kind: string): kind is GateKind {
  return ['not', 'and', 'or', 'xor'].includes(kind);
}

function gate({ gates }: Machine, kind: GateKind, flags: Bit[]): Bit {
  if (kind === 'not') return not(flags[0]!);
  return kind === 'xor' ? flags.reduce((a, b) => gates.xor(a, b)) : gates[kind](...flags);
}
