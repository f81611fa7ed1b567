// From registers to what a point shows, and back. Who fetches the registers is left to the caller.
import { decimalOf } from '../../../core/decimal';
import { InputError, messageOf } from '../../../core/errors';
import { formatWithUnits, meansNoValue, type NumberFormat } from '../../../core/format';
import { limitPassed } from '../../../core/number-format';
import type { Assignment, Reading } from '../../../core/protocol';
import { bitPattern, wordsOfPattern, type Value } from '../../../core/value';
import { kindOf } from './codec';
import { countOf, typeOf, type ModbusController, type ModbusPoint } from './controller';
import { describeRow, powerRowOf, requireRow, roleOf, rowsByName } from './points';
import { checkedValue, countFor, decodeRow, encodeRow, measureOf, powerIn, takesPower } from './values';

type Failure = Exclude<Reading, { value: unknown }>;

/** A point's registers or bit, and a number that is the same for all that came in one reply. */
export type Fetched = { words: readonly number[]; reply: number } | Failure;

/** Reports each row once, as soon as it is known. */
export type Fetch = (
  rows: readonly ModbusPoint[],
  report: (row: ModbusPoint, fetched: Fetched) => void,
) => Promise<void>;

/** What a point shows. `power` is that of its `scaleFrom` point, or why that gave none. */
export function readingOf(row: ModbusPoint, words: readonly number[], power?: number | string): Reading {
  const count = decodeRow(row, words);
  if (meansNoValue(count, describeRow(row).format)) return { problem: whyNoValue(row, words, count), raw: count };
  if (!takesPower(row, count)) return { value: count };
  if (typeof power === 'number') return { value: measureOf(row, count, power) };
  return {
    problem: `Its power of ten is not known: ${power ?? `there is no such point as ${row.scaleFrom}`}`,
    raw: count,
  };
}

function whyNoValue(row: ModbusPoint, words: readonly number[], count: Value): string {
  const digits = bitPattern(words).slice(0, -1);
  const kind = wordsOfPattern(count) && kindOf(typeOf(row));
  if (kind === 'float') return `${digits} is not a number in this byte order`;
  if (kind === 'bcd') return `${digits} is not a BCD number`;
  if (kind === 'text' && !row.invalid) return `${digits} is not text`;
  return `The unit gives ${digits}h, which means "no value"`;
}

/** The power of ten in these registers of a `scaleFrom` point, or why they hold none. */
export function powerOf(source: ModbusPoint, words: readonly number[]): number | string {
  const value = decodeRow(source, words);
  return powerIn(source, value) ?? `${source.name} holds ${value}`;
}

/**
 * Reads points, with the points that hold their powers of ten. A unit may change a count and its power together, so the
 * two must come in one reply, or else the power must be the same before and after the count.
 */
export async function readRows(
  controller: ModbusController,
  rows: readonly ModbusPoint[],
  fetch: Fetch,
  report: (row: ModbusPoint, reading: Reading) => void,
): Promise<void> {
  const pairs = rows.flatMap((row) => {
    const source = powerRowOf(controller, row);
    return source ? [{ row, source }] : [];
  });
  const plain = new Set(rows.filter((row) => !powerRowOf(controller, row)));
  const first = await fetchAll(fetch, [...rows, ...pairs.map(({ source }) => source)], (row, fetched) => {
    if (plain.has(row)) report(row, 'words' in fetched ? readingOf(row, fetched.words) : fetched);
  });
  const apart = pairs.filter(({ row, source }) => {
    const [count, power] = [first.get(row)!, first.get(source)!];
    const cameApart = 'words' in count && 'words' in power && count.reply !== power.reply;
    if (!cameApart) report(row, pairReading(row, source, count, power));
    return cameApart;
  });
  if (apart.length === 0) return;

  const counts = await fetchAll(
    fetch,
    apart.map(({ row }) => row),
  );
  const powers = await fetchAll(
    fetch,
    apart.map(({ source }) => source),
  );
  for (const { row, source } of apart) {
    const [before, after] = [first.get(source)!, powers.get(source)!];
    const changed = 'words' in before && 'words' in after && String(before.words) !== String(after.words);
    report(
      row,
      changed
        ? { problem: `${source.name} changed while it was read` }
        : pairReading(row, source, counts.get(row)!, after),
    );
  }
}

function pairReading(row: ModbusPoint, source: ModbusPoint, count: Fetched, power: Fetched): Reading {
  if (!('words' in count)) return count;
  if (!('words' in power)) return { problem: `${source.name}, its power of ten: ${power.problem}` };
  return readingOf(row, count.words, powerOf(source, power.words));
}

async function fetchAll(
  fetch: Fetch,
  rows: readonly ModbusPoint[],
  onEach?: (row: ModbusPoint, fetched: Fetched) => void,
): Promise<Map<ModbusPoint, Fetched>> {
  const all = new Map<ModbusPoint, Fetched>();
  const keep = (row: ModbusPoint, fetched: Fetched): void => {
    all.set(row, fetched);
    onEach?.(row, fetched);
  };
  const unique = [...new Set(rows)];
  const fits = (row: ModbusPoint): boolean => row.address + countOf(row) <= 0x10000;
  for (const row of unique) if (!fits(row)) keep(row, { problem: 'It lies past address 65535' });
  await fetch(unique.filter(fits), keep);
  return all;
}

/** What the point's registers must be given for this value. `read` gives what a point's registers hold now. */
export async function wordsToWrite(
  controller: ModbusController,
  row: ModbusPoint,
  value: Value,
  read: (row: ModbusPoint) => Promise<readonly number[]>,
): Promise<number[]> {
  const source = powerRowOf(controller, row);
  const power = source && powerIn(source, decodeRow(source, await read(source)));
  return encodeRow(row, countToWrite(row, value, power), row.bit === undefined ? [] : await read(row));
}

/** Why each of these values does not go with the power of ten that `unit`, as it was just read, has for it. */
export function unfitChanges(
  unit: ModbusController,
  target: ModbusController,
  changes: readonly Assignment[],
): string[] {
  const changing = new Set(changes.map(({ point }) => point));
  // Whether or not such a setting differs now, it will once its power of ten has been written.
  const rescaled = (target.points ?? [])
    .filter((row) => roleOf(row) === 'setting' && row.value !== undefined && changing.has(row.scaleFrom ?? ''))
    .map(({ name, scaleFrom }) => `${name}: its power of ten would change. Send ${scaleFrom} by itself first.`);
  if (rescaled.length > 0) return rescaled;
  return changes.flatMap(({ point, value }) => {
    const row = requireRow(target, point);
    if (!row.scaleFrom) return [];
    const power = decimalOf(rowsByName(unit).get(point)?.value ?? '')?.power;
    try {
      // A point that holds a state or "no value" is read without its power. The write will find that out.
      if (power !== undefined) countToWrite(row, value, power);
      return [];
    } catch (error) {
      return [`${point}: ${messageOf(error)}`];
    }
  });
}

/** Throws why the value cannot be sent while the unit's power of ten is `power`. */
function countToWrite(row: ModbusPoint, value: Value, power: number | undefined): Value {
  const checked = checkedValue(row, value);
  if (takesPower(row, checked) && decimalOf(checked)?.power === undefined)
    checkLimits(row, measureOf(row, checked, power));
  return countFor(row, checked, power);
}

/** A count alone says nothing of its limits, which are in engineering units, so the link cannot have checked them. */
function checkLimits(row: ModbusPoint, measure: Value): void {
  const format = describeRow(row).format as NumberFormat;
  const limit = limitPassed(measure, format);
  if (limit) throw new InputError(`${formatWithUnits(measure, format)} is past the limit of ${limit}`);
}
