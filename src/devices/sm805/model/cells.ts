// Reading and storing the cells of the project's Table 1.
import { InputError } from '../../../core/errors';
import type { Value } from '../../../core/value';
import { acceptCell } from './accept';
import { LETTERS, originalOf, unitsName, type Letter } from './columns';
import type { Sm805 } from './controller';
import { BLANK_LINE, isDigital, isLineNumber, isStored, storedForm, type Line, type StoredLetter } from './line';

export interface CellAddress {
  letter: Letter;
  number: number;
}

export function parseCell(address: string): CellAddress | undefined {
  const [, letters = '', digits] = /^([a-z]{1,2})(\d{1,3})$/i.exec(address) ?? [];
  const letter = LETTERS.find((candidate) => candidate === letters.toUpperCase());
  return letter && isLineNumber(Number(digits)) ? { letter, number: Number(digits) } : undefined;
}

/** A line as a block: what its annotation is kept under. */
export function blockOf(number: number): string {
  return `line.${number}`;
}

/** What the cell holds in the project. `undefined` for one that only a running unit has. */
export function settingOf(line: Line, letter: Letter): Value | undefined {
  const original = originalOf(line, letter);
  if (original === 'Z' && !isDigital(line)) return unitsName(line);
  return isStored(original) ? line[original] : undefined;
}

/** The stored column that takes a value typed into this one. D goes by a word, as the line's type may come later. */
export function columnFor(line: Line, letter: Letter, given: Value): StoredLetter | undefined {
  if (letter === 'D' && typeof given === 'string') return takes('N', given) ? 'N' : 'Z';
  const original = letter === 'AA' ? 'C' : originalOf(line, letter);
  return isStored(original) ? original : undefined;
}

function takes(letter: StoredLetter, given: Value): boolean {
  try {
    acceptCell(letter, given);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function storeCell(draft: Sm805, number: number, letter: StoredLetter, given: Value): void {
  const accepted = acceptCell(letter, given);
  // MV is what a blank UNITS cell shows, so it is kept as one.
  const value = letter === 'Z' && accepted === 'MV' ? 0 : accepted;
  if (value !== BLANK_LINE[letter]) {
    ((draft.lines ??= {})[number] ??= {})[letter] = storedForm(letter, value);
    return;
  }
  const line = draft.lines?.[number];
  delete line?.[letter];
  if (line && Object.keys(line).length === 0) removeLine(draft, number);
}

export function removeLine(draft: Sm805, number: number): void {
  delete draft.lines?.[number];
  if (draft.lines && Object.keys(draft.lines).length === 0) delete draft.lines;
}
