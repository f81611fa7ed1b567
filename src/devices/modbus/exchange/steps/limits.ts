// What may be sent to each point, and whether the list gives that raw or in engineering units.
import { InputError } from '../../../../core/errors';
import type { Evidence } from '../../../../core/sheets/question';
import { kindOf } from '../../model/codec';
import { isFlag, typeOf, type ModbusPoint } from '../../model/controller';
import { rangeOfRow } from '../../model/values';
import { parseRange } from '../cells/range';
import { parseStates } from '../cells/states';
import { tried, verdict, type Entry, type List } from '../list';
import { limitsText } from '../preview';

type Units = 'engineering' | 'raw';

/** As the file has them. They help to settle the types and the scales, so they are gathered first. */
export function gatherLimits(list: List): void {
  list.each((entry) => {
    const { row } = entry;
    const text = row.given('range');
    entry.range = text && !parseStates(text, 2) ? parseRange(text, list.part.sheet) : undefined;
    const [low, high] = [limitIn(list, entry, 'min'), limitIn(list, entry, 'max')];
    // Lists write 0 and 0 for no limits.
    const given = (low !== undefined || high !== undefined) && (low !== 0 || high !== 0 || list.exported);
    if (given) entry.limits = { low, high, at: high === undefined ? 'min' : 'max' };
    else if (entry.range && entry.range.low !== entry.range.high) entry.limits = { ...entry.range, at: 'range' };
  });
}

/** A limit may be a word, or the name of another parameter. The point is still of use without it. */
function limitIn({ reading }: List, { row, point }: Entry, at: string): number | undefined {
  const text = row.given(at);
  if (text === undefined) return undefined;
  try {
    return row.number(
      at,
      text.replace(/(?<=^[-+]?[\d.,]{1,20}) ?[%°\p{L}][%°/\p{L}]{0,7}$/u, (units) => (/^x/i.test(units) ? units : '')),
    );
  } catch (error) {
    if (!(error instanceof InputError) || /^[-+\d.,]+$/.test(text)) throw error;
    return void reading.warn(row, at, `${point.name} is taken without this limit: ${error.message}`);
  }
}

function holdsCounts(point: ModbusPoint): boolean {
  return !isFlag(point) && /signed|bcd/.test(kindOf(typeOf(point)));
}

function countsOf({ point, limits }: Entry, scale: number, offset: number): number[] {
  if (!limits || !holdsCounts(point)) return [];
  return [limits.low, limits.high].flatMap((limit) => (limit === undefined ? [] : (limit - offset) / scale));
}

/** Whether its type can hold its limits, at this scale. Lists round 65535 up, so one more passes. */
function withinType(entry: Entry, scale: number, offset = 0): boolean {
  return countsOf(entry, scale, offset).every((count) => {
    const [least, most] = rangeOfRow(entry.point).map(Number) as [number, number];
    return count >= least - 1.5 && count <= most + 1.5;
  });
}

/** Whether they are also whole counts. */
export function fitsType(entry: Entry, scale: number): boolean {
  const areWhole = countsOf(entry, scale, 0).every((count) => Math.abs(count - Math.round(count)) < 1e-3);
  return areWhole && withinType(entry, scale);
}

export function readLimits(list: List): void {
  // A range describes a reading, and limits only what can be written.
  const limited = new Set(
    list.entries.filter(
      ({ limits, point }) =>
        limits && (limits.at !== 'range' || (point.writable && !isFlag(point) && point.type !== 'string')),
    ),
  );
  const units = settleUnits(
    list,
    [...limited].filter(({ point, range, limits }) => isScaled(point) && !(limits!.at === 'range' && range!.raw)),
  );
  list.each((entry) => {
    const { row, point, limits, range } = entry;
    if (
      point.type?.startsWith('u') &&
      !list.exported &&
      (limits?.low ?? 0) < 0 &&
      (point.scale ?? 1) > 0 &&
      !point.offset
    )
      list.reading.warn(row, limits!.at, `${point.name} goes below 0, which a ${point.type} cannot`);
    if (!limited.has(entry)) return;
    const fromRange = limits!.at === 'range';
    const given = limitsBy(fromRange && range!.raw ? 'engineering' : units, entry);
    if (!fromRange || !spansType({ ...point, ...given })) Object.assign(point, given);
  });
}

function isScaled({ scale = 1, offset = 0 }: ModbusPoint): boolean {
  return scale !== 1 || offset !== 0;
}

function limitsBy(units: Units, { point, limits }: Entry): Pick<ModbusPoint, 'min' | 'max'> {
  const { scale = 1, offset = 0 } = units === 'raw' ? point : {};
  const [min, max] = [limits!.low, limits!.high].map((limit) =>
    limit === undefined || units !== 'raw' ? limit : Number((limit * scale + offset).toPrecision(15)),
  );
  const reversed = limits!.at === 'range' ? min! > max! : scale < 0;
  return reversed ? { min: max, max: min } : { min, max };
}

function spansType(point: ModbusPoint): boolean {
  const { scale = 1, offset = 0, min = 0, max = 0 } = point;
  if (!holdsCounts(point)) return false;
  const [least, most] = rangeOfRow(point).map(Number) as [number, number];
  const counts = [min, max].map((limit) => Math.round((limit - offset) / scale));
  return Math.min(...counts) <= least && Math.max(...counts) >= most;
}

function settleUnits(list: List, entries: Entry[]): Units {
  const entry =
    entries.find(({ point }) => point.writable && point.units) ??
    entries.find(({ point }) => point.units) ??
    entries[0];
  if (!entry) return 'engineering';
  return list.reading.ask<Units>({
    id: 'limits',
    text: 'Are the limits raw, or in engineering units?',
    row: entry.row,
    cells: entry.limits!.at === 'range' ? ['range', 'name'] : ['max', 'min', 'name'],
    options: { engineering: 'In engineering units', raw: 'Raw, as the register holds them' },
    evidence: list.exported ? { value: 'engineering', because: 'Fieldbench wrote this list.' } : evidenceOf(entries),
    fallback: 'engineering',
    show: (units) => ({ shows: tried(entry, limitsBy(units, entry), limitsText).shows }),
  });
}

function evidenceOf(entries: Entry[]): Evidence<Units> | undefined {
  const value = verdict(entries.map(voteOf));
  return value && { value, because: 'They fit their types and units only so.' };
}

function voteOf(entry: Entry): Units | undefined {
  const { point, limits, range } = entry;
  const [asRaw, asEngineering] = [fitsType(entry, 1), withinType(entry, point.scale ?? 1, point.offset)];
  if (asRaw !== asEngineering) return asRaw ? 'raw' : 'engineering';
  if (limits!.at === 'range' && range!.units) return 'engineering';
  const full = point.units === '%' && limits!.high;
  return full === 100 ? 'engineering' : full && limitsBy('raw', entry).max === 100 ? 'raw' : undefined;
}
