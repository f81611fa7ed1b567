import type { Value } from '../../../core/value';
import { CALCULATIONS } from './calculations';
import { storeCell } from './cells';
import { cellOf } from './columns';
import type { Sm805 } from './controller';
import { calculationOf, isCalculated, isDigital, isOutput, lineOf, type Line, type StoredLetter } from './line';

/** The columns that decide what others mean. CONST does so where it is a calculation's mode. */
export type TypeLetter = 'P' | 'Q' | 'S' | 'W';

/** The columns whose meaning they decide. */
export const PARAMETERS = ['W', 'T', 'U', 'V', 'X'] as const;

export function meaningOf(line: Line, letter: StoredLetter): string {
  const cell = cellOf(line, letter);
  return cell.line ? `line ${cell.line.writes}` : cell.label;
}

/** A parameter whose meaning changes with the type is cleared, so that a range never turns into a line number. */
export function retype(draft: Sm805, before: Line, letter: TypeLetter, value: Value): void {
  const set = (column: StoredLetter, to: Value): void => storeCell(draft, before.number, column, to);
  const now = (): Line => lineOf(draft, before.number);
  set(letter, value);
  if (isCalculated(now()) !== isCalculated(before)) set('S', 0);
  const name = letter === 'S' ? calculationOf(now()) : undefined;
  const gives = name && CALCULATIONS[name].gives;
  if (gives && gives !== 'own' && (gives === 'digital') !== isDigital(before))
    set('Q', `${gives === 'digital' ? 'DIG' : 'ANL'} ${isOutput(before) ? 'OUT' : 'IN'}`);
  if (isDigital(now()) !== isDigital(before)) set('Z', isDigital(before) ? 'blank' : 0);
  for (const column of PARAMETERS) if (meaningOf(now(), column) !== meaningOf(before, column)) set(column, 0);
}
