// What reaches a controller late: copies of other points, watchdogs and blinking flags.
import { joinAddress, type Address } from '../../../core/address';
import type { Blink, Latency, Range, Received, Signal, Watchdog } from '../../../core/neutral/signal';
import type { FieldControl } from './field';
import { bitOf, FALSE, not, TRUE, type Bit } from './gates';
import type { FreeNumber } from './likeness';
import { setTiming, type Clock, type Group, type Machine, type Move, type Register } from './machine';
import { binary, bitsOfValue, flagNum, widthOf, type Num, type Numbers } from './numbers';
import type { Scan } from './scan';

/** A late copy is followed through the tests that are made of it, each by itself. */
interface Answer {
  /** The test, of the copy and of its source. */
  copy: Bit;
  source: Bit;
  /** Of the value that the copy has after a power-up. */
  atPowerUp: boolean;
  /** The source has changed, and the copy may not have followed yet. */
  pending: Register;
  /** It changed again meanwhile, so until it has settled the copy may be either way. */
  again: Register;
  /** The promised time is running. It may run out in vain while the way is not ready. */
  timing: Register;
  clock: Clock;
}

export interface Copy {
  /** Its value alone, which may then change at will; and what ties that to its source. */
  group: Group;
  line: Group;
  /** The field input that it is a copy of, if it is of one, and the most that it lags by. */
  control?: FieldControl;
  lag: number;
  source: Signal;
  registers: Register[];
  num: Num;
  listener: Scan;
  needs: Bit;
  ready: Bit;
  answers: Map<Bit, Answer>;
}

export class Messages {
  readonly copies: Copy[] = [];
  private readonly waits = new Map<string, { register: Register; condition: Bit }>();

  constructor(
    private readonly machine: Machine,
    private readonly numbers: Numbers,
    private readonly faults: boolean,
  ) {}

  get free(): FreeNumber[] {
    return this.copies.map(({ registers, num }) => ({ registers, num, move: this.machine.arrival }));
  }

  /** The tests that are made of the copies, and of their sources. */
  get tests(): Bit[] {
    return this.copies.flatMap(({ answers }) => [...answers.values()].flatMap(({ copy, source }) => [copy, source]));
  }

  /** The lines that carry what these groups alone decide. */
  linesFrom(sources: ReadonlySet<Group>): Group[] {
    const isOfThese = ({ source }: Answer): boolean => {
      const groups = [...this.machine.groupsIn([source])];
      return groups.length > 0 && groups.every((group) => sources.has(group));
    };
    return this.copies.flatMap(({ line, answers }) => ([...answers.values()].some(isOfThese) ? line : []));
  }

  received(listener: Scan, signal: Received & { range: Range }): Num {
    const { machine } = this;
    const latency = this.faults ? signal.faulted : signal.healthy;
    const needs = listener.shown(signal.needs, Boolean);
    const ready = needs === TRUE && latency.ready === 0 ? TRUE : this.onceHeld(needs, latency.ready, false);
    const sender = signal.source.kind === 'remote' ? signal.source.controller : '';
    const batch = JSON.stringify([sender, listener.id, latency.most]);
    const group = machine.group({ batch });
    const line = machine.group({ batch, beside: group, needs: [group, ...machine.groupsIn([ready])] });
    const registers = bitsOfValue(signal.initial, widthOf(signal.range)).map((bit) => machine.register(group, bit));
    machine.loosen(registers, machine.arrival);
    const num = binary(
      registers.map(({ bit }) => bit),
      signal.range,
    );
    const [lag, source] = [latency.most, signal.source];
    const copy: Copy = { group, line, lag, source, registers, num, listener, needs, ready, answers: new Map() };
    this.copies.push(copy);

    const indexOf = (value: number): number => value & (2 ** registers.length - 1);
    num.onFlag = (flag, isOn) => {
      if (copy.answers.has(flag)) return;
      const ofSource = listener.shown(source, (value) => isOn(indexOf(value)));
      line.needs.push(...machine.groupsIn([ofSource]));
      copy.answers.set(flag, this.answer(copy, flag, ofSource, isOn(indexOf(signal.initial)), latency));
    };
    return registers.length === 1 ? flagNum(this.numbers.flag(num)) : num;
  }

  /** `either` gives a flag that may change at any moment. */
  watchdog(listener: Scan, signal: Watchdog, either: () => Bit): Bit {
    const { gates } = this.machine;
    const holds = (condition: Watchdog['heard']): Bit => gates.and(listener.shown(condition, Boolean), listener.power);
    const lost = this.onceHeld(holds(signal.silent), signal.raises, false);
    const heard = this.onceHeld(holds(signal.heard), signal.clears, true);
    return heard === TRUE ? FALSE : gates.or(lost, gates.and(not(heard), either()));
  }

  blink({ longestGap, shortestOn }: Blink): Bit {
    const { machine } = this;
    const on = machine.register(machine.group({ batch: 'blink' }), true);
    const flips = machine.loosen([on], machine.arrival);
    machine.clock(on.group, 'gap', not(on.bit), { most: longestGap, unsettles: true });
    const lasted = machine.clock(on.group, 'blink', TRUE, { least: shortestOn, lead: shortestOn });
    const [falls, rises] = [on.bit, not(on.bit)].map((was) => machine.gates.and(was, flips));
    setTiming(machine.arrival, lasted, { due: falls, start: rises });
    return on.bit;
  }

  /** Once every source's moves are known. */
  finish(controls: ReadonlyMap<Address, FieldControl>): void {
    const { machine } = this;
    const { gates, field } = machine;
    for (const copy of this.copies) {
      const { source, group, line } = copy;
      copy.control = source.kind === 'remote' ? controls.get(joinAddress(source.controller, source.point)) : undefined;
      group.beside = copy.control?.registers[0]!.group;
      if (copy.control && copy.lag < Infinity) group.tiedBy = line;
      else group.needs.push(line);
    }
    const inField = machine.after(field);
    for (const { register, condition } of this.waits.values())
      if (inField(condition) !== condition) field.next.set(register, gates.and(register.bit, inField(condition)));
    const restarts = (listener: Scan): Bit => gates.xor(listener.power, inField(listener.power));
    for (const { registers, listener } of this.copies)
      for (const register of restarts(listener) === FALSE ? [] : registers)
        field.next.set(register, gates.select(restarts(listener), bitOf(register.initial), register.bit));

    for (const move of machine.moves) {
      const after = machine.after(move);
      for (const copy of this.copies)
        for (const answer of copy.answers.values()) {
          if (move === machine.arrival) this.arrive(copy, answer, after);
          this.followSource(move, answer, after(answer.source), move === field ? restarts(copy.listener) : FALSE);
        }
    }
  }

  private answer({ line, ready }: Copy, copy: Bit, source: Bit, atPowerUp: boolean, latency: Latency): Answer {
    const { machine } = this;
    const differs = machine.initially(source) !== atPowerUp;
    const pending = machine.register(line, differs);
    const timing = ready === TRUE ? pending : machine.register(line, differs);
    const { least, most } = latency;
    const clock = machine.clock(line, 'message', timing.bit, { least, most, unsettles: true });
    // Few proofs depend on a copy's changing only once, so this has a group of its own.
    const again = machine.register(machine.group({ needs: [line], beside: line }));
    return { copy, source, atPowerUp, pending, again, timing, clock };
  }

  private arrive({ line, needs, ready }: Copy, answer: Answer, after: (bit: Bit) => Bit): void {
    const { machine } = this;
    const { gates, arrival } = machine;
    const { pending, again, timing } = answer;
    const settles = machine.choice(line, arrival);
    const lapses = timing === pending ? FALSE : machine.choice(line, arrival);
    const [stillPending, stillAgain] = [gates.and(pending.bit, not(settles)), gates.and(again.bit, not(settles))];
    const stillTiming = gates.and(timing.bit, not(settles), not(lapses));
    arrival.next.set(pending, stillPending).set(again, stillAgain).set(timing, stillTiming);
    const differs = gates.xor(after(answer.copy), answer.source);
    const isRight = gates.or(stillAgain, not(gates.xor(differs, stillPending)));
    const isInTime = gates.implies(gates.and(after(ready), stillPending), stillTiming);
    arrival.guards.push({ holds: gates.and(isRight, isInTime), owners: [line] });
    setTiming(arrival, answer.clock, { due: gates.and(timing.bit, not(again.bit), settles) });
    const isLost = gates.and(pending.bit, not(needs));
    const stays = not(gates.xor(after(answer.copy), answer.copy));
    line.calm.push(not(stillTiming), not(gates.xor(stillPending, isLost)), gates.implies(isLost, stays));
  }

  private followSource(move: Move, answer: Answer, sourceAfter: Bit, restarts: Bit): void {
    const { gates } = this.machine;
    const changes = gates.xor(answer.source, sourceAfter);
    const [pending, again, timing] = [answer.pending, answer.again, answer.timing].map(
      (register) => move.next.get(register) ?? register.bit,
    ) as [Bit, Bit, Bit];
    const forgets = gates.and(restarts, gates.or(pending, changes, gates.xor(sourceAfter, bitOf(answer.atPowerUp))));
    const start = gates.or(changes, forgets);
    if (start === FALSE) return;
    move.next.set(answer.again, gates.or(again, gates.and(changes, pending), forgets));
    move.next.set(answer.pending, gates.or(pending, start)).set(answer.timing, gates.or(timing, start));
    setTiming(move, answer.clock, { ...move.timings.get(answer.clock), start });
  }

  /** A flag that is set by the time that a condition has held for so long, and drops with it. */
  private onceHeld(condition: Bit, most: number, fromPowerUp: boolean): Bit {
    const { machine } = this;
    const { gates, arrival } = machine;
    if (condition === FALSE || (condition === TRUE && fromPowerUp)) return condition;
    const key = JSON.stringify([condition, most, fromPowerUp]);
    if (!this.waits.has(key)) {
      const group = machine.group({ batch: key, needs: [...machine.groupsIn([condition])] });
      const register = machine.register(group, fromPowerUp && machine.initially(condition));
      arrival.next.set(register, gates.or(register.bit, gates.and(condition, machine.choice(group, arrival))));
      machine.clock(group, 'wait', gates.and(condition, not(register.bit)), { most, unsettles: true });
      this.waits.set(key, { register, condition });
    }
    return this.waits.get(key)!.register.bit;
  }
}
