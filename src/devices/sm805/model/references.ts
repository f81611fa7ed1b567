import type { Remap } from '../../../core/family';
import { memoize } from '../../../core/memoize';
import type { Reference } from '../../../core/point';
import { toValue, type GivenValue } from '../../../core/value';
import type { LineUse } from './calculations';
import { parseCell, storeCell } from './cells';
import { COPY_COLUMNS } from './codes';
import { cellOf } from './columns';
import type { Sm805 } from './controller';
import { calculationOf, isLineNumber, isOutput, lineOf, tableOf, type Line } from './line';
import { formatRegister, isInRange, registerOf } from './registers';
import { stationSetting, storeStationSetting } from './station';

const REFERRING = ['T', 'U', 'V', 'X', 'AG'] as const;
const ENABLE_POINT = 'history.enablePoint';

/** A cell that names another line. */
export interface LineReference extends LineUse {
  from: Line;
  letter: (typeof REFERRING)[number];
  to: number;
  /** The column that it reads or writes there. */
  column: (typeof COPY_COLUMNS)[number];
}

function referencesFrom(from: Line): LineReference[] {
  const copied = calculationOf(from) === 'COPY' ? (isOutput(from) ? 'V' : 'T') : undefined;
  return REFERRING.flatMap((letter) => {
    const to = from[letter];
    const use = isLineNumber(to) ? cellOf(from, letter).line : undefined;
    const column = (letter === copied ? COPY_COLUMNS[from.U] : undefined) ?? 'C';
    return use ? [{ ...use, from, letter, to, column }] : [];
  });
}

export const lineReferencesOf = memoize((controller: Sm805): LineReference[] =>
  tableOf(controller).flatMap(referencesFrom),
);

export const referencesOf = memoize((controller: Sm805): Reference[] => {
  const enablePoint = stationSetting(controller, ENABLE_POINT);
  return [
    ...lineReferencesOf(controller).map(({ from, letter, to, column, writes }) => ({
      reader: `${letter}${from.number}`,
      source: `${column}${to}`,
      writes,
    })),
    ...tableOf(controller).flatMap((line) => {
      const register = registerOf(line);
      if (!register || !isInRange(register)) return [];
      return [{ reader: `T${line.number}`, source: formatRegister(register), writes: isOutput(line) }];
    }),
    ...(enablePoint ? [{ reader: ENABLE_POINT, source: `C${enablePoint}` }] : []),
  ];
});

export function remapNumber(number: number, remap: Remap): number {
  return isLineNumber(number) ? (parseCell(remap(`C${number}`))?.number ?? number) : number;
}

/** A table as it is after a renumbering: each line at its new place, and naming the others at theirs. */
export function remapTable(table: readonly Line[], remap: Remap): Line[] {
  const lines = table.map((line): Line => {
    const named = referencesFrom(line).map(({ letter, to }) => [letter, remapNumber(to, remap)]);
    return { ...line, ...Object.fromEntries(named), number: remapNumber(line.number, remap) };
  });
  return lines.sort((a, b) => a.number - b.number);
}

export function remapReferences(draft: Sm805, remap: Remap): void {
  for (const { from, letter, to } of lineReferencesOf(draft))
    storeCell(draft, from.number, letter, remapNumber(to, remap));
  const enablePoint = Number(stationSetting(draft, ENABLE_POINT));
  if (enablePoint) storeStationSetting(draft, ENABLE_POINT, remapNumber(enablePoint, remap));
}

export function remapValue(controller: Sm805, address: string, given: GivenValue, remap: Remap): GivenValue {
  const value = toValue(given);
  if (typeof value !== 'number') return given;
  const cell = parseCell(address);
  const names = cell
    ? cellOf({ ...lineOf(controller, cell.number), AG: value }, cell.letter).line
    : address === ENABLE_POINT;
  const moved = names ? remapNumber(value, remap) : value;
  return moved === value ? given : moved;
}
