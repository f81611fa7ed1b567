// Another tool's log: a column for each point, or a row for each point and time.
import type { Address } from '../../core/address';
import { engineeringValue, findNamed, formatValue, unitsOf, type Format } from '../../core/format';
import type { SheetForm } from '../../core/sheets/form';
import { nameOfColumn } from '../../core/sheets/headings';
import { hasBadQuality, POINT, proposeLogColumns, QUALITY, VALUE } from '../../core/sheets/log-columns';
import { alignLogHeadings, findLogHeadings, TIME, unitsInHeading } from '../../core/sheets/log-layout';
import { loggedValue, unitsInCells } from '../../core/sheets/log-values';
import type { Reading } from '../../core/sheets/reading';
import type { Row } from '../../core/sheets/row';
import { readTimes } from '../../core/sheets/times';
import { quoted } from '../../core/table';
import { formatLocalTime } from '../../core/time';
import { convertUnits, unitsClash } from '../../core/units';
import type { Value } from '../../core/value';
import type { SitePoint } from '../../project/points';
import type { Project } from '../../project/project';
import type { HeldLog } from '../pages';
import { clocksOf, type OffsetAt } from './clocks';
import { askForPoint } from './matching';
import { askHowLogged, blocksOfTracks, type Track } from './tracks';

/** The blocks are made only once they are asked for. */
export type ImportedLog = (() => HeldLog) | undefined;

/** One point's values in the file. */
interface Source {
  name: string;
  column: number;
  /** In a file with a row for each point and time. */
  rowsNamed?: string;
  example: Row;
}

interface Matched extends Source {
  found: SitePoint;
  track: Track;
  /** As the file gives them. */
  units: string;
  convert(value: number): number;
}

const MOST_SOURCES = 300;

export function logForm(project: Project, offsetAt: OffsetAt): SheetForm<ImportedLog> {
  return {
    noun: 'row',
    fields: [TIME, { ...VALUE, repeats: true, adds: true }, POINT, QUALITY],
    preview: ['Logged at', 'Values'],
    passes: 5,
    findHeadings: findLogHeadings,
    alignHeadings: alignLogHeadings,
    propose: (headings, rows) => proposeLogColumns(headings, rows, 'all'),
    read: (reading) => read(reading, project, offsetAt),
    write: () => [],
  };
}

function read(reading: Reading, project: Project, offsetAt: OffsetAt): ImportedLog {
  const { stamped, warnings } = clocksOf(reading, readTimes(reading), project, offsetAt);
  const rows = stamped.map(({ row }) => row);
  const matched = matchAll(reading, project, rows);
  for (const stamp of stamped) {
    const { row } = stamp;
    reading.attempt(row, () => {
      const own = matched.filter(({ rowsNamed }) => rowsNamed === undefined || rowsNamed === row.cell('point'));
      if (own.length === 0 && matched.length > 0) return row.skip('Its point is not matched');
      const values = own.map((source) => valueOf(reading, row, source));
      own.forEach(({ track, column, rowsNamed }, at) =>
        track.push({ stamp, value: values[at], isBlank: rowsNamed === undefined && row.cell(column) === '' }),
      );
      const shown = ({ column, found: { point } }: Matched, at: number): string =>
        `${point.name}: ${values[at] === undefined ? (row.cell(column) ? 'no value' : 'empty') : previewOf(values[at], point.format)}`;
      row.take(() => [formatLocalTime(stamp.clock).replace('T', ' '), own.map(shown).join(' · ')]);
    });
  }
  const tracks = matched.map(({ track }) => track);
  const how = askHowLogged(reading, tracks);
  const addresses = matched.map(({ found }) => found.address);
  return () => ({ addresses, warnings, blocks: blocksOfTracks(tracks, how) });
}

function previewOf(value: Value, format: Format): string {
  return format.kind === 'flag' ? formatValue(value, format) : `${value} ${unitsOf(format)}`.trim();
}

function sourcesIn(reading: Reading, rows: readonly Row[]): Source[] {
  const [first] = rows;
  if (!first) return [];
  const { columns, headings } = first.part;
  const valued = [...columns.keys()].filter((column) => columns[column] === VALUE.id);
  const named = new Map(rows.toReversed().map((row) => [row.cell('point'), row]));
  const sources = columns.includes(POINT.id)
    ? [...named]
        .sort(([, a], [, b]) => a.line - b.line)
        .flatMap(([rowsNamed, example]) =>
          valued.map((column) => {
            const name = valued.length > 1 ? `${rowsNamed} ${headings[column]}` : rowsNamed;
            return { name, column, rowsNamed, example };
          }),
        )
    : valued.map((column) => ({
        name: nameOfColumn(headings, column),
        column,
        example: rows.find((row) => row.cell(column)) ?? first,
      }));
  const surplus = sources[MOST_SOURCES];
  if (surplus) reading.warn(surplus.example, surplus.column, `Only the first ${MOST_SOURCES} points can be matched`);
  return sources.slice(0, MOST_SOURCES);
}

function matchAll(reading: Reading, project: Project, rows: readonly Row[]): Matched[] {
  const taken = new Map<Address, string>();
  return sourcesIn(reading, rows).flatMap((source): Matched[] => {
    const { name, column, example, rowsNamed } = source;
    const found = askForPoint(reading, project, name, example, column);
    if (!found) return [];
    const warn = (message: string): [] => (reading.warn(example, column, `${quoted(name)} ${message}`), []);
    const { address, point } = found;
    if (taken.has(address)) return warn(`is left out, since ${quoted(taken.get(address)!)} is that point already`);
    const own = rows.filter((row) => rowsNamed === undefined || row.cell('point') === rowsNamed);
    const from = unitsInCells(own, column) ?? unitsInHeading(name) ?? unitsInHeading(example.heading(column)) ?? '';
    const to = unitsOf(point.format);
    const isDifference = point.format.kind === 'number' && point.format.difference;
    const clashes = unitsClash(from, to);
    if (clashes && convertUnits(0, from, to) === undefined)
      return warn(`is left out: it is in ${from}, and ${point.name} in ${to}`);
    if (clashes) warn(`is converted from ${from} to ${to}`);
    if (to && !from) warn(`gives no units, so its values are taken to be in ${to}`);
    taken.set(address, name);
    const convert = (value: number): number =>
      clashes ? Number(convertUnits(value, from, to, isDifference)!.toPrecision(12)) : value;
    return [{ ...source, found, track: [], units: from, convert }];
  });
}

function valueOf(reading: Reading, row: Row, { column, found: { point }, units, convert }: Matched): Value | undefined {
  if (hasBadQuality(row)) return undefined;
  const named = /^[^\d+-]/.test(row.cell(column)) ? findNamed(row.cell(column), point.format) : undefined;
  if (named) return engineeringValue(named.value, point.format);
  const value = loggedValue(reading, row, column, units);
  if (value === undefined) return undefined;
  if (point.format.kind === 'flag' && value !== 0 && value !== 1)
    row.fail(column, `${point.name} is on or off, and cannot be ${value}`);
  return convert(value);
}
