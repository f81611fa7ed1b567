// Each point's scale, offset and units, from whichever columns give them.
import type { Row } from '../../../../core/sheets/row';
import { quoted } from '../../../../core/table';
import { kindOf } from '../../model/codec';
import { isFlag, typeOf } from '../../model/controller';
import { mentionsScale, parseScale, scaleInUnits, type SpelledScale } from '../cells/scale';
import { parseStates } from '../cells/states';
import type { Entry, List } from '../list';
import { scaleBy, settleUse } from './factors';
import { flagIn } from './spellings';

const LONGEST_UNITS = 30;
const ASKED_SCALES = Object.fromEntries([1, 10, 100, 0.1, 0.01, 0.001].map((scale) => [scale, `× ${scale}`]));

/** A scale whose form leaves no doubt about what it does. */
interface Stated {
  scale: number;
  offset?: number;
  at: string;
}

export function readScales(list: List): void {
  const names = new Set(list.entries.map(({ point }) => point.name));
  const factors = new Map<Entry, number>();
  const stated = new Map<Entry, Stated[]>();
  list.each((entry) => {
    const { row, point } = entry;
    const found = [...pairsIn(entry), ...(entry.spelled?.scale ? [{ scale: entry.spelled.scale, at: 'type' }] : [])];
    point.offset = row.number('offset');
    point.scaleFrom = row.given('scaleFrom');
    for (const [at, spelled] of spelledIn(list, entry, names)) {
      const scale = row.number(at, spelled.times)! / (row.number(at, spelled.over ?? '1') ?? 1);
      if (!Number.isFinite(scale)) row.fail(at, `${quoted(row.cell(at))} divides by 0`);
      if (spelled.certain || at === 'formula')
        found.push({ scale, offset: spelled.plus ? row.number(at, spelled.plus) : undefined, at });
      else if (at === 'scale' || (factors.get(entry) ?? 1) === 1) factors.set(entry, scale);
      point.units ??= spelled.units;
    }
    point.units ??= entry.range?.units;
    stated.set(
      entry,
      found.filter(({ scale, offset }) => scale !== 1 || offset),
    );
  });

  const firstStated = new Map(
    [...stated].flatMap(([entry, [first]]) => (first ? [[entry, first.scale] as const] : [])),
  );
  const use = settleUse(list, factors, firstStated);
  list.each((entry) => {
    const { row, point } = entry;
    const factor = factors.get(entry);
    const byFactor = factor === undefined ? undefined : factor === 0 && use !== 'power' ? 0 : scaleBy(use, factor);
    const [first, ...others] = [
      ...stated.get(entry)!,
      ...(byFactor !== undefined && byFactor !== 1 ? [{ scale: byFactor, at: 'scale' }] : []),
    ];
    const other = others.find(({ scale }) => Math.abs(scale / first!.scale - 1) > 1e-6);
    if (other)
      row.fail(
        other.at,
        `This gives a scale of ${other.scale}, and "${row.heading(first!.at)}" one of ${first!.scale}`,
      );
    point.scale = first?.scale ?? byFactor ?? scaleByDecimals(list, entry);
    point.offset = (first as Stated | undefined)?.offset || point.offset;
    if (flagIn(list, row, 'negated')) negate(entry);
    if (!list.exported) warnOfLostScale(list, entry);
  });
}

/** Also sets the units, and the point that holds the power of ten, where those cells give them. */
function spelledIn(list: List, { row, point }: Entry, names: ReadonlySet<string>): [string, SpelledScale][] {
  const found: [string, SpelledScale][] = [];
  for (const at of ['scale', 'formula']) {
    const text = row.given(at);
    if (text === undefined) continue;
    const spelled = parseScale(text);
    if (spelled) found.push([at, spelled]);
    else if (names.has(text)) point.scaleFrom = text;
    else if (at === 'scale')
      found.push([at, /^\p{L}/u.test(text) ? askedScale(list, row) : { times: text, certain: false }]);
    else row.fail(at, `${quoted(text)} is not a plain scale, such as x * 0.1`);
  }
  const units = row.given('units');
  const inUnits = units && !list.exported ? scaleInUnits(units) : undefined;
  const isProse =
    units && !list.exported && (units.length > LONGEST_UNITS || /^none$/i.test(units) || parseStates(units));
  if (inUnits && !isProse) found.push(['units', inUnits]);
  point.units = isProse ? undefined : inUnits ? inUnits.units : units;
  return found;
}

function askedScale({ reading }: List, row: Row): SpelledScale {
  return { times: reading.spelling(row, 'scale', 'scale', ASKED_SCALES), certain: true };
}

/** Two raw values and what each stands for, in four columns or in a range such as 50~350 (5~35 °C). */
function pairsIn({ row, range }: Entry): Stated[] {
  const inColumns = ['rawLow', 'rawHigh', 'scaledLow', 'scaledHigh'].map((field) => row.number(field));
  const complete = inColumns.every((number) => number !== undefined) && inColumns.some(Boolean);
  if (complete && !/^(none|no|off)$/i.test(row.cell('scale'))) return [lineThrough(row, 'rawHigh', inColumns)];
  return range?.raw ? [lineThrough(row, 'range', [range.raw.low, range.raw.high, range.low, range.high])] : [];
}

function lineThrough(row: Row, at: string, [rawLow = 0, rawHigh = 0, low = 0, high = 0]: number[]): Stated {
  const scale = (high - low) / (rawHigh - rawLow);
  if (!Number.isFinite(scale)) row.fail(at, 'The two raw values are the same, so they give no scale');
  const offset = low - rawLow * scale;
  // Rounding takes off the noise of the arithmetic.
  const rounded = (number: number): number => Number(number.toPrecision(12));
  return { scale: rounded(scale), offset: Math.abs(offset) < Math.abs(scale) * 1e-6 ? undefined : rounded(offset), at };
}

/** A float has its own decimals, and beside a column of scales they are only for show. */
function scaleByDecimals(list: List, { row, point }: Entry): number | undefined {
  if (list.has('scale') || isFlag(point) || !/signed|bcd/.test(kindOf(typeOf(point)))) return undefined;
  const decimals = row.number('decimals');
  if (decimals && (!Number.isInteger(decimals) || Math.abs(decimals) > 9))
    row.fail('decimals', `${decimals} is not a number of decimal places`);
  return decimals ? scaleBy('power', -decimals) : undefined;
}

function negate({ row, point }: Entry): void {
  if (isFlag(point)) row.fail('negated', 'An on/off point cannot be inverted');
  point.scale = -(point.scale ?? 1);
  point.offset &&= -point.offset;
}

function warnOfLostScale({ reading }: List, { row, point }: Entry): void {
  if ((point.scale ?? 1) !== 1 || point.scaleFrom || isFlag(point) || !/signed/.test(kindOf(typeOf(point)))) return;
  const at = ['name', 'description'].find((field) => mentionsScale(row.cell(field)));
  if (at) reading.warn(row, at, `${point.name} has no scale, but this text speaks of one`);
}
