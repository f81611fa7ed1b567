// A logged value: a number, a state as a word, or a gap.
import { saysNothing } from './cells';
import { anyOf, plain } from './headings';
import type { Reading } from './reading';
import type { At, Row } from './row';

/** Open and closed are not here: an open valve is on, and an open contact is off. */
const ON = anyOf('on|true|yes|active|enabled?|run|running|start|started|occupied|ein|wahr|ja|aan|marche|vrai|oui|вкл');
const OFF = anyOf('off|false|no|inactive|disabled?|stop|stopped|unoccupied|aus|falsch|nein|uit|arret|faux|non|выкл');
const GAP = anyOf('|nan|na|null|none|nil|nodata|novalue|missing|unknown|unavailable|undefined|invalid|bad|err|error');
/** `70.1 °F`, and `70.1 °F {ok}` with a status. */
const WITH_UNITS = /^([+-]?[\d.,]*\d) ?(?:[%°\p{L}][\p{L}%°²³/]{0,7})(?: \{ok\})?$/u;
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

/** `undefined` where the logger had no value. A word that is not known is asked, once for all its rows. */
export function loggedValue(reading: Reading, row: Row, at: At): number | undefined {
  const text = row.cell(at) === '#N/A' ? undefined : row.text(at);
  if (text === undefined || saysNothing(text)) return undefined;
  if (STARTS_AS_NUMBER.test(text)) return loggedNumber(reading, row, at, text);
  if (text.length < 20 && GAP.test(plain(text))) return undefined;
  const meant = stateOf(text) ?? reading.spelling(row, at, 'state', MEANINGS);
  return meant === 'none' ? undefined : Number(meant);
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
