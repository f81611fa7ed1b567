// What is typed or pasted into the sheet's cells.
import { InputError } from '../../../core/errors';
import { findNamed, parseValue } from '../../../core/format';
import { roundingOf } from '../../../core/rounding';
import type { Value } from '../../../core/value';
import { acceptCell } from './accept';
import { columnFor, storeCell, type CellAddress } from './cells';
import { cellOf, limitProblem, originalOf, type Letter } from './columns';
import type { Sm805 } from './controller';
import { BLANK_LINE, isStored, lineOf, tableOf, writesItself, type Line } from './line';
import { doubtOfCounts } from './meaning';
import { doubtAbout, valueOfText } from '../exchange/sheet';

export interface Entry extends CellAddress {
  text: string;
}

const DECIMAL = /^[+-]?\d*[.,]\d*$/;

/** A line may be named instead of numbered. */
function lineNamed(controller: Sm805, text: string): number {
  const found = tableOf(controller).filter(({ A }) => A.toLowerCase() === text.toLowerCase());
  if (found.length === 1) return found[0]!.number;
  throw new InputError(
    found.length === 0 ? `No line is named "${text}"` : `${found.length} lines are named "${text}": give its number`,
  );
}

/** Numbers are whole counts, within the limits of the line's type. */
function pastedValue(controller: Sm805, line: Line, letter: Letter, text: string): Value {
  const { format, line: use } = cellOf(line, letter);
  const named = findNamed(text, format);
  if (named && letter !== 'D') return named.value;
  const doubt = doubtAbout(line, letter, text);
  if (doubt) throw new InputError(doubt);
  if (use && /^[^\d+-]/.test(text)) return lineNamed(controller, text);
  const value = valueOfText(letter, text, { decimalComma: true });
  const problem = limitProblem(line, letter, value);
  if (problem) throw new InputError(problem);
  return value;
}

/** As `pastedValue`, but a number with a decimal point is in engineering units. */
export function typedValue(controller: Sm805, line: Line, letter: Letter, given: string): Value {
  const text = given.trim();
  const { format } = cellOf(line, letter);
  if (format.kind === 'number' && format.decimals && DECIMAL.test(text)) return parseValue(text, format);
  return pastedValue(controller, line, letter, text);
}

/** What the cell would hold if this were typed into it, unless it would be refused. */
export function acceptedValue(controller: Sm805, { letter, number, text }: Entry): Value | undefined {
  const line = lineOf(controller, number);
  try {
    const value = typedValue(controller, line, letter, text);
    const stored = columnFor(line, letter, value);
    return stored && acceptCell(stored, value);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Says what a text that the cell took has become, where that may not be what was meant. */
export function noteOnTyping(line: Line, letter: Letter, given: string): string | undefined {
  const text = given.trim();
  const { format } = cellOf(line, letter);
  if (format.kind !== 'number' || !format.decimals) return undefined;
  if (DECIMAL.test(text)) return roundingOf(text, parseValue(text, format), format);
  return doubtOfCounts(line, letter, text);
}

/** Whether the project keeps what is typed here. */
export function isSettable(line: Line, letter: Letter): boolean {
  return isStored(originalOf(line, letter));
}

function store(draft: Sm805, line: Line, letter: Letter, value: Value | undefined): void {
  const stored = columnFor(line, letter, value ?? 0);
  if (stored) storeCell(draft, line.number, stored, value ?? BLANK_LINE[stored]);
}

/** An empty text blanks the cell. */
export function typeCell(draft: Sm805, { number, letter, text }: Entry): void {
  const line = lineOf(draft, number);
  store(draft, line, letter, text.trim() ? typedValue(draft, line, letter, text) : undefined);
}

/** What decides a line's type goes in first, and the columns that repeat others go before those. */
const PASTING_ORDER: Letter[] = ['A', 'B', 'Q', 'P', 'S', 'W', 'X', 'AC', 'D', 'AA'];
const rankOf = ({ letter }: Entry): number => PASTING_ORDER.indexOf(letter) + 1 || Infinity;

/** Readings are passed over. Throws if any cell is wrong, so that a block is never half pasted. */
export function pasteCells(draft: Sm805, entries: readonly Entry[]): void {
  const problems: string[] = [];
  for (const { number, letter, text } of entries.toSorted((a, b) => Math.sign(rankOf(a) - rankOf(b)) || 0)) {
    const line = lineOf(draft, number);
    if (!isSettable(line, letter)) continue;
    const isReading = originalOf(line, letter) === 'C' && writesItself(line);
    try {
      store(draft, line, letter, text.trim() && !isReading ? pastedValue(draft, line, letter, text.trim()) : undefined);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(`${letter}${number}: ${error.message}`);
    }
  }
  const more = problems.length > 3 ? ` And ${problems.length - 3} more.` : '';
  if (problems.length > 0) throw new InputError(`Nothing was changed. ${problems.slice(0, 3).join('. ')}.${more}`);
}
