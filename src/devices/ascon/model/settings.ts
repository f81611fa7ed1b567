import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Value } from '../../../core/value';
import type { AsconController } from './controller';
import { MAP } from './map';
import { heldValue, type Row } from './row';
import { findRow, fixedRow, requireRow } from './rows';
import { SURVEYED } from './stand-in';

/** The unit's own settings. The strategy is left out, as no unit has it. */
export const PARAMETERS: readonly Row[] = MAP.filter(({ role }) => role === 'setting');

export function isStrategy(row: Row): boolean {
  return row.role === 'setting' && row.jbus === undefined;
}

/** What a stand-in may be wired to. */
export function isSource(row: Row): boolean {
  return !isStrategy(row) && !row.secret && !SURVEYED.includes(row) && fixedRow(row.address) === row;
}

/** The value as it is stored, or an `InputError`. */
export function checkedValue(row: Row, value: Value): Value {
  const { format } = row;
  if (row.type !== 'text') return heldValue(row, value);
  const text = String(value);
  if (format.kind === 'text' && text.length > (format.maxLength ?? Infinity))
    throw new InputError(`At most ${format.maxLength} characters fit`);
  if (format.kind !== 'reference' || text === '') return text;
  const source = findRow({ id: '', model: '' }, text);
  if (!source || !isSource(source)) throw new InputError(`"${text}" is not a value that a block can be wired to`);
  return source.address;
}

function storedValue(controller: AsconController, row: Row): Value | undefined {
  return (isStrategy(row) ? controller.strategy : controller.parameters)?.[row.key];
}

/** A stored value that does not fit is an error in the project, and runs as the default. */
export function settingOf(controller: AsconController, row: Row): Value {
  const stored = storedValue(controller, row);
  try {
    return stored === undefined ? (row.initial ?? 0) : checkedValue(row, stored);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return row.initial ?? 0;
  }
}

export function configure(draft: AsconController, address: PointAddress, given: Value): boolean {
  const row = requireRow(draft, address);
  const value = checkedValue(row, given);
  if (row.role !== 'setting') return false;
  const field = isStrategy(row) ? 'strategy' : 'parameters';
  if (value === (row.initial ?? 0)) delete draft[field]?.[row.key];
  else Object.assign((draft[field] ??= {}), { [row.key]: value });
  return true;
}
