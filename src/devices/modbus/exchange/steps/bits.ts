// Points that are one bit of a register, or a few: a column of bits, 40001.3, or two bytes at one address.
import { wholeNumber } from '../../../../core/value';
import type { ModbusPoint } from '../../model/controller';
import { holdsBits } from '../../protocol/frames';
import { bitRange } from '../cells/address';
import type { Entry, List } from '../list';

export function readBits(list: List): void {
  const numbers = list.entries.filter(({ spelled }) => spelled && spelled.kind !== 'bool');
  // Some tools fill in bit 0 for every number, and a spreadsheet may write 40001 as 40001.0.
  const padding = !list.exported && numbers.length > 2 && numbers.every(({ row }) => row.cell('bit') === '0');
  const someBits = list.entries.some(({ written }) => written?.bit);
  list.each((entry) => {
    const { row, point, spelled, written } = entry;
    const inColumn = padding && spelled?.kind !== 'bool' ? undefined : bitsInColumn(entry);
    const isBit = written?.bit || ((someBits || spelled?.kind === 'bool') && !holdsBits(point.table));
    point.bit = inColumn?.bit ?? spelled?.bit ?? (isBit ? written?.bit : undefined);
    if (point.bit === undefined) return;
    const bits = row.number('bits') ?? inColumn?.bits ?? written?.bits ?? narrowSize(entry) ?? 1;
    if (bits !== 1) point.bits = row.blaming('bits', () => wholeNumber(bits, 1, 64));
  });
  // A byte has its register to itself, unless another row takes some of its bits.
  const shared = new Set(list.entries.flatMap(({ point }) => (point.bit === undefined ? [] : registerOf(point))));
  for (const entry of list.entries) {
    const { point, spelled } = entry;
    const size = spelled?.size === 1 ? 1 : narrowSize(entry);
    if (size && point.bit === undefined && shared.has(registerOf(point)))
      Object.assign(point, { bit: 0, bits: size > 1 ? size : undefined });
  }
}

function registerOf({ table, address }: ModbusPoint): string {
  return `${table} ${address}`;
}

function narrowSize({ spelled }: Entry): number | undefined {
  return spelled?.size && spelled.size > 1 && spelled.size < 16 ? spelled.size : undefined;
}

function bitsInColumn({ row }: Entry): { bit: number; bits?: number } | undefined {
  const text = row.given('bit');
  if (text === undefined) return undefined;
  const [, from, to = from] = /^(?:bit|b)? ?(\d{1,2})(?: ?(?:[-–~:]|\.{2,3}) ?(\d{1,2}))?$/i.exec(text) ?? [];
  const [first, last] = from ? [Number(from), Number(to)] : [row.number('bit')!, row.number('bit')!];
  return row.blaming('bit', () => bitRange(wholeNumber(first, 0, 63), wholeNumber(last, 0, 63)));
}
