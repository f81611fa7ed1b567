import { hex, type Value } from '../../../core/value';
import { kindOf, type Kind } from './codec';
import { typeOf, type ModbusPoint } from './controller';
import { encodeRow } from './values';

/**
 * What units commonly give for "not available", SunSpec's values among them, as a first word and the words after it.
 * All ones in a signed type is left out: that is -1.
 */
const MARKERS: Partial<Record<Kind, [first: number, rest: number][]>> = {
  signed: [
    [0x8000, 0],
    [0x7fff, 0xffff],
  ],
  unsigned: [
    [0x8000, 0],
    [0xffff, 0xffff],
  ],
  float: [
    [0x7f7f, 0xffff],
    [0xff7f, 0xffff],
  ],
};

/** The entry for `invalid` that this good value suggests, such as `0x8000`. */
export function suspectedMarker(row: ModbusPoint, value: Value): string | undefined {
  const markers = row.bit === undefined ? MARKERS[kindOf(typeOf(row))] : undefined;
  if (!markers || row.states?.[value] !== undefined) return undefined;
  const [count = ''] = typeof value === 'string' ? value.split('e') : [value];
  const words = encodeRow({ ...row, order: 'ABCD' }, count, []);
  const isMarker = markers.some(([first, rest]) => words.every((word, index) => word === (index ? rest : first)));
  return isMarker ? `0x${words.map((word) => hex(word, 4)).join('')}` : undefined;
}
