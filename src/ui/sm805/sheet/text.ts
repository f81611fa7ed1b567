// What a cell of the sheet says.
import { formatValue, namedValues } from '../../../core/format';
import type { Sample } from '../../../core/sample';
import type { Value } from '../../../core/value';
import { settingOf, type CellAddress } from '../../../devices/sm805/model/cells';
import { cellOf, originalOf, type Letter } from '../../../devices/sm805/model/columns';
import type { Sm805 } from '../../../devices/sm805/model/controller';
import {
  BLANK_LINE,
  isActive,
  isBlank,
  isStored,
  lineOf,
  tableOf,
  type Line,
  type Table1,
} from '../../../devices/sm805/model/line';
import { typedForm } from '../../../devices/sm805/exchange/sheet';
import type { Mode } from '../../state/mode';

/** The scan can change it. That includes the limits, which COPY writes. */
function isLive(line: Line, letter: Letter): boolean {
  const { role, applies, heading } = cellOf(line, letter);
  return isActive(line) && (role === 'reading' ? applies : heading.endsWith(' LIMIT'));
}

/** Whether a cell shows the value of the simulation or the log. In a log, any setting may differ from the project's. */
export function isWatched(line: Line, letter: Letter, mode: Mode): boolean {
  const { role, applies } = cellOf(line, letter);
  if (mode === 'log' && role === 'setting' && applies && letter !== 'A') return isActive(line);
  return (mode === 'simulate' || mode === 'log') && isLive(line, letter);
}

/**
 * What marks a live cell whose source has no value for it. Else an empty alarm cell would read as no alarm, and the
 * project's limit as the logged one.
 */
export function lackOf(line: Line, letter: Letter, sample: Sample | undefined): string | undefined {
  if (!sample || sample.value !== undefined || !isLive(line, letter)) return undefined;
  return cellOf(line, letter).role === 'reading' ? 'no value' : 'not logged';
}

/** As it would be typed: counts, codes and names. `live` is its running value, if it has one. */
export function plainText(line: Line, letter: Letter, live?: Value): string {
  const { format } = cellOf(line, letter);
  if (live !== undefined) return format.kind === 'number' ? String(live) : formatValue(live, format);
  const original = originalOf(line, letter);
  if (!isStored(original)) return '';
  // An unused line is left empty, so that the points stand out.
  const blank = line[original] === BLANK_LINE[original];
  if (blank && (original === 'C' || (!isActive(line) && (original !== 'P' || isBlank(line))))) return '';
  return original === 'C' && format.kind === 'flag' ? formatValue(line.C, format) : String(typedForm(line, original));
}

/** The name that a cell would show, if this were a line number. */
export function nameAt(table: Table1, value: Value | undefined): string | undefined {
  return typeof value === 'number' ? table[value - 1]?.A : undefined;
}

/** Beside a number, what it stands for: a line's name, a code's meaning, a value with its decimal point. */
export function meaningOf(line: Line, letter: Letter, named: string | undefined, live?: Value): string {
  const { format, line: use, applies } = cellOf(line, letter);
  const value = live ?? settingOf(line, letter);
  if (typeof value !== 'number' || (value === 0 && format.kind !== 'choice')) return '';
  if ((!applies && live === undefined) || plainText(line, letter, live) !== String(value)) return '';
  if (use) return named ?? '';
  const code = namedValues(format).find((choice) => choice.value === value);
  if (code) return value === 0 && letter.length > 1 ? '' : code.label.replace(/^\d+ = /, '');
  if (format.kind === 'bits')
    return format.names?.map((name, bit) => ((value >> bit) & 1 ? name.charAt(0) : '·')).join('') ?? '';
  if (format.kind !== 'number') return '';
  return format.decimals ? formatValue(value, format) : (format.units ?? '');
}

export function searchedText(controller: Sm805, { number, letter }: CellAddress): string {
  const line = lineOf(controller, number);
  return `${plainText(line, letter)} ${meaningOf(line, letter, nameAt(tableOf(controller), settingOf(line, letter)))}`.toLowerCase();
}
