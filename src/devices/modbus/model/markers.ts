import { compareValues } from '../../../core/decimal';
import type { Value } from '../../../core/value';
import { kindOf } from './codec';
import { countOf, typeOf, type ModbusPoint } from './controller';
import { statesOf, valuesMeantBy } from './values';

/** What units commonly give for "not available", SunSpec's values among them. */
function markersOf(row: ModbusPoint): string[] {
  const filled = (first: string, rest: string): string => `0x${first.padEnd(4 * countOf(row), rest)}`;
  switch (row.bit === undefined && kindOf(typeOf(row))) {
    case 'signed':
      // In one register, -1 is too common a value to ask about.
      return [filled('8', '0'), filled('7', 'F'), ...(countOf(row) > 1 ? [filled('F', 'F')] : [])];
    case 'unsigned':
      return [filled('8', '0'), filled('F', 'F')];
    case 'float':
      return typeOf(row) === 'float32' ? ['0x7F7FFFFF', '0xFF7FFFFF'] : [];
    default:
      return [];
  }
}

/** The entry for `invalid` that this good value suggests, such as `0x8000`. */
export function suspectedMarker(row: ModbusPoint, value: Value): string | undefined {
  if (statesOf(row).some((state) => state.value === value)) return undefined;
  return markersOf(row).find((marker) => valuesMeantBy(row, marker).some((meant) => compareValues(meant, value) === 0));
}
