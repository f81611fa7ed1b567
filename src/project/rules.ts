// Rules: what a site must always do. See docs/reference/rules.md.
import type { Address } from '../core/address';
import { InputError } from '../core/errors';
import type { Point } from '../core/point';
import { parseDuration } from '../core/time';
import type { Value } from '../core/value';
import { matcher } from './expectation';
import type { Follow } from './follow';
import { requirePoint } from './points';
import type { Condition, Expected, Project, Rule } from './project';
import { strayInRule } from './stray-fields';

/** One point of a condition. */
export interface Check {
  /** In its canonical spelling. */
  address: Address;
  point: Point;
  expected: Expected;
  holds(found: Value): boolean;
}

/** A rule, ready to be judged. Times are in milliseconds. */
export interface CompiledRule {
  name: string;
  /** A rule with no `when` has one condition here, with nothing in it. */
  when: Check[][];
  unless: Check[][];
  expect: Check[];
  within: number;
  after: number;
  faults: boolean;
}

export type Clause = 'when' | 'unless';

export function conditionsOf(rule: Rule, clause: Clause): Condition[] {
  return [rule[clause] ?? []].flat();
}

export function checksOf({ when, unless, expect }: CompiledRule): Check[] {
  return [...when.flat(), ...unless.flat(), ...expect];
}

/** Throws an `InputError` for a rule that would not check what its author meant. */
export function compileRule(project: Project, rule: Rule): CompiledRule {
  const misspelt = strayInRule(rule).find(({ matters }) => matters);
  if (misspelt) throw new InputError(misspelt.message);
  const compile = (condition: Condition, clause: string): Check[] => {
    // Beside others, an empty one would quietly make them all idle.
    const mayBeEmpty = clause === 'when' && conditionsOf(rule, clause).length === 1;
    if (Object.keys(condition).length === 0 && !mayBeEmpty) throw new InputError(`"${clause}" names no point`);
    return Object.entries(condition).map(([address, expected]) => checkOf(project, address, expected));
  };
  const when = conditionsOf(rule, 'when').map((condition) => compile(condition, 'when'));
  return {
    name: rule.name,
    when: when.length > 0 ? when : [[]],
    unless: conditionsOf(rule, 'unless').map((condition) => compile(condition, 'unless')),
    expect: compile(rule.expect, 'expect'),
    within: parseDuration(rule.within ?? '0s'),
    after: parseDuration(rule.after ?? '0s'),
    faults: rule.faults ?? false,
  };
}

/** Those of a project's rules that can be judged. The project's check reports the others. */
export function validRules(project: Project): CompiledRule[] {
  return (project.rules ?? []).flatMap((rule) => {
    try {
      return [compileRule(project, rule)];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** Equal for two rules that have the same name and ask the same, once `follow` has respelt the first's addresses. */
export function meaningOf({ when, unless, expect, ...rest }: CompiledRule, follow: Follow = (same) => same): string {
  const spelt = (condition: readonly Check[]): unknown =>
    condition.map(({ address, expected }) => [follow(address), expected]);
  return JSON.stringify([rest, when.map(spelt), unless.map(spelt), spelt(expect)]);
}

function checkOf(project: Project, given: Address, expected: Expected): Check {
  const { address, point } = requirePoint(project, given);
  try {
    return { address, point, expected, holds: matcher(point, expected) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${given}: ${error.message}`) : error;
  }
}
