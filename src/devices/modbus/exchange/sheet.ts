// A vendor's register list. Each table of the file goes through the same steps, which ask what the file leaves open.
import type { SheetForm } from '../../../core/sheets/form';
import type { Reading } from '../../../core/sheets/reading';
import { rowErrors } from '../model/check';
import { countOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { canHoldPower } from '../model/points';
import { findListHeadings, proposeColumns } from './columns';
import { FIELDS } from './fields';
import { List, type Entry } from './list';
import { PREVIEW, previewOf } from './preview';
import { readAddresses } from './steps/addresses';
import { readBits } from './steps/bits';
import { gatherLimits, readLimits } from './steps/limits';
import { makeNamesUnique, skipSecondWords } from './steps/names';
import { readOrders } from './steps/orders';
import { gatherEntries } from './steps/rows';
import { readScales } from './steps/scales';
import { readSpellings } from './steps/spellings';
import { readTables } from './steps/tables';
import { readTypes } from './steps/types';
import { readValues } from './steps/values';
import { writeRegisterList } from './write';

/** Each may use what those before it have settled. */
const STEPS = [
  readSpellings,
  gatherLimits,
  readAddresses,
  readTables,
  readTypes,
  skipSecondWords,
  readBits,
  readOrders,
  readScales,
  readLimits,
  readValues,
];

/** The column to blame for a point's field, where it has another name. */
const COLUMN_OF: Partial<Record<keyof ModbusPoint, string>> = { writable: 'access' };

export const registerListForm: SheetForm<ModbusController> = {
  noun: 'point',
  fields: FIELDS,
  key: 'name',
  preview: PREVIEW,
  passes: STEPS.length + 5,
  findHeadings: findListHeadings,
  propose: proposeColumns,
  read: readRegisterList,
  write: writeRegisterList,
};

/** A row replaces the point of the same name. */
function readRegisterList(reading: Reading, base: ModbusController): ModbusController {
  const entries = reading.parts.flatMap((part) => {
    const list = new List(reading, part);
    gatherEntries(
      list,
      reading.rows.filter((row) => row.part === part),
    );
    for (const step of STEPS) step(list);
    return list.entries;
  });
  makeNamesUnique(entries);

  const before = new Map((base.points ?? []).map((point) => [point.name, point]));
  const points = new Map(before);
  // A point is taken after the one that holds its power of ten.
  const [plain, powered] = [false, true].map((has) => entries.filter(({ point }) => !!point.scaleFrom === has));
  for (const { row, point } of [...plain!, ...powered!])
    reading.attempt(row, () => {
      const [error] = rowErrors(point);
      if (error) row.fail(COLUMN_OF[error.field] ?? error.field, `${point.name}: ${error.message}`);
      const source = points.get(point.scaleFrom ?? '');
      if (point.scaleFrom && !(source && canHoldPower(source)))
        row.fail(row.cell('scaleFrom') ? 'scaleFrom' : 'scale', `No point "${point.scaleFrom}" holds a power of ten`);
      points.set(point.name, point);
      row.take(() => previewOf(point, before.get(point.name)));
    });

  const taken = entries.filter(({ row }) => row.outcome?.kind === 'taken');
  warnOfOverlaps(reading, taken);
  return {
    ...base,
    points: [...new Map([...before, ...taken.map(({ point }) => [point.name, stored(point)] as const)]).values()],
  };
}

function stored(point: ModbusPoint): ModbusPoint {
  return Object.fromEntries(Object.entries(point).filter(([, value]) => value !== undefined)) as unknown as ModbusPoint;
}

/** Two whole values in one register are a slip in the list, or a wrong type. */
function warnOfOverlaps(reading: Reading, entries: readonly Entry[]): void {
  const owners = new Map<string, Entry>();
  for (const entry of entries) {
    const { row, point } = entry;
    if (point.bit !== undefined) continue;
    const registers = Array.from({ length: countOf(point) }, (_, index) => `${point.table} ${point.address + index}`);
    const shared = registers.find((register) => owners.has(register));
    if (shared) reading.warn(row, 'address', `${point.name} shares ${shared} with ${owners.get(shared)!.point.name}`);
    for (const register of registers) owners.set(register, entry);
  }
}
