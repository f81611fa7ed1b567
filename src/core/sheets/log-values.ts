// A logged value: a number, a state as a word, or a gap.
import { convertUnits } from '../units';
import { saysNothing } from './cells';
import { anyOf, plain } from './headings';
import type { Reading } from './reading';
import type { At, Row } from './row';

/** Open and closed are not here: an open valve is on, and an open contact is off. */
const ON = anyOf('on|true|yes|active|enabled?|run|running|start|started|occupied|ein|wahr|ja|aan|marche|vrai|oui|вкл');
const OFF = anyOf('off|false|no|inactive|disabled?|stop|stopped|unoccupied|aus|falsch|nein|uit|arret|faux|non|выкл');
const GAP = anyOf('|nan|na|null|none|nil|nodata|novalue|missing|unknown|unavailable|undefined|invalid|bad|err|error');
/** `70.1 °F`, and `70.1 °F {ok}` with a status. */
const WITH_UNITS = /^([+-]?[\d.,]*\d) ?([%°\p{L}][\p{L}%°²³/]{0,7})(?: \{ok\})?$/u;
/** A dashboard writes `950 W` in one row, and `1.2 kW` in the next. */
const PREFIXED = /^([µμmkMG]?)(Wh?|VA?|var|A|Hz|J|Pa|bar|s)$/;
const PREFIXES: Readonly<Record<string, number>> = { µ: 1e-6, μ: 1e-6, m: 1e-3, '': 1, k: 1e3, M: 1e6, G: 1e9 };
const STARTS_AS_NUMBER = /^[(+\-−]?[.,]?\p{Nd}/u;

/** Loggers write these for a reading that failed. */
const MARKERS = [-999, -9999, -99_999, -999.9, -9999.9];

const MEANINGS = {
  ...Object.fromEntries(Array.from({ length: 10 }, (_, value) => [value, String(value)])),
  none: 'No value',
};

export function looksLogged(text: string): boolean {
  return /^[+\-−]?[\d.,]{1,40}(e[+-]?\d+)?$/i.test(text) || WITH_UNITS.test(text) || stateOf(text) !== undefined;
}

function stateOf(text: string): number | undefined {
  const word = plain(text);
  return ON.test(word) ? 1 : OFF.test(word) ? 0 : undefined;
}

/** `°F`, from `70.1 °F {ok}`: those of the first of these rows that has any. */
export function unitsInCells(rows: readonly Row[], at: At): string | undefined {
  const first = rows.find((row) => WITH_UNITS.test(row.cell(at)));
  return first && WITH_UNITS.exec(first.cell(at))![2];
}

/**
 * `undefined` where the logger had no value. A word that is not known is asked, once for all its rows. A cell with
 * units of its own is converted to `units`, which are the column's.
 */
export function loggedValue(reading: Reading, row: Row, at: At, units = ''): number | undefined {
  const text = row.cell(at) === '#N/A' ? undefined : row.text(at);
  if (text === undefined || saysNothing(text)) return undefined;
  if (STARTS_AS_NUMBER.test(text)) return inUnits(row, at, loggedNumber(reading, row, at, text), units);
  if (text.length < 20 && GAP.test(plain(text))) return undefined;
  const meant = stateOf(text) ?? reading.spelling(row, at, 'state', MEANINGS);
  return meant === 'none' ? undefined : Number(meant);
}

function inUnits(row: Row, at: At, value: number | undefined, units: string): number | undefined {
  const own = unitsInCells([row], at) ?? units;
  if (value === undefined || own === units) return value;
  const [from, to] = [PREFIXED.exec(own), PREFIXED.exec(units)];
  const converted =
    from && from[2] === to?.[2] ? (value * PREFIXES[from[1]!]!) / PREFIXES[to![1]!]! : convertUnits(value, own, units);
  if (converted === undefined) return row.fail(at, `This value is in ${own}, and the first in ${units}`);
  return Number(converted.toPrecision(12));
}

function loggedNumber(reading: Reading, row: Row, at: At, text: string): number | undefined {
  const next = row.indexOf(at) + 1;
  const { sheet } = row.part;
  const unheaded = row.heading(at) && !row.heading(next) && sheet.name === undefined && !sheet.decimalComma;
  if (unheaded && /^-?\d+,\d+$/.test(`${text},${row.cell(next)}`))
    row.fail(at, `${text},${row.cell(next)} may be one number, cut at its decimal comma: put it in quotes`);
  const number = row.number(at, WITH_UNITS.exec(text)?.[1] ?? text);
  if (!MARKERS.includes(number!)) return number;
  const options = { none: 'It means no value', value: 'It is a value' };
  const asked = { id: `marker:${number}`, text: `What is ${number}?`, row, cells: [at], options };
  return reading.ask({ ...asked, fallback: 'value' }) === 'value' ? number : undefined;
}
