// Reads Table 1's cells off the unit's screen. The layout is assumed from one picture in the manual: a row of column
// headings, and under it a row for each line, which starts with the line's number.
import { InputError } from '../../../core/errors';
import type { Value } from '../../../core/value';
import { acceptCell } from '../model/accept';
import { columnFor } from '../model/cells';
import { plainWord } from '../model/codes';
import { cellOf, LETTERS, type Letter } from '../model/columns';
import type { StoredLine } from '../model/controller';
import { HEADINGS, letterOfHeading } from '../exchange/headings';
import { isLineNumber, isStored, lineFrom, storedForm, type Line, type StoredLetter } from '../model/line';

/** The text of each cell on one screen, by line number. */
type Page = Map<number, Partial<Record<Letter, string>>>;

interface Heading {
  letter: Letter | undefined;
  start: number;
  end: number;
}

const NAMES = [...new Set([...Object.values(HEADINGS).flat(), 'PT NAME', 'CURVAL'])].sort(
  (a, b) => b.length - a.length,
);
const ANY_NAME = new RegExp(NAMES.map((name) => name.replace(/[.]/g, '[. ]?')).join('|'), 'gi');

function headingsIn(row: string): Heading[] {
  let previous = -1;
  return [...row.matchAll(ANY_NAME)].map(({ 0: name, index }) => {
    // Columns come in order, which tells B from Q and D from Z.
    const fits = (letter: Letter): boolean => HEADINGS[letter].some((known) => plainWord(known) === plainWord(name));
    const next = LETTERS[previous + 1];
    const vacant = plainWord(name) === 'NU';
    const letter = next && previous >= 0 && fits(next) ? next : vacant ? undefined : letterOfHeading(name);
    if (letter) previous = LETTERS.indexOf(letter);
    return { letter, start: index, end: index + name.length };
  });
}

/** Empty for any screen that is not Table 1's current data: a menu, the history, yesterday's file. */
export function readPage(screen: readonly string[]): Page {
  const page: Page = new Map();
  const all = screen.map(headingsIn);
  const most = Math.max(...all.map(({ length }) => length));
  const top = all.findIndex(({ length }) => length === most);
  if (most < 3 || screen.slice(0, top).some((row) => /TABLE.?2|HISTORICAL|YESTERDAY/i.test(row))) return page;
  const headings = all[top]!;
  for (const row of screen.slice(top + 1)) {
    const [, lead = '', digits] = /^(\W*(\d{1,3}))(?!\S)/.exec(row.replace(/[│║|]/g, ' ')) ?? [];
    if (!isLineNumber(Number(digits)) || lead.length > headings[0]!.start + 1) continue;
    const cells = cellsIn(' '.repeat(lead.length) + row.slice(lead.length).replace(/[│║|]/g, ' '), headings);
    if (cells) page.set(Number(digits), cells);
  }
  return page;
}

/** Each word goes to the heading that it lies most under, or else nearest to. */
function cellsIn(row: string, headings: readonly Heading[]): Partial<Record<Letter, string>> | undefined {
  const spans = headings.map(() => ({ from: Infinity, to: 0 }));
  for (const { 0: word, index } of row.matchAll(/\S+/g)) {
    const overlaps = headings.map(({ start, end }) => Math.min(end, index + word.length) - Math.max(start, index));
    // A word under two headings means that the layout is not as assumed.
    if (overlaps.filter((overlap) => overlap > 0).length > 1) return undefined;
    const span = spans[overlaps.indexOf(Math.max(...overlaps))]!;
    span.from = Math.min(span.from, index);
    span.to = index + word.length;
  }
  return Object.fromEntries(
    headings.flatMap(({ letter }, at) => (letter ? [[letter, row.slice(spans[at]!.from, spans[at]!.to)]] : [])),
  );
}

interface Seen {
  lines: Record<string, StoredLine>;
  /** Cells whose text could not be read, such as `L12`. They stay unseen. */
  unreadable: string[];
}

/** Lays a page over what has been seen. CURVALUE is left out, as it is a reading. */
export function mergePage(lines: Seen['lines'], page: Page): Seen {
  const merged = { ...lines };
  const unreadable: string[] = [];
  for (const [number, texts] of page) {
    const cells: StoredLine = { ...lines[number] };
    for (const [letter, text] of Object.entries(texts) as [Letter, string][]) {
      const line = lineFrom(cells, number);
      const stored = columnFor(line, letter, text);
      if (!stored || stored === 'C' || (!text && !isStored(letter))) continue;
      try {
        const value = valueOnScreen(stored, text, line, cells);
        if (value !== undefined) cells[stored] = storedForm(stored, value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        delete cells[stored];
        unreadable.push(`${stored}${number}`);
      }
    }
    merged[number] = cells;
  }
  return { lines: merged, unreadable };
}

function valueOnScreen(letter: StoredLetter, text: string, line: Line, seen: StoredLine): Value | undefined {
  if (text === '' && letter !== 'A') {
    // A blank may be a row that is still being drawn, so it counts only where the column is known to be vacant.
    if (letter === 'Z' && seen.Q !== undefined && cellOf(line, letter).heading === 'UNITS') return 'blank';
    return undefined;
  }
  // The unit places the decimal point only for show.
  const counts = /^[+-]?\d*\.\d*$/.test(text) && letter !== 'A' ? text.replace('.', '') : text;
  return acceptCell(letter, counts);
}
