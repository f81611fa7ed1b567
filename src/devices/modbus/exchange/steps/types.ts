// Each point's type, from its spelled type, its length, its neighbours and its limits.
import { shareOf } from '../../../../core/sheets/cells';
import { wholeNumber } from '../../../../core/value';
import { widthOf, TYPES, type Type } from '../../model/codec';
import { LONGEST_READ } from '../../model/controller';
import { holdsBits } from '../../protocol/frames';
import { parseType, type SpelledType } from '../cells/type';
import { gapsAfter, tried, type Entry, type List } from '../list';
import { typeText } from '../preview';
import { lengthsOf } from './lengths';
import { flagIn } from './spellings';

const PREFIXES = { signed: 'int', unsigned: 'uint', float: 'float', bcd: 'bcd' };

export function readTypes(list: List): void {
  const gaps = gapsAfter(list.entries);
  const lengths = lengthsOf(list, gaps);
  const registers = list.entries.filter(({ point }) => !holdsBits(point.table));
  if (!list.exported) settleUnsized(list, registers, lengths, gaps);
  const narrowed = settleWidth(list, registers, lengths, gaps);
  // A column of counts that run into the next point counts something else.
  const trusted = registers.every((entry) => entry.span ?? (lengths.get(entry) ?? 0) <= (gaps.get(entry) ?? Infinity));
  list.each((entry) => {
    const { row, point } = entry;
    const length = lengths.get(entry);
    const spelled = signed(list, entry);
    if (!spelled) return;
    if (holdsBits(point.table) && (spelled.size ?? 16) <= 16 && spelled.kind !== 'float') {
      if (spelled.kind === 'bool') point.type = 'bool';
      return;
    }
    point.type = typeOf(narrowed.has(entry) ? { ...spelled, size: undefined } : spelled, length);
    if (!TYPES.includes(point.type)) row.fail('type', `There is no ${point.type}`);
    if (point.type === 'string') {
      const given = length ?? row.fail('type', 'A string needs its length: give a column of lengths, or string[8]');
      point.length = row.blaming('length', () => wholeNumber(given, 1, LONGEST_READ));
    } else if (length && length > widthOf(point.type) && (entry.span ?? trusted))
      list.reading.warn(
        row,
        'type',
        `${point.name} takes ${length} registers, and its type reads ${widthOf(point.type)}`,
      );
  });
}

function typeOf({ kind, size }: SpelledType, length: number | undefined): Type {
  if (kind === 'bool') return 'bool';
  if (kind === 'text') return 'string';
  const least = kind === 'float' && !size ? 32 : 16;
  return `${PREFIXES[kind]}${Math.max(least, size ?? (length === 2 || length === 4 ? 16 * length : 16))}` as Type;
}

/** A column may say whether it is signed, and where no type is given, a limit below 0 does. */
function signed(list: List, { row, spelled, limits, range, point }: Entry): SpelledType | undefined {
  const said = flagIn(list, row, 'signed');
  if (spelled && spelled.kind !== 'signed' && spelled.kind !== 'unsigned') return spelled;
  if (said !== undefined) return { ...spelled, kind: said ? 'signed' : 'unsigned' };
  const low = range?.raw?.low ?? limits?.low ?? 0;
  const needsSign = low < 0 && !spelled && !list.exported && !holdsBits(point.table) && !Number(row.cell('offset'));
  return needsSign ? { kind: 'signed' } : spelled;
}

/** Rows with no type that take two registers each are not the uint16 that they would otherwise be taken for. */
function settleUnsized(list: List, entries: Entry[], lengths: Map<Entry, number>, gaps: Map<Entry, number>): void {
  const unsized = entries.filter(({ spelled }) => !spelled || (!spelled.size && /signed/.test(spelled.kind)));
  const unmeasured = unsized.filter((entry) => !lengths.has(entry));
  const steps = unmeasured.flatMap((entry) => gaps.get(entry) ?? []);
  const inPairs = steps.length > 2 && !steps.includes(1) && shareOf(steps, (step) => step === 2) >= 0.5;
  const pairs = [
    ...unsized.filter((entry) => !entry.spelled && lengths.get(entry) === 2),
    ...(inPairs ? unmeasured : []),
  ];
  const [entry] = pairs;
  if (!entry) return;
  const answer = list.reading.ask({
    id: 'type',
    text: 'What type are the rows that take two registers?',
    row: entry.row,
    cells: ['address', 'name', 'type'],
    options: { '16-bit': '16 bits, with a gap after each', float32: 'float32', int32: 'int32', uint32: 'uint32' },
    fallback: '16-bit',
    show: (type) => tried(entry, { type: type === '16-bit' ? 'uint16' : type }, typeText),
  });
  if (answer !== '16-bit') for (const each of pairs) each.spelled = parseType(answer);
  else
    for (const each of pairs)
      if (lengths.has(each))
        list.reading.warn(each.row, 'length', `${each.point.name} takes 2 registers, and a uint16 reads 1`);
}

/** Rows whose type is wider than their length and the next address allow. Gives those that go by their length. */
function settleWidth(list: List, entries: Entry[], lengths: Map<Entry, number>, gaps: Map<Entry, number>): Set<Entry> {
  const torn = entries.filter((entry) => {
    const width = /signed/.test(entry.spelled?.kind ?? '') ? (entry.spelled!.size ?? 0) / 16 : 0;
    return (lengths.get(entry) ?? width) < width && (gaps.get(entry) ?? width) < width;
  });
  const [entry] = torn;
  if (!entry) return new Set();
  const answer = list.reading.ask({
    id: 'width',
    text: 'Some types need more registers than their rows have. Which is right?',
    row: entry.row,
    cells: ['type', 'length', 'name'],
    options: { type: 'The type, which runs into the next point', length: 'The length' },
    fallback: 'type',
    show(value) {
      const spelled = value === 'type' ? entry.spelled! : { ...entry.spelled!, size: undefined };
      return tried(entry, { type: typeOf(spelled, lengths.get(entry)) }, typeText);
    },
  });
  return new Set(answer === 'length' ? torn : []);
}
