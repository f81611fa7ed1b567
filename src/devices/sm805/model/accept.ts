// A cell takes what any type of point could hold there, so that a line can be filled in any order.
// Whether the value suits the line's type is for `check` to say.
import { InputError } from '../../../core/errors';
import { signedWord, wholeNumber, type Value } from '../../../core/value';
import { CALCULATION_NAMES } from './calculations';
import { HW_TYPES, LABELS, LINES, plainWord, POINT_TYPES, SAMPLE, UNITS } from './codes';
import type { StoredLetter } from './line';

export const LONGEST_NAME = 64;

type Accept = (given: Value) => Value;
type Words = readonly (readonly [string, Value])[];

const named = (names: readonly string[]): Words => names.map((name) => [name, name]);
const meaning = (value: Value, ...words: string[]): Words => words.map((word) => [word, value]);
const numbered = (...words: string[]): Words => words.map((word, value) => [word, value]);
const YES_NO = [...meaning(1, 'yes', 'true', 'on', 'y'), ...meaning(0, 'no', 'false', 'off', 'n')];

/** `expected` ends the sentence of the error. */
function cell(expected: string, words: Words, number?: (given: number) => Value): Accept {
  const byWord = new Map(words.map(([word, value]) => [plainWord(word), value]));
  return (given) => {
    const asNumber = typeof given === 'number' || /^[+-]?\d+$/.test(given.trim()) ? Number(given) : undefined;
    const value = asNumber === undefined ? byWord.get(plainWord(String(given))) : number?.(asNumber);
    if (value === undefined) throw new InputError(`${JSON.stringify(given)} is not ${expected}`);
    return value;
  };
}

function upTo(max: number): (given: number) => number {
  return (given) => wholeNumber(given, 0, max);
}

function word(given: number): number {
  if (!Number.isInteger(given))
    throw new InputError(`${given} is not a whole number: give counts, before DEC.PT. places the decimal point`);
  return wholeNumber(given, -32768, 32767);
}

function sampleType(given: number): number {
  const known = Object.values<number>(SAMPLE).includes(given);
  if (known || (Number.isInteger(given) && given >= 0 && given <= LINES)) return given;
  throw new InputError(`${given} is not 0, a line from 1 to ${LINES}, or one of 250 to 254`);
}

function name(given: Value): string {
  const text = String(given)
    .replace(/[\p{Cc}\u00a0]+/gu, ' ')
    .trim();
  if (text.length > LONGEST_NAME) throw new InputError(`A name has at most ${LONGEST_NAME} characters`);
  return text;
}

const WORD = cell('a whole number', [], word);
const STATES: Words = LABELS.flatMap((pair) => numbered(...pair));

const ACCEPT: Record<StoredLetter, Accept> = {
  A: name,
  C: cell('a whole number or a state', [...YES_NO, ...STATES], (given) =>
    given > 32767 && given <= 0xffff && Number.isInteger(given) ? signedWord(given) : word(given),
  ),
  L: WORD,
  M: WORD,
  N: cell(
    'En or Dis',
    [...YES_NO, ...meaning(1, 'En', 'Enable', 'Enabled'), ...meaning(0, 'Dis', 'Di', 'Ds', 'Disable', 'Disabled')],
    upTo(1),
  ),
  P: cell(`one of ${HW_TYPES.join(', ')}`, [
    ...named(HW_TYPES),
    ...meaning('CALC-PT', 'CALC', 'Calculated'),
    ...meaning('EXP I/O', 'EXP', 'Expansion', 'Expansion I/O'),
  ]),
  Q: cell(`one of ${POINT_TYPES.join(', ')}`, [
    ...named(POINT_TYPES),
    ...meaning('DIG IN', 'DI', 'Digital in'),
    ...meaning('DIG OUT', 'DO', 'Digital out'),
    ...meaning('ANL IN', 'AI', 'Analog in'),
    ...meaning('ANL OUT', 'AO', 'Analog out'),
    ...meaning('PWI 3-15', 'PWI'),
  ]),
  R: WORD,
  S: cell(
    `a module's address, or one of ${CALCULATION_NAMES.join(', ')}`,
    [...named(CALCULATION_NAMES), ['CLIP', 'CLIP-A']],
    upTo(255),
  ),
  T: WORD,
  U: WORD,
  V: WORD,
  W: WORD,
  X: cell('a line number', [], upTo(LINES)),
  Y: cell('INVERT or NO-INVRT', [...YES_NO, ...numbered('NO-INVRT', 'INVERT'), ['NO INVERT', 0]], upTo(1)),
  Z: cell(
    `a LabelSel from 0 to 8, or one of the units ${[...new Set(UNITS)].join(', ')}`,
    [...named(UNITS), ['InH2O', 'InH20'], ['', 'blank'], ...numbered(...LABELS.map((pair) => pair.join('/')))],
    upTo(UNITS.length - 1),
  ),
  AB: cell('daily or none', numbered('daily', 'none'), upTo(1)),
  AC: cell('a number of decimals', [], upTo(5)),
  AD: cell('0 to 3', [...numbered('none', 'major', 'minor', 'both'), ['major & minor', 3]], upTo(3)),
  AE: cell('one of 0, 1, 2, 4, 6', [], upTo(7)),
  AF: cell('a number of seconds', [], upTo(32767)),
  AG: cell('a sample type', [], sampleType),
  AH: cell('0 or 1', numbered('normal', 'min & max'), upTo(1)),
};

/** The value that the cell holds when this is typed into it. */
export function acceptCell(letter: StoredLetter, given: Value): Value {
  return ACCEPT[letter](given);
}
