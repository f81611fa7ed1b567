// A Calculated Point as a formula, both ways. Only the steps are stored, so the two can never disagree.
import { InputError } from '../../../../core/errors';
import { fromEngineering } from '../../../../core/format';
import type { AsiController } from '../../model/controller';
import type { Instance } from '../../model/instance';
import { find } from '../../model/settings';
import { termsOf, type Operand, type Term } from '../../objects/calculated-point/term';
import { termFormat } from '../../objects/calculated-point/units';
import { workingRange } from '../../objects/input/transmitter';
import { assemble } from './assemble';
import { toCounts, WORD, type InCounts } from './counts';
import { nameOf, namesFor } from './names';
import { parseFormula } from './parse';
import { overflowIn, rangeOf, type Range } from './range';
import { writeTerm } from './write';

export interface CompiledFormula {
  /** Every variable and step, by key. */
  settings: Record<string, string>;
  /** What had to be rounded. */
  notes: string[];
}

function read(instance: Instance, text: string): InCounts {
  return toCounts(parseFormula(text, namesFor(instance)));
}

/** Throws an `InputError` that says why, if the firmware cannot work it out. */
export function compileFormula(instance: Instance, text: string): CompiledFormula {
  const { term, notes } = read(instance, text);
  const settings = assemble(term);
  const middle = (operand: Operand): Range | undefined => {
    const [least, most] = rangeOfPoint(instance.memory.controller, operand) ?? [];
    return least === undefined ? undefined : [(least + most!) >> 1, (least + most!) >> 1];
  };
  const overflow = overflowIn(term, middle);
  if (overflow)
    throw new InputError(
      `With each point in the middle of its range, ${describeOverflow(instance, overflow)}. Scale it down in the same term`,
    );
  return { settings, notes };
}

export interface WrittenFormula {
  text: string;
  /** What the result's counts are worth, where its units do not say, and where it could overflow. */
  notes: string[];
}

/** The formula that gives what the steps give in Result low. Nothing, if no formula does exactly. */
export function formulaOf(instance: Instance): WrittenFormula | undefined {
  const term = termsOf(instance).get('Result low');
  if (!term) return undefined;
  const byName = (operand: Operand): string => nameOf(instance, operand);
  const byLetter = ({ variable }: Operand): string => variable!;
  for (const text of [false, true].flatMap((inCounts) => [byName, byLetter].map((by) => writeTerm(term, by, inCounts))))
    try {
      const again = read(instance, text);
      if (giveTheSame(term, again.term)) return { text, notes: notesOn(instance, term, again.scale) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  return undefined;
}

const SHORT = 24;

/** With its points' names if that is short, and else with their variables. Empty if the steps have no formula. */
export function shortFormula(instance: Instance): string {
  const term = termsOf(instance).get('Result low');
  if (!term) return '';
  const named = writeTerm(term, (operand) => nameOf(instance, operand));
  return named.length <= SHORT ? named : writeTerm(term, ({ variable }) => variable!);
}

function notesOn(instance: Instance, term: Term, scale: number | undefined): string[] {
  const overflow = overflowIn(term, (operand) => rangeOfPoint(instance.memory.controller, operand));
  const step = scale && Number(scale.toPrecision(3));
  const counted = step === 1 ? 'a whole number: its fraction is dropped' : `in counts of ${step}`;
  return [
    ...(step && !termFormat(term).units ? [`The result is ${counted}.`] : []),
    ...(overflow ? [`At the end of its points’ ranges, ${describeOverflow(instance, overflow)}.`] : []),
  ];
}

function describeOverflow(instance: Instance, { part, reaches }: { part: Term; reaches: number }): string {
  const text = writeTerm(part, (operand) => nameOf(instance, operand));
  return `${text} comes to ${reaches} counts, and a word holds ${reaches < 0 ? WORD.min : WORD.max}`;
}

function rangeOfPoint(controller: AsiController, { handle }: Operand): Range | undefined {
  const { instance, row } = find(controller, handle) ?? {};
  if (!instance || !row) return undefined;
  if (instance.object.code === 'INP' && row.key === 'value') return workingRange(instance);
  const format = instance.format(row);
  return instance.object.code === 'PID' && row.key === 'analogOutput' ? [0, fromEngineering(100, format)] : undefined;
}

/** Tries both on values that share no factors, so that a division in another place shows. */
function giveTheSame(a: Term, b: Term): boolean {
  return [7, 1013, -2741, 30_011].every((first) => {
    const values = new Map<string | undefined, number>();
    const valueOf = ({ handle, variable }: Operand): Range => {
      const key = handle || variable;
      if (!values.has(key)) values.set(key, Math.round(first / (1 + 0.37 * values.size)) + values.size);
      return [values.get(key)!, values.get(key)!];
    };
    return rangeOf(a, valueOf)?.[0] === rangeOf(b, valueOf)?.[0];
  });
}
