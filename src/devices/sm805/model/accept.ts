// What Table 1 stores, by the manual's column letters (4.2.1): each column's blank value, its limits and its words.
// A cell takes what any type of point could hold there, so that a line can be filled in any order.
// Whether the value suits the line's type is for `check` to say.
import { InputError } from '../../../core/errors';
import type { NumberFormat } from '../../../core/format';
import { signedWord, wholeNumber, type Value } from '../../../core/value';
import { CALCULATION_NAMES, type CalculationName } from './calculations';
import { HW_TYPES, LABELS, LINES, plainWord, POINT_TYPES, SAMPLE, UNITS, type HwType, type PointType } from './codes';

export const LONGEST_NAME = 64;

interface Column<T extends Value> {
  blank: T;
  accept(given: Value): T;
  /** How the sheet and the file spell 0 and 1, for a column that is a switch. */
  spelled?: readonly [string, string];
}

type Words = readonly (readonly [string, Value])[];

const named = (names: readonly string[]): Words => names.map((name) => [name, name]);
const meaning = (value: Value, ...words: string[]): Words => words.map((word) => [word, value]);
const numbered = (...words: string[]): Words => words.map((word, value) => [word, value]);
const YES_NO = [...meaning(1, 'yes', 'true', 'on', 'y'), ...meaning(0, 'no', 'false', 'off', 'n')];

/** `expected` ends the sentence of the error. */
function column<T extends Value = number>(
  blank: NoInfer<T>,
  expected: string,
  words: Words,
  number?: (given: number) => Value,
): Column<T> {
  const byWord = new Map(words.map(([word, value]) => [plainWord(word), value]));
  const accept = (given: Value): T => {
    const asNumber = typeof given === 'number' || /^[+-]?\d+$/.test(given.trim()) ? Number(given) : undefined;
    const value = asNumber === undefined ? byWord.get(plainWord(String(given))) : number?.(asNumber);
    if (value === undefined) throw new InputError(`${JSON.stringify(given)} is not ${expected}`);
    return value as T;
  };
  return { blank, accept };
}

function counted(expected: string, max: number, units?: string): Column<number> & { format: NumberFormat } {
  return { ...column(0, expected, [], upTo(max)), format: { kind: 'number', min: 0, max, units } };
}

function switched(blank: number, spelled: readonly [string, string], others: Words = []): Column<number> {
  const expected = `${spelled[0]} or ${spelled[1]}`;
  return { ...column(blank, expected, [...others, ...numbered(...spelled)], upTo(1)), spelled };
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

const WORD = column(0, 'a whole number', [], word);
const STATES: Words = LABELS.flatMap((pair) => numbered(...pair));

/** S to W mean different things to different types of point. */
export const STORED = {
  /** PT.NAME */
  A: { blank: '', accept: name } as Column<string>,
  /** CURVALUE or CURSTATE, at power-up */
  C: column(0, 'a whole number or a state', [...YES_NO, ...STATES], (given) =>
    given > 32767 && given <= 0xffff && Number.isInteger(given) ? signedWord(given) : word(given),
  ),
  /** HI LIMIT */
  L: WORD,
  /** LO LIMIT */
  M: WORD,
  /** ALM ENBL */
  N: switched(
    1,
    ['Dis', 'En'],
    [...YES_NO, ...meaning(1, 'Enable', 'Enabled'), ...meaning(0, 'Di', 'Ds', 'Disable', 'Disabled')],
  ),
  /** HW TYPE */
  P: column<HwType>('INACTIVE', `one of ${HW_TYPES.join(', ')}`, [
    ...named(HW_TYPES),
    ...meaning('CALC-PT', 'CALC', 'Calculated'),
    ...meaning('EXP I/O', 'EXP', 'Expansion', 'Expansion I/O'),
  ]),
  /** PT TYPE */
  Q: column<PointType>('DIG IN', `one of ${POINT_TYPES.join(', ')}`, [
    ...named(POINT_TYPES),
    ...meaning('DIG IN', 'DI', 'Digital in'),
    ...meaning('DIG OUT', 'DO', 'Digital out'),
    ...meaning('ANL IN', 'AI', 'Analog in'),
    ...meaning('ANL OUT', 'AO', 'Analog out'),
    ...meaning('PWI 3-15', 'PWI'),
  ]),
  /** Famly/#P, which is not used */
  R: WORD,
  /** MOD ADDR or CALCTYPE */
  S: column<number | CalculationName>(
    0,
    `a module's address, or one of ${CALCULATION_NAMES.join(', ')}`,
    [...named(CALCULATION_NAMES), ['CLIP', 'CLIP-A']],
    upTo(255),
  ),
  /** REG/PT or IN PT 1 */
  T: WORD,
  /** RANGE/FS, BIT POS or IN PT 2 */
  U: WORD,
  /** OFFSET or IN PT 3 */
  V: WORD,
  /** Resol/LZ or CONST */
  W: WORD,
  /** Link Pt */
  X: counted('a line number', LINES),
  /** INVERT */
  Y: switched(0, ['NO-INVRT', 'INVERT'], [...YES_NO, ['NO INVERT', 0]]),
  /** LabelSel or UNITS */
  Z: column<number | string>(
    0,
    `a LabelSel from 0 to 8, or one of the units ${[...new Set(UNITS)].join(', ')}`,
    [...named(UNITS), ['InH2O', 'InH20'], ['', 'blank'], ...numbered(...LABELS.map((pair) => pair.join('/')))],
    upTo(UNITS.length - 1),
  ),
  /** M&M Reset */
  AB: switched(0, ['daily', 'none']),
  /** DEC.PT. */
  AC: counted('a number of decimals', 5),
  /** AlmType */
  AD: column(0, '0 to 3', [...numbered('none', 'major', 'minor', 'both'), ['major & minor', 3]], upTo(3)),
  /** AlmAct'n */
  AE: column(0, 'one of 0, 1, 2, 4, 6', [], upTo(7)),
  /** AlmDelay */
  AF: counted('a number of seconds', 32767, 's'),
  /** SmplType */
  AG: column(0, 'a sample type', [], sampleType),
  /** SmpField */
  AH: column(0, '0 or 1', numbered('normal', 'min & max'), upTo(1)),
};

export type StoredLetter = keyof typeof STORED;
export type Cells = { [L in StoredLetter]: (typeof STORED)[L]['blank'] };

/** The value that the cell holds when this is typed into it. */
export function acceptCell(letter: StoredLetter, given: Value): Value {
  return STORED[letter].accept(given);
}
