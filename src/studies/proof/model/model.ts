// The part of a site that one rule depends on, as a machine. Whatever the simulation can do, the machine can do too.
import { joinAddress, POWER, type Address } from '../../../core/address';
import { namedValues } from '../../../core/format';
import type { Outside, Range, Signal } from '../../../core/neutral/signal';
import { toValue, type Value } from '../../../core/value';
import { familyOf } from '../../../devices/families';
import { requireMember, requirePoint } from '../../../project/points';
import { peersOf, type Project } from '../../../project/project';
import { checksOf, type Check, type CompiledRule } from '../../../project/rules';
import { Field } from './field';
import { bitOf, not, TRUE, type Bit } from './gates';
import { keepOneOfEachKind } from './likeness';
import { blankMove, functionsOf, Machine, setTiming, type Clock, type Move, type Register } from './machine';
import { Messages } from './messages';
import { binary, flagNum, Numbers, widthOf, type Num } from './numbers';
import { Scan, type Surroundings, type Test } from './scan';
import { Schedules } from './schedules';

/** The moves that can be made at certain moments, for one condition of the rule's `when`. They change nothing. */
export interface Goals {
  /** The condition holds. */
  holds: Move;
  /** The rule is judged by it. */
  applies: Move;
  broken: Move;
  /** The time for which it has held, with no `unless`. */
  window: Clock;
}

export class Model implements Surroundings {
  readonly machine = new Machine();
  readonly numbers = new Numbers(this.machine.gates);
  readonly faults: boolean;
  readonly field: Field;
  readonly messages: Messages;
  readonly schedules = new Schedules(this.machine);
  readonly goals: Goals[];
  private readonly scans = new Map<string, Scan | undefined>();
  private readonly drifts: Register[] = [];

  constructor(
    private readonly project: Project,
    rule: CompiledRule,
  ) {
    const { machine } = this;
    const { gates } = machine;
    this.faults = rule.faults;
    this.field = new Field(project, this, (address) => limitsIn(rule, address));
    this.messages = new Messages(machine, this.numbers, this.faults);

    const all = (condition: readonly Check[]): Bit => gates.and(...condition.map((check) => this.check(check)));
    const [excused, expected] = [gates.or(...rule.unless.map(all)), all(rule.expect)];
    // A state is judged if it lasts to the end of its millisecond, so a clock must be able to go one further.
    const age = machine.clock(machine.group(), 'age', TRUE, { least: rule.after + 1 });
    this.goals = rule.when.map(all).map((holds) => {
      const running = gates.and(holds, not(excused));
      const window = machine.clock(machine.group(), 'window', running, { least: rule.within + 1 });
      const clocks = rule.after > 0 ? [window, age] : [window];
      const broken = goal(gates.and(running, not(expected)), clocks);
      return { holds: goal(holds, []), applies: goal(running, clocks), broken, window };
    });
    this.finish();
  }

  /** The ids of the controllers that take part. */
  get controllers(): string[] {
    return [...this.scans.keys()];
  }

  /** The faults of this point are left out of the model. */
  leavesOut(controller: string, point: string): boolean {
    return this.scans.get(controller)?.program.leftOut.includes(point) ?? false;
  }

  outside(scan: Scan, signal: Signal & Exclude<Outside, { kind: 'opaque' | 'remote' }>): Num {
    switch (signal.kind) {
      case 'input':
        return this.field.input(scan.id, signal);
      case 'received':
        return this.messages.received(scan, signal);
      case 'watchdog':
        return flagNum(this.messages.watchdog(scan, signal, () => this.eitherWay(`The moment of "${signal.name}"`)));
      case 'blink':
        return flagNum(this.messages.blink(signal));
      case 'schedule':
        return flagNum(this.schedules.flag(scan, signal));
    }
  }

  remote(controller: string, point: string, test: Test): Bit {
    return this.point(joinAddress(controller, point), test, (value) => test(Number(value)));
  }

  drifting(name: string, range: Range): Num {
    const group = this.machine.group({ opaque: name });
    const registers = Array.from({ length: widthOf(range) }, () => this.machine.register(group));
    this.drifts.push(...registers);
    return binary(
      registers.map(({ bit }) => bit),
      range,
    );
  }

  private check({ address, point, holds }: Check): Bit {
    const states = namedValues(point.format).map(({ value }) => value);
    const hasNames = point.format.kind === 'choice' && typeof states[0] === 'string';
    return this.point(
      address,
      (value, signal) => holds(valuesOf(signal)?.[value] ?? (hasNames ? states[value]! : value)),
      holds,
      true,
    );
  }

  /** `ofSignal` tests the point's signal, and `ofValue` the point's own value where it has no signal. */
  private point(
    address: Address,
    ofSignal: (value: number, signal: Signal) => boolean,
    ofValue: (value: Value) => boolean,
    isExact = false,
  ): Bit {
    const { gates } = this.machine;
    const { controller, point } = requirePoint(this.project, address);
    const [power, isOutput] = [this.field.power(controller.id), point.terminal?.direction === 'output'];
    if (point.address === POWER) return gates.select(power, bitOf(ofValue(1)), bitOf(ofValue(0)));
    if (isOutput && this.field.isPlant(controller.id))
      return this.numbers.test(this.field.plantSignal(address), ofValue)!;
    const scan = this.scanOf(controller.id);
    const signal = scan?.program.signal(point.address);
    if (!scan && point.terminal?.direction === 'input') this.field.offer(address, point.terminal);
    if (!scan || !signal || (isExact && this.field.isBlurred(address)))
      return this.eitherWay(`${point.name} in ${controller.id} (${controller.model})`);
    const shown = scan.shown(signal, (value) => ofSignal(value, signal));
    return isOutput ? gates.select(power, shown, bitOf(ofValue(0))) : shown;
  }

  private eitherWay(name: string): Bit {
    return this.numbers.flag(this.drifting(name, [0, 1]));
  }

  private scanOf(id: string): Scan | undefined {
    if (!this.scans.has(id)) {
      const controller = requireMember(this.project, id);
      const program = familyOf(controller).neutral?.(controller, peersOf(this.project, controller));
      this.scans.set(id, program && new Scan(id, program, this.field.power(id), this));
    }
    return this.scans.get(id);
  }

  private finish(): void {
    const { machine } = this;
    const scans = (): Scan[] => [...this.scans.values()].filter((scan) => scan !== undefined);
    while (scans().some((scan) => scan.catchUp()));
    this.schedules.finish();
    const controls = [...this.field.controls.values()].map((control) => ({ ...control, move: machine.field }));
    const goals = this.goals.flatMap(({ holds, applies, broken }) => [holds, applies, broken]);
    const readers = [
      ...[...machine.moves.filter(({ actors }) => actors), ...goals].flatMap(functionsOf),
      ...this.messages.tests,
    ];
    keepOneOfEachKind(machine, this.numbers, [...controls, ...this.messages.free], readers);
    for (const scan of scans()) scan.finish();
    for (const move of machine.moves) machine.loosen(this.drifts, move);
    this.messages.finish(this.field.controls);
    for (const scan of scans()) scan.wakeUp();
    machine.startClocks();
  }
}

function goal(holds: Bit, due: readonly Clock[]): Move {
  const move = blankMove();
  move.guards.push({ holds, owners: [] });
  for (const clock of due) setTiming(move, clock, { due: TRUE });
  return move;
}

function valuesOf(signal: Signal): readonly Value[] | undefined {
  return signal.kind === 'input' ? signal.values : undefined;
}

function limitsIn(rule: CompiledRule, address: Address): number[] {
  const expected = checksOf(rule).flatMap((check) => (check.address === address ? check.expected : []));
  return expected.map(toValue).filter((value) => typeof value === 'number');
}
