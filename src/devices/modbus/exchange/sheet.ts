// A vendor's register list. Each table of the file goes through the same steps, which ask what the file leaves open.
import type { SheetForm } from '../../../core/sheets/form';
import type { Reading } from '../../../core/sheets/reading';
import { rowErrors } from '../model/check';
import { countOf, type ModbusController, type ModbusPoint } from '../model/controller';
import { canHoldPower, placeOf } from '../model/points';
import { findListHeadings, proposeColumns } from './columns';
import { FIELDS } from './fields';
import { List, type Entry } from './list';
import { PREVIEW, previewOf } from './preview';
import { readAddresses } from './steps/addresses';
import { readBits } from './steps/bits';
import { findScaleColumn } from './steps/factors';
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
  findScaleColumn,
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

const OWN_FIELDS = ['value', 'command', 'identity', 'invalid', 'readFrom', 'connection'] as const;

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
  const known = new Map(before);
  // A point is taken after the one that holds its power of ten.
  const inOrder = entries.toSorted((a, b) => Number(!!a.point.scaleFrom) - Number(!!b.point.scaleFrom));
  for (const entry of inOrder)
    reading.attempt(entry.row, () => {
      const { row, point } = entry;
      check(entry, known);
      keepOwnWork(entry, before.get(point.name));
      known.set(point.name, point);
      row.take(() => previewOf(point, before.get(point.name)));
    });

  const taken = entries.filter(({ row }) => row.outcome?.kind === 'taken');
  warnOfOverlaps(reading, taken);
  const points = new Map([...before, ...taken.map(({ point }) => [point.name, stored(point)] as const)]);
  return { ...base, points: [...points.values()] };
}

function check({ row, point }: Entry, known: ReadonlyMap<string, ModbusPoint>): void {
  const [error] = rowErrors(point);
  if (error) row.fail(error.field === 'writable' ? 'access' : error.field, `${point.name}: ${error.message}`);
  const source = known.get(point.scaleFrom ?? '');
  if (point.scaleFrom && !(source && canHoldPower(source)))
    row.fail(row.cell('scaleFrom') ? 'scaleFrom' : 'scale', `No point "${point.scaleFrom}" holds a power of ten`);
}

/** What users add to a point, and vendors' lists seldom have, stays while the point means what it did. */
function keepOwnWork({ row, point }: Entry, old: ModbusPoint | undefined): void {
  if (!old || placeOf(old) !== placeOf(point)) return;
  if (row.indexOf('access') < 0) point.writable ??= old.writable;
  const scaleOf = ({ scale = 1, offset = 0, scaleFrom }: ModbusPoint): string => `${scale} ${offset} ${scaleFrom}`;
  for (const field of OWN_FIELDS)
    if (row.indexOf(field) < 0 && (field !== 'value' || scaleOf(old) === scaleOf(point)))
      Object.assign(point, { [field]: point[field] ?? old[field] });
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
