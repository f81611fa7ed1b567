// What one move does to sets of states. The relation is kept in a few pieces, and a variable is quantified as soon as no
// later piece reads it.
import { ALL, type Bdd, type Diagrams } from '../../bdd';

/** A piece ends once one more conjunct, or all its conjuncts together, have made this many nodes. */
const [MOST_FOR_ONE, MOST_FOR_ALL] = [4000, 60_000];

export interface Variables {
  /** Those of the registers that the move assigns. Each one's next value has the variable after it. */
  assigned: readonly number[];
  /** Choices, and registers that are not followed. */
  free: readonly number[];
  /** So many at the top say what the move does with the clocks. */
  labels: number;
}

export class Relation {
  /** The lowest in the order first. */
  private readonly conjuncts: Bdd[];
  /** Each with the variables that are done with after it, going forward and going back. */
  private readonly pieces: { bdd: Bdd; forward: Bdd; backward: Bdd }[];
  readonly toNext: (states: Bdd) => Bdd;
  readonly toPresent: (states: Bdd) => Bdd;

  constructor(
    private readonly bdds: Diagrams,
    conjuncts: readonly Bdd[],
    { assigned, free, labels }: Variables,
  ) {
    const measured = [...new Set(conjuncts)]
      .map((bdd) => ({ bdd, support: bdds.support(bdd) }))
      .map((conjunct) => ({ ...conjunct, bottom: Math.max(-1, ...conjunct.support) }))
      .sort((a, b) => b.bottom - a.bottom);
    this.conjuncts = measured.map(({ bdd }) => bdd);
    const pieces = joined(bdds, measured, new Set(free));
    const supports = pieces.map((bdd) => bdds.support(bdd));
    const doneAt = (place: number, variables: readonly number[]): Bdd =>
      bdds.variables(
        variables.filter(
          (each) =>
            Math.max(
              supports.findLastIndex((support) => support.has(each)),
              0,
            ) === place,
        ),
      );
    const after = [...assigned.map((variable) => variable + 1), ...Array(labels).keys()];
    this.pieces = pieces.map((bdd, place) => ({
      bdd,
      forward: doneAt(place, [...free, ...assigned]),
      backward: doneAt(place, [...free, ...after]),
    }));
    const isAssigned = new Set(assigned);
    this.toNext = bdds.renaming((variable) => (isAssigned.has(variable) ? variable + 1 : variable));
    this.toPresent = bdds.renaming((variable) => (isAssigned.has(variable - 1) ? variable - 1 : variable));
  }

  /** From present states to labels and next states. */
  forward(states: Bdd): Bdd {
    return this.pieces.reduce((rest, { bdd, forward }) => this.bdds.andExists(rest, bdd, forward), states);
  }

  /** From a set of present states, labels and next states, to the present ones that the move fits. */
  backward(pairs: Bdd): Bdd {
    return this.pieces.reduce((rest, { bdd, backward }) => this.bdds.andExists(rest, bdd, backward), pairs);
  }

  /** The free variables, labels and next states that the move allows in one state. */
  from(state: ReadonlyMap<number, boolean>): Bdd {
    const { bdds } = this;
    const given = bdds.restricting(state);
    return this.conjuncts.reduce((rest, bdd) => bdds.and(rest, given(bdd)), ALL);
  }
}

/** A free variable that only one piece reads is quantified in it. */
function joined(bdds: Diagrams, conjuncts: readonly { bdd: Bdd; support: Set<number> }[], free: Set<number>): Bdd[] {
  const [firstUse, lastUse] = [new Map<number, number>(), new Map<number, number>()];
  conjuncts.forEach(({ support }, place) => {
    for (const variable of support) {
      if (!firstUse.has(variable)) firstUse.set(variable, place);
      lastUse.set(variable, place);
    }
  });
  const pieces: Bdd[] = [];
  let [piece, begunAt, sizeThen] = [ALL, 0, bdds.size];
  conjuncts.forEach(({ bdd, support }, place) => {
    const isOver = (variable: number): boolean =>
      free.has(variable) && lastUse.get(variable) === place && firstUse.get(variable)! >= begunAt;
    const join = (): Bdd => bdds.andExists(piece, bdd, bdds.variables([...support].filter(isOver)));
    const before = bdds.size;
    const longer = join();
    const isFull = piece !== ALL && (bdds.size - before > MOST_FOR_ONE || bdds.size - sizeThen > MOST_FOR_ALL);
    if (isFull) {
      pieces.push(piece);
      [piece, begunAt, sizeThen] = [ALL, place, bdds.size];
    }
    piece = isFull ? join() : longer;
  });
  return [...pieces, piece];
}
