// A condition as it will be put into words: tests, joined by "all of" and "any of", with no "not" above a test.
import { BIT } from '../../core/neutral/build';
import type { Comparator, Range, Signal } from '../../core/neutral/signal';

export type Condition = boolean | Test | Group | Parity;
export type Test = StateTest | LimitTest;

interface Tested {
  subject: Signal;
  /** How many scans ago. It is 0 where a scan's lag changes nothing but the timing. */
  lag: number;
}

/** A flag, or something else with few values, has one of these. */
export interface StateTest extends Tested {
  kind: 'state';
  states: readonly number[];
  among: Range;
}

export type Relation = Comparator | '≠';

/** A number against a limit that no scan changes. */
export interface LimitTest extends Tested {
  kind: 'limit';
  relation: Relation;
  limit: Signal;
}

export interface Group {
  kind: 'all' | 'any';
  parts: readonly Condition[];
}

/** So many of its parts hold. */
export interface Parity {
  kind: 'odd' | 'even';
  parts: readonly Condition[];
}

const OPPOSITES = { '<': '>=', '<=': '>', '=': '≠', '≠': '=', '>=': '<', '>': '<=' } as const;

export function opposite(relation: Relation): Relation {
  return OPPOSITES[relation];
}

export function isTest(condition: Condition): condition is Test {
  return typeof condition === 'object' && 'subject' in condition;
}

export function partsOf(condition: Condition, kind: Group['kind']): readonly Condition[] {
  return typeof condition === 'object' && condition.kind === kind ? condition.parts : [condition];
}

export function stateTest(subject: Signal, lag: number, among: Range, holds: (state: number) => boolean): Condition {
  const every = Array.from({ length: among[1] - among[0] + 1 }, (_, place) => among[0] + place);
  const states = every.filter(holds);
  if (states.length === 0 || states.length === every.length) return states.length > 0;
  return { kind: 'state', subject, lag, states, among };
}

export function flagTest(subject: Signal, lag = 0): Condition {
  return stateTest(subject, lag, BIT, (state) => state === 1);
}

export function all(...parts: Condition[]): Condition {
  return group('all', parts);
}

export function any(...parts: Condition[]): Condition {
  return group('any', parts);
}

/** Groups of its own kind are opened, and tests of one subject's states become one test. */
export function group(kind: Group['kind'], given: readonly Condition[]): Condition {
  const neutral = kind === 'all';
  const parts: Condition[] = [];
  for (const part of given.flatMap((each) => partsOf(each, kind))) {
    const place = parts.findIndex((other) => isStateTest(other) && isStateTest(part) && isSameSubject(other, part));
    if (place < 0) parts.push(part);
    else parts[place] = merged(kind, parts[place] as StateTest, part as StateTest);
  }
  if (parts.includes(!neutral)) return !neutral;
  const open = parts.filter((part) => part !== neutral);
  return open.length > 1 ? { kind, parts: open } : (open[0] ?? neutral);
}

export function parity(kind: Parity['kind'], given: readonly Condition[]): Condition {
  let isOdd = kind === 'odd';
  const parts = given.flatMap((part) => {
    if (typeof part === 'boolean' ? part : part.kind === 'even') isOdd = !isOdd;
    if (typeof part === 'boolean') return [];
    return part.kind === 'odd' || part.kind === 'even' ? part.parts : [part];
  });
  if (parts.length > 1) return { kind: isOdd ? 'odd' : 'even', parts };
  const only = parts[0] ?? false;
  return isOdd ? only : negated(only);
}

export function either(choice: Condition, whenSo: Condition, otherwise: Condition): Condition {
  return any(all(choice, whenSo), all(negated(choice), otherwise));
}

export function negated(condition: Condition): Condition {
  if (typeof condition === 'boolean') return !condition;
  switch (condition.kind) {
    case 'state':
      return stateTest(condition.subject, condition.lag, condition.among, (state) => !condition.states.includes(state));
    case 'limit':
      return { ...condition, relation: opposite(condition.relation) };
    case 'all':
    case 'any':
      return { kind: condition.kind === 'all' ? 'any' : 'all', parts: condition.parts.map(negated) };
    default:
      return { ...condition, kind: condition.kind === 'odd' ? 'even' : 'odd' };
  }
}

export function rebuilt({ kind }: Group | Parity, parts: readonly Condition[]): Condition {
  return kind === 'all' || kind === 'any' ? group(kind, parts) : parity(kind, parts);
}

/** What is left of it where some subjects are in known states. */
export function assuming(condition: Condition, stateOf: (test: StateTest) => number | undefined): Condition {
  if (typeof condition === 'boolean' || condition.kind === 'limit') return condition;
  if (condition.kind !== 'state')
    return rebuilt(
      condition,
      condition.parts.map((part) => assuming(part, stateOf)),
    );
  const state = stateOf(condition);
  return state === undefined ? condition : condition.states.includes(state);
}

export function testsIn(condition: Condition): Test[] {
  if (typeof condition === 'boolean') return [];
  return isTest(condition) ? [condition] : condition.parts.flatMap(testsIn);
}

export function isStateTest(condition: Condition): condition is StateTest {
  return typeof condition === 'object' && condition.kind === 'state';
}

export function isSameSubject(a: Test, b: Test): boolean {
  return a.subject === b.subject && a.lag === b.lag;
}

function merged(kind: Group['kind'], a: StateTest, b: StateTest): Condition {
  const holds = (state: number): boolean =>
    [a, b][kind === 'all' ? 'every' : 'some'](({ states }) => states.includes(state));
  return stateTest(a.subject, a.lag, a.among, holds);
}
