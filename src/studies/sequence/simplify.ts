// Shortens a condition but keeps its author's shape: a part goes only where a decision diagram shows that it decides nothing.
import { operate } from '../../core/neutral/operate';
import type { Signal } from '../../core/neutral/signal';
import { ALL, Diagrams, NONE, TooLarge, type Bdd } from '../bdd';
import {
  all,
  group,
  isTest,
  negated,
  partsOf,
  rebuilt,
  testsIn,
  type Condition,
  type Group,
  type Test,
} from './condition';

/** The work allowed for one question, in the store's checks. Past it, the condition stays as it was written. */
const MOST_CHECKS = 8;

export class Simplifier {
  private checks = 0;
  private store?: Diagrams;

  /** The result is the same as the condition wherever `given` holds. */
  simplify(condition: Condition, given: Condition = true): Condition {
    const tests = testsIn(condition);
    if (given === true && new Set(tests.map(({ subject }) => subject)).size === tests.length) return condition;
    const shortest = this.asking([condition, given], (coding) => {
      const care = coding.of(given);
      const shorten = (longer: Condition): Condition => {
        const shorter = factored(pruned(longer, care, coding), coding);
        return testsIn(shorter).length < testsIn(longer).length ? shorten(shorter) : shorter;
      };
      return shorten(condition);
    });
    return shortest ?? condition;
  }

  /** False only if it surely cannot. */
  canHold(condition: Condition): boolean {
    return this.asking([condition], (coding) => coding.of(condition) !== NONE) ?? true;
  }

  /** True only if they surely are. */
  areSame(a: Condition, b: Condition): boolean {
    return !this.canHold(all(a, negated(b))) && !this.canHold(all(b, negated(a)));
  }

  private asking<T>(conditions: readonly Condition[], ask: (coding: Coding) => T): T | undefined {
    this.checks = 0;
    this.store ??= new Diagrams(() => {
      if (++this.checks > MOST_CHECKS) throw new TooLarge();
    });
    try {
      return ask(new Coding(this.store, conditions.flatMap(testsIn)));
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return (this.store = undefined);
    }
  }
}

/** A value that stands for all those that no test tells from it, and when the subject has it. */
interface Case {
  value: number;
  when: Bdd;
}

/** Gives each subject one case at a time, so "above 6" rules out "below 3", and one state another. */
class Coding {
  /** By subject and lag. */
  private readonly cases = new Map<Signal, Case[][]>();
  private readonly known = new Map<Condition, Bdd>();

  constructor(
    readonly diagrams: Diagrams,
    tests: readonly Test[],
  ) {
    const values = new Map<Signal, Set<number>[]>();
    for (const test of tests) {
      if (!values.has(test.subject)) values.set(test.subject, []);
      const telling = (values.get(test.subject)![test.lag] ??= new Set());
      for (const value of valuesTelling(test)) telling.add(value);
    }
    let variable = 0;
    const casesOf = (telling: Set<number>): Case[] => {
      let left = ALL;
      return [...telling].map((value, place) => {
        const when = place === telling.size - 1 ? left : diagrams.and(left, diagrams.literal(variable++));
        left = diagrams.without(left, when);
        return { value, when };
      });
    };
    for (const [subject, byLag] of values) this.cases.set(subject, byLag.map(casesOf));
  }

  of(condition: Condition): Bdd {
    if (!this.known.has(condition)) this.known.set(condition, this.build(condition));
    return this.known.get(condition)!;
  }

  private build(condition: Condition): Bdd {
    const { diagrams } = this;
    if (typeof condition === 'boolean') return condition ? ALL : NONE;
    if (isTest(condition)) {
      const cases = this.cases.get(condition.subject)![condition.lag]!;
      const passing = cases.filter(({ value }) => passes(condition, value));
      return passing.reduce((sum, { when }) => diagrams.or(sum, when), NONE);
    }
    const parts = condition.parts.map((part) => this.of(part));
    if (condition.kind === 'all') return parts.reduceRight((a, b) => diagrams.and(a, b));
    if (condition.kind === 'any') return parts.reduceRight((a, b) => diagrams.or(a, b));
    return parts.reduceRight((a, b) => diagrams.select(b, diagrams.not(a), a), condition.kind === 'odd' ? NONE : ALL);
  }
}

function valuesTelling(test: Test): number[] {
  const [low, high] = test.kind === 'state' ? test.among : [test.limit.range[0] - 1, test.limit.range[0] + 1];
  return Array.from({ length: high - low + 1 }, (_, place) => low + place);
}

function passes(test: Test, value: number): boolean {
  if (test.kind === 'state') return test.states.includes(value);
  const [limit] = test.limit.range;
  if (test.relation === '≠') return value !== limit;
  return operate({ kind: 'compare', comparator: test.relation }, [value, limit]) === 1;
}

/** A part matters only where its neighbours leave the question open, so it is judged there. */
function pruned(condition: Condition, care: Bdd, coding: Coding): Condition {
  const { diagrams } = coding;
  const holds = diagrams.and(care, coding.of(condition));
  if (holds === NONE || holds === care) return holds !== NONE;
  if (typeof condition === 'boolean' || isTest(condition)) return condition;
  const parts = [...condition.parts];
  const open = (part: Condition): Bdd => {
    if (condition.kind === 'all') return coding.of(part);
    return condition.kind === 'any' ? diagrams.not(coding.of(part)) : ALL;
  };
  const before = [care];
  for (const part of parts) before.push(diagrams.and(before.at(-1)!, open(part)));
  let after = ALL;
  for (let place = parts.length - 1; place >= 0; place--) {
    const matters = diagrams.and(before[place]!, after);
    parts[place] = matters === NONE ? condition.kind === 'all' : pruned(parts[place]!, matters, coding);
    after = diagrams.and(after, open(parts[place]!));
  }
  return rebuilt(condition, parts);
}

/** (A and B) or (A and C) becomes A and (B or C). Only what every part has comes out, so nothing nests deeper. */
function factored(given: Condition, coding: Coding): Condition {
  if (typeof given === 'boolean' || isTest(given)) return given;
  const condition = rebuilt(
    given,
    given.parts.map((part) => factored(part, coding)),
  );
  if (typeof condition === 'boolean' || (condition.kind !== 'all' && condition.kind !== 'any')) return condition;
  const inner: Group['kind'] = condition.kind === 'all' ? 'any' : 'all';
  const lists = condition.parts.map((part) => partsOf(part, inner));
  const has = (list: readonly Condition[], wanted: Condition): boolean =>
    list.some((part) => coding.of(part) === coding.of(wanted));
  const common = lists[0]!.filter((part) => lists.every((list) => has(list, part)));
  if (common.length === 0) return condition;
  const rests = lists.map((list) =>
    group(
      inner,
      list.filter((part) => !has(common, part)),
    ),
  );
  return group(inner, [...common, group(condition.kind, rests)]);
}
