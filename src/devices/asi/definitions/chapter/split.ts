import { CODES, titleOf } from '../../model/catalog';
import { digitsIn, withoutBold, type Line } from './lines';
import { positionIn } from './position';

/** The Properties section of one chapter. */
export interface Section {
  /** The object's, if the text says which it is. */
  number?: number;
  /** From its start to its first attribute: the sizes, and the history of the firmware. */
  head: Line[];
  /** The attributes, one after another. */
  body: Line[];
}

const OBJECT_NUMBER = /^Object Num\w* ?[=:-]? ?([\dOIl]{1,3})\b/i;
const CHAPTER_TITLE = /^Object ([\dOIl]{1,2}) ?- ?[A-Z][\w/() -]{1,36}$/;
const AFTER_PROPERTIES = /^(?!Attr-|LO|HI)[A-Z][\w /-]{2,40} (Glossary|Summary)$/;

/** "Timer STATIC Properties". The lines that give the sizes have a number after the same words. */
export function partHeading({ text }: Line): 'dynamic' | 'static' | undefined {
  const heading =
    /^(?:[\w/-]+ ){0,4}(?:(DYNAMIC|RAM)|STATIC|EEPROM) (?:Propert\w+|Attributes|Parameters):?(?: \(.*\))?$/i;
  const match = heading.exec(withoutBold(text));
  return !match || /^(Attr-|LO|HI|Number)/.test(text) ? undefined : match[1] ? 'dynamic' : 'static';
}

/** Some lines, from one chapter's title or "Object Number" to the next. */
interface Stretch {
  number?: number;
  /** It starts with "Object Number", as a Properties section does. */
  isStated: boolean;
  lines: Line[];
  /** The highest attribute that a line has started with. */
  reached?: number;
  /** A heading that belongs to no Properties section has come. */
  isOver?: boolean;
}

/** How many lines may stand between two attributes. */
const LOOK_AHEAD = 60;

export function sectionsOf(lines: readonly Line[]): Section[] {
  const stretches = stretchesOf(lines);
  const stated = stretches.filter(({ isStated }) => isStated).map(({ number }) => number);
  return stretches.flatMap(({ number, isStated, lines: own }) => {
    // What comes before a Properties section mentions attributes too.
    const isAlone = number === undefined ? stated.length === 0 : !stated.includes(number);
    const start = isStated || isAlone || own.some(partHeading) ? firstAttribute(own) : -1;
    return start < 0 ? [] : { number: number ?? numberByTitle(own), head: own.slice(0, start), body: own.slice(start) };
  });
}

function stretchesOf(lines: readonly Line[]): Stretch[] {
  const stretches: Stretch[] = [{ isStated: false, lines: [] }];
  lines.forEach((line, place) => {
    const stretch = stretches.at(-1)!;
    const [stated, titled] = [numberIn(line, OBJECT_NUMBER), numberIn(line, CHAPTER_TITLE)];
    // A title that repeats is a page's heading. One before the first attribute, or between two, is a remark.
    const isHeading =
      titled === undefined
        ? stretch.isStated && AFTER_PROPERTIES.test(withoutBold(line.text))
        : titled !== stretch.number;
    const ends = isHeading && !goesOn(stretch, lines.slice(place + 1, place + LOOK_AHEAD));
    if (stated !== undefined || (ends && titled !== undefined))
      stretches.push({ number: stated ?? titled, isStated: stated !== undefined, lines: [line] });
    else if (ends) stretch.isOver = true;
    else if (!stretch.isOver) {
      stretch.lines.push(line);
      // The history of the firmware names attributes too, before the list starts.
      if (partHeading(line) || /^Attr-0\b/.test(line.text)) stretch.reached ??= -1;
      if (stretch.reached !== undefined) stretch.reached = Math.max(stretch.reached, positionIn(line.text)?.last ?? -1);
    }
  });
  return stretches;
}

/** Whether the list of attributes has yet to start, or goes on in these lines. */
function goesOn({ isStated, reached }: Stretch, ahead: readonly Line[]): boolean {
  if (!isStated) return false;
  if (reached === undefined) return true;
  const next = ahead.find((line) => line.text.startsWith('Attr-') || numberIn(line, OBJECT_NUMBER) !== undefined);
  return !!next && positionIn(next.text)?.first === reached + 1;
}

function numberIn({ text }: Line, pattern: RegExp): number | undefined {
  const [, digits] = pattern.exec(withoutBold(text)) ?? [];
  return digits === undefined ? undefined : Number(digitsIn(digits));
}

function firstAttribute(lines: readonly Line[]): number {
  const heading = lines.findIndex(partHeading);
  const zero = lines.findIndex(({ text }) => /^Attr-0\b(?!\.\.\d+$)/.test(text));
  const isMisread = heading >= 0 && partHeading(lines[heading]!) === 'static' && zero >= 0 && zero < heading;
  if (heading >= 0 && !isMisread) return heading;
  return zero >= 0 ? zero : lines.findIndex(({ text }) => /^Attr-\d/.test(text));
}

function numberByTitle(lines: readonly Line[]): number | undefined {
  const titles = lines.flatMap(
    ({ text }) => /^(.+?)(?: DYNAMIC| STATIC)? Properties$/i.exec(withoutBold(text))?.[1]?.toLowerCase() ?? [],
  );
  const number = CODES.findIndex((code) => titles.includes(titleOf(code).toLowerCase()));
  return number < 0 ? undefined : number;
}
