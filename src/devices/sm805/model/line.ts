import { InputError } from '../../../core/errors';
import { memoize } from '../../../core/memoize';
import { toValue, type GivenValue, type Value } from '../../../core/value';
import { acceptCell, STORED, type Cells, type StoredLetter } from './accept';
import type { CalculationName } from './calculations';
import { LINES, RESOLUTIONS } from './codes';
import type { Sm805, StoredLine } from './controller';

export type { StoredLetter };
export type Line = Readonly<Cells & { number: number }>;

export const STORED_LETTERS = Object.keys(STORED) as StoredLetter[];
export const BLANK_LINE = Object.fromEntries(
  STORED_LETTERS.map((letter) => [letter, STORED[letter].blank]),
) as Readonly<Cells>;

export function isStored(letter: string): letter is StoredLetter {
  return Object.hasOwn(BLANK_LINE, letter);
}

/** As the sheet and the file spell it. */
export function storedForm(letter: StoredLetter, value: Value): Value {
  return STORED[letter].spelled?.[Number(value)] ?? value;
}

export function readStored(letter: StoredLetter, given: GivenValue): Value {
  return acceptCell(letter, letter === 'A' ? String(given) : toValue(given));
}

/** A cell with a wrong value reads as blank here, and `check` reports it. */
const cellsOf = memoize((stored: StoredLine): Cells => {
  const cells = { ...BLANK_LINE };
  for (const letter of STORED_LETTERS) {
    const given = stored[letter];
    try {
      if (given !== undefined) Object.assign(cells, { [letter]: readStored(letter, given) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return cells;
});

export function lineFrom(stored: StoredLine | undefined, number: number): Line {
  return { ...(stored ? cellsOf(stored) : BLANK_LINE), number };
}

const BLANK_TABLE = Array.from({ length: LINES }, (_, index) => lineFrom(undefined, index + 1));
const numberedLines = memoize<StoredLine, Map<number, Line>>(() => new Map());

/** A line that an edit did not touch is the same object as before, so views need not draw it again. */
export function lineOf(controller: Sm805, number: number): Line {
  const stored = controller.lines?.[number];
  if (!stored) return BLANK_TABLE[number - 1]!;
  const known = numberedLines(stored);
  if (!known.has(number)) known.set(number, lineFrom(stored, number));
  return known.get(number)!;
}

/** All 180 lines. Line n is at index n - 1. */
export type Table1 = readonly Line[];

export const tableOf = memoize((controller: Sm805): Table1 =>
  Array.from({ length: LINES }, (_, index) => lineOf(controller, index + 1)),
);

export function isLineNumber(number: number): boolean {
  return Number.isInteger(number) && number >= 1 && number <= LINES;
}

export function isActive({ P }: Line): boolean {
  return P !== 'INACTIVE';
}

export function isBlank(line: Line): boolean {
  return STORED_LETTERS.every((letter) => line[letter] === BLANK_LINE[letter]);
}

export function isDigital({ Q }: Line): boolean {
  return Q === 'DIG IN' || Q === 'DIG OUT';
}

export function isOutput({ Q }: Line): boolean {
  return Q === 'DIG OUT' || Q === 'ANL OUT';
}

/** A calculation that is switched off by its HW TYPE is still one: its parameters are line numbers. */
export function isCalculated({ P, S }: Line): boolean {
  return P === 'CALC-PT' || (P === 'INACTIVE' && typeof S === 'string');
}

export function calculationOf(line: Line): CalculationName | undefined {
  return isCalculated(line) && typeof line.S === 'string' ? line.S : undefined;
}

/** Whether the line puts a value in its own CURVALUE at each scan. */
export function writesItself(line: Line): boolean {
  return isActive(line) && (!isOutput(line) || line.X !== 0 || calculationOf(line) === 'CYCTMR');
}

/** Its value is the last minute's average (4.3.8, 4.3.9). */
export function isAveraged({ Q }: Line): boolean {
  return Q === 'AVERAGE' || Q === 'TOTALIZE';
}

/** MAXVAL and MINVAL hold the two halves of a total (4.3.9, 4.3.12). */
export function keepsTotal({ Q }: Pick<Line, 'Q'>): boolean {
  return Q === 'TOTALIZE' || Q === 'CTR-IN';
}

/** MAXVAL and MINVAL are what their names say. Other types keep averages and totals there. */
export function tracksExtremes(line: Line): boolean {
  return !isDigital(line) && !isAveraged(line) && !keepsTotal(line);
}

export function resolutionOf({ W }: Line): (typeof RESOLUTIONS)[number] {
  return RESOLUTIONS[W] ?? RESOLUTIONS[0];
}

export function nameOf(line: Line): string {
  return line.A || `Line ${line.number}`;
}

export function titleOf({ number, A }: Line): string {
  return A ? `Line ${number}: ${A}` : `Line ${number}`;
}

/** "WET WELL (1)", or "line 1". */
export function mentionOf(line: Line): string {
  return line.A ? `${line.A} (${line.number})` : `line ${line.number}`;
}
