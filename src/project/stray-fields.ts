// A field that this version does not know rides along. In a scenario it may be a misspelt one, such as "For", and then
// the scenario would check less than its author meant.
import { diffChars } from 'diff';
import type { z } from '../core/schema';
import type { Fault, Rule, Scenario, Step } from './project';
import { ruleSchema, scenarioSchema, stepSchema } from './schema';
import { isObject } from './shape';

export interface StrayField {
  name: string;
  /** The field that it is probably meant to be. */
  meant?: string;
  /** Its value can move to `meant`, which has none. */
  correctable: boolean;
  /** It looks like something to do or to check, and not like a remark. */
  matters: boolean;
  message: string;
}

type Shape = Record<string, z.ZodType>;

/** Nothing that is played depends on these. */
const REMARKS = ['name', 'note'];
/** A word near one of these means it even with a time that is wrongly written. Near "for" are too many other words. */
const TIMES = ['within', 'start'];

/** The scenario's own fields, without its steps'. */
export function strayInScenario(scenario: Scenario): StrayField[] {
  return strayIn(scenario, 'a scenario', scenarioSchema, byAddress);
}

export function strayInStep(step: Step): StrayField[] {
  return strayIn(step, 'a step', stepSchema, (value) => byAddress(value) || isDuration(value));
}

/** A drift is only its rate. More beside that has always been let through, so it is no reason to fail. */
export function strayInFault(fault: Fault | 'none'): StrayField[] {
  const names = typeof fault === 'object' ? Object.keys(fault).filter((name) => name !== 'drift') : [];
  return names.map((name) => {
    const message = `"${name}" is not a field of a drift, so nothing acts on it. "drift" is the change in an hour.`;
    return { name, correctable: false, matters: false, message };
  });
}

export function strayInRule(rule: Rule): StrayField[] {
  const isCondition = (value: unknown): boolean => [value].flat().some(byAddress);
  return strayIn(rule, 'a rule', ruleSchema, (value) => isCondition(value) || isDuration(value));
}

function isDuration(value: unknown): boolean {
  return stepSchema.shape.wait.safeParse(value).success;
}

function strayIn(holder: object, what: string, schema: z.ZodObject, acts: (value: unknown) => boolean): StrayField[] {
  const shape: Shape = schema.shape;
  const unknown = Object.entries(holder).filter(([name, value]) => !Object.hasOwn(shape, name) && value !== undefined);
  return unknown.map(([name, value]) => {
    const meant = fieldMeant(name, value, shape);
    const matters = acts(value) || (meant !== undefined && !REMARKS.includes(meant));
    const advice = meant ? `: write "${meant}"` : matters ? ', so nothing acts on it' : '. It is kept as it is.';
    const correctable = !!meant && !(meant in holder) && schema.safeParse({ ...holder, [meant]: value }).success;
    return { name, meant, correctable, matters, message: `"${name}" is not a field of ${what}${advice}` };
  });
}

/** The field that has the same letters, or else nearly the same and would take this value. */
function fieldMeant(name: string, value: unknown, shape: Shape): string | undefined {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  if (Object.hasOwn(shape, letters)) return letters;
  const takes = (known: string): boolean =>
    shape[known]!.safeParse(value).success || (TIMES.includes(known) && /^\d/.test(String(value)));
  return Object.keys(shape).find((known) => isNear(letters, known) && takes(known));
}

/** At most two letters are added or left out, which covers one that is changed or moved. */
function isNear(a: string, b: string): boolean {
  return diffChars(a, b, { maxEditLength: 2 }) !== undefined;
}

/** Values by address, as a setup or a step has them. */
function byAddress(value: unknown): boolean {
  return isObject(value) && Object.keys(value).some((key) => key.includes('/'));
}
