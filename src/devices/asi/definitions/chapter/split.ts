import { CODES, titleOf } from '../../model/catalog';
import { digitsIn, withoutBold, type Line } from './lines';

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
const AFTER_PROPERTIES = /^[A-Z][\w /-]{2,40} (Glossary|Summary)$/;

/** "Timer STATIC Properties". The lines that give the sizes have a number after the same words. */
export function partHeading({ text }: Line): 'dynamic' | 'static' | undefined {
  const heading =
    /^(?:[\w/-]+ ){0,4}(?:(DYNAMIC|RAM)|STATIC|EEPROM) (?:Propert\w+|Attributes|Parameters):?(?: \(.*\))?$/i;
  const match = heading.exec(withoutBold(text));
  return !match || /^(Attr-|LO|HI|Number)/.test(text) ? undefined : match[1] ? 'dynamic' : 'static';
}

export function sectionsOf(lines: readonly Line[]): Section[] {
  const chapters: { number?: number; stated: boolean; lines: Line[] }[] = [{ stated: false, lines: [] }];
  for (const line of lines) {
    const chapter = chapters.at(-1)!;
    const [stated, titled] = [numberIn(line, OBJECT_NUMBER), numberIn(line, CHAPTER_TITLE)];
    // A title that repeats is a page's heading. One among the sizes and the firmware's history is a remark.
    const isTitle = titled !== undefined && titled !== chapter.number && !awaitsAttributes(chapter);
    if (stated !== undefined || isTitle)
      chapters.push({ number: stated ?? titled, stated: stated !== undefined, lines: [line] });
    else chapter.lines.push(line);
  }
  const stated = chapters.filter((chapter) => chapter.stated).map(({ number }) => number);
  return chapters.flatMap(({ number, stated: isStated, lines: own }) => {
    // What comes before a Properties section mentions attributes too.
    const isProperties = isStated || own.some(partHeading) || (number === undefined && stated.length === 0);
    const start = isProperties || !stated.includes(number) ? firstAttribute(own) : -1;
    if (start < 0 || (!isProperties && number === undefined)) return [];
    const [head, rest] = [own.slice(0, start), own.slice(start)];
    const end = rest.findIndex(({ text }) => AFTER_PROPERTIES.test(withoutBold(text)) && !text.startsWith('Attr-'));
    return { number: number ?? numberByTitle(own), head, body: end < 0 ? rest : rest.slice(0, end) };
  });
}

function awaitsAttributes({ stated, lines }: { stated: boolean; lines: Line[] }): boolean {
  return stated && firstAttribute(lines) < 0;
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
