// The followed part of a machine, as diagrams: sets of states, and what each move does to them.
import { ALL, Diagrams, NONE, type Bdd } from '../../bdd';
import { FALSE, TRUE, type Bit } from '../model/gates';
import { concerns, isWaived, type Guard, type Machine, type Move, type Register, type Timing } from '../model/machine';
import type { Focus, SearchClock } from './focus';
import { orderOf } from './order';
import { Relation } from './relation';
import type { Search } from './search';

/** A move, as far as it is followed. */
export interface Step {
  move: Move;
  assigned: Register[];
  guards: Bit[];
  /** By search clock. */
  timings: Timing[];
  /** The functions in `timings` that can go either way. Each has a variable, above all others. */
  labels: Bit[];
  /** By label: it is of a search clock that is followed before the window too. */
  isThroughout: boolean[];
}

/** How each label of a step falls, where that is known. */
export type Labels = readonly (boolean | undefined)[];

type Successors = { labels: Labels; states: Bdd }[];

export class Space {
  readonly bdds: Diagrams;
  readonly searchClocks: SearchClock[];
  /** Which search clock is the window's, or -1 if that is not followed. */
  readonly window: number;
  /** Those of the moves that can do anything here. */
  readonly steps: Step[];
  readonly goal: Step;
  readonly registers: Register[];
  /** The variable of each register and each choice. A followed register's next value has the one after. */
  readonly variableOf = new Map<Bit, number>();
  readonly of: (bit: Bit) => Bdd;
  private readonly relations = new Map<Step, Relation>();
  private readonly known = new Map<Step, Map<number, Successors>>();
  private readonly machine: Machine;
  private readonly focus: Focus;
  /** By variable. */
  private readonly pins = new Map<number, boolean>();

  /**
   * In a space that is pinned, the inputs that are not followed stay as they are at power-up. So it has fewer runs than
   * the machine. `asked` are further functions that `of` will be asked for.
   */
  constructor({ machine, focus, moves, goal, check }: Search, isPinned: boolean, asked: readonly Bit[] = []) {
    this.machine = machine;
    this.focus = focus;
    const bdds = (this.bdds = new Diagrams(check));
    this.searchClocks = focus.searchClocks;
    this.window = this.searchClocks.findIndex(({ clocks }) => clocks[0] === focus.window);
    this.registers = [...focus.groups].flatMap(({ registers }) => registers);
    this.steps = moves
      .filter((move) => concerns(move, focus.groups))
      .map((move) => this.stepOf(move))
      .filter(({ assigned }) => assigned.length > 0);
    this.goal = this.stepOf(goal);

    const all = [...this.steps, this.goal];
    const ties = all.flatMap(({ move, assigned, guards, labels }) => [
      ...assigned.map((register) => [register.bit, move.next.get(register)!]),
      ...[...guards, ...labels].map((bit) => [bit]),
    ]);
    let next = Math.max(...all.map(({ labels }) => labels.length));
    for (const variable of orderOf(machine, [
      ...this.registers.map(({ bit }) => [bit]),
      ...ties,
      ...asked.map((bit) => [bit]),
    ])) {
      this.variableOf.set(variable, next);
      const group = machine.groupOf.get(variable)!;
      if (isPinned && !focus.groups.has(group) && group.batch) this.pins.set(next, machine.initially(variable));
      next += this.isState(variable) ? 2 : 1;
    }
    const leaf = (bit: Bit): Bdd => {
      const variable = this.variableOf.get(bit)!;
      const pin = this.pins.get(variable);
      return pin === undefined ? bdds.literal(variable) : pin ? ALL : NONE;
    };
    this.of = machine.gates.folding(
      NONE,
      leaf,
      (a, b) => bdds.and(a, b),
      (f) => bdds.not(f),
    );
  }

  get initial(): Bdd {
    return this.bdds.cube(this.registers.map(({ bit, initial }) => [this.variableOf.get(bit)!, initial]));
  }

  isState(variable: Bit): boolean {
    return this.machine.registers.has(variable) && this.focus.groups.has(this.machine.groupOf.get(variable)!);
  }

  /** The states that a step leads to, for each way that its labels can fall. */
  successors(step: Step, states: Bdd, inWindow: boolean): Successors {
    const { bdds } = this;
    const relation = this.relationOf(step);
    const split = (rest: Bdd, labels: Labels): Successors => {
      const label = labels.length;
      if (rest === NONE) return [];
      if (label === step.labels.length) return [{ labels, states: relation.toPresent(rest) }];
      const [low, high] = [bdds.low(rest, label), bdds.high(rest, label)];
      if (!inWindow && !step.isThroughout[label]) return split(bdds.or(low, high), [...labels, undefined]);
      return [...split(low, [...labels, false]), ...split(high, [...labels, true])];
    };
    if (!this.known.has(step)) this.known.set(step, new Map());
    const [known, key] = [this.known.get(step)!, inWindow ? states : -states];
    if (!known.has(key)) known.set(key, split(relation.forward(states), []));
    return known.get(key)!;
  }

  /** The states that a step with no labels leads to. */
  image(step: Step, from: Bdd): Bdd {
    return this.successors(step, from, true)[0]?.states ?? NONE;
  }

  /** The states in which a step can be taken. */
  enabling(step: Step): Bdd {
    return this.predecessors(step, [], ALL, ALL);
  }

  /** Those of `among` from which a step can lead into `states`. */
  predecessors(step: Step, labels: Labels, states: Bdd, among: Bdd): Bdd {
    return this.relationOf(step).backward(this.bdds.and(among, this.arriving(step, labels, states)));
  }

  /** All the ways for a step to lead from one state into `states`: its choices, what is not followed, the next state. */
  ways(step: Step, labels: Labels, from: ReadonlyMap<number, boolean>, states: Bdd): Bdd {
    const { bdds } = this;
    const arriving = bdds.restricting(from)(this.arriving(step, labels, states));
    return bdds.and(bdds.and(this.relationOf(step).from(from), bdds.cube(this.pins)), arriving);
  }

  private arriving(step: Step, labels: Labels, states: Bdd): Bdd {
    const fallen = labels.flatMap((value, label) => (value === undefined ? [] : [[label, value] as const]));
    return this.bdds.and(this.bdds.cube(fallen), this.relationOf(step).toNext(states));
  }

  private stepOf(move: Move): Step {
    const { gates } = this.machine;
    const { groups } = this.focus;
    const timings = this.searchClocks.map(({ clocks, bounds }): Timing => {
      const own = clocks.flatMap((clock) => move.timings.get(clock) ?? []);
      const [first] = own;
      return {
        due: (bounds.has('least') && first?.due) || FALSE,
        early: (bounds.has('early') && first?.early) || FALSE,
        start: clocks[0] === this.focus.window ? FALSE : gates.or(...own.map(({ start }) => start)),
        // A search clock that only has to stay below a limit is at its worst when it starts from 0.
        phase: first && (bounds.has('least') || bounds.has('early')) ? first.phase : { lead: 0 },
      };
    });
    const followed = (guards: readonly Guard[]): Bit[] =>
      guards.flatMap((guard) =>
        guard.owners.every((owner) => groups.has(owner)) && !isWaived(guard, groups) ? guard.holds : [],
      );
    // To stay awake for nothing is the same as to rest and be woken at once, so the search is spared it.
    const restsIfStill = move.rest ? [gates.implies(gates.and(...followed(move.rest.still)), move.rest.choice)] : [];
    const labelsOf = (some: Timing[]): Bit[] => some.flatMap(({ due, early, start }) => [due, early, start]);
    const labels = [...new Set(labelsOf(timings))].filter((bit) => bit !== FALSE && bit !== TRUE);
    const throughout = labelsOf(timings.filter((_, searchClock) => this.searchClocks[searchClock]!.throughout));
    return {
      move,
      timings,
      assigned: this.registers.filter((register) => move.next.has(register)),
      guards: [...followed(move.guards), ...restsIfStill],
      labels,
      isThroughout: labels.map((label) => throughout.includes(label)),
    };
  }

  private relationOf(step: Step): Relation {
    if (!this.relations.has(step)) this.relations.set(step, this.build(step));
    return this.relations.get(step)!;
  }

  private build({ move, assigned, guards, labels }: Step): Relation {
    const { bdds, variableOf } = this;
    const variables = assigned.map(({ bit }) => variableOf.get(bit)!);
    const conjuncts = [
      ...assigned.map((register, place) =>
        bdds.same(bdds.literal(variables[place]! + 1), this.of(move.next.get(register)!)),
      ),
      ...labels.map((label, place) => bdds.same(bdds.literal(place), this.of(label))),
      ...guards.map(this.of),
    ];
    const free = [...variableOf].flatMap(([bit, variable]) => (this.isState(bit) ? [] : variable));
    return new Relation(bdds, conjuncts, { assigned: variables, free, labels: labels.length });
  }
}
