/** One line of pasted text. */
export interface Line {
  /** From 1. */
  number: number;
  source: string;
  /** Without markup, and with the scan's misreadings of the manual's keywords put right. `**` marks bold. */
  text: string;
}

/** A line that may place something, and could not be read. */
export interface Unplaced {
  line: number;
  source: string;
  reason: string;
}

/** No property's line is this long, and the rest of a paragraph tells nothing more. */
const LONGEST = 600;

const CYRILLIC = 'АВЕКМНОРСТХІаеорсухі';
const LATIN = 'ABEKMHOPCTXIaeopcyxi';

/** A number in which a scan may have letters. */
const SCANNED = String.raw`[\dOoIl]{1,3}(?![a-zA-Z\d])`;
const SCANNED_LIST = String.raw`${SCANNED}(?: ?(?:,|\.{2,3}) ?${SCANNED})*`;

const MARKUP: readonly [RegExp, string][] = [
  [/<\/?(?:b|strong)>|__/gi, '**'],
  [/<\/?[a-z][^<>]*>|[\u200b\ufeff\u00ad`]/gi, ''],
  [/[\u2010-\u2015\u2212]/g, '-'],
  [/[\u201c\u201d]/g, '"'],
  [/\u2026/g, '...'],
  [/\\(?=[_*.-])/g, ''],
  [/^\s*\||\|\s*$/g, ''],
  [/\s\|\s/g, ' '],
  [/[\s\p{Cc}]+/gu, ' '],
  [/^(?: |[-*o•·▪>] |#+ )+/, ''],
];

const MISREADINGS: readonly [RegExp, string][] = [
  [/\*\*((?:Attr|(?:LO|HI) ?(?:Byte|bit)).*?)\*\*/i, '$1'],
  [/(?:\bA[tf]{1,3}rs?|^Attrib(?:ute)?)[-_.:~ ]*(?=\d)|\bAttr ?- ?/gi, 'Attr-'],
  [/\bL0(?=[ _-]?(?:b[il1]t|byte|[LM]S))/gi, 'LO'],
  [/\bH[l1|](?=[ _-]?(?:b[il1]t|byte|[LM]S))/gi, 'HI'],
  [/(?<=^|[ ,]|LO|HI)b[il1]t(?=s? ?[\dOIl])/gi, 'bit'],
  [/\bHand[l1I] ?e\b/g, 'Handle'],
];

const SCANNED_NUMBERS = new RegExp(String.raw`(?<=Attr-|bits? ?)${SCANNED_LIST}`, 'g');

export function linesOf(text: string): Line[] {
  return text
    .split(/\r\n|[\n\r]/)
    .map((source, index) => ({ number: index + 1, source: source.trim(), text: tidy(source.slice(0, LONGEST)) }))
    .filter((line) => line.text !== '');
}

export function withoutBold(text: string): string {
  return text.replace(/\*\*|(?<![\w)] ?)\*|\*(?! ?[\w(])/g, '').trim();
}

export function unplaced({ number, source }: Line, reason: string): Unplaced {
  return { line: number, source, reason };
}

export function digitsIn(scanned: string): string {
  return scanned.replace(/o/gi, '0').replace(/[il]/gi, '1');
}

function tidy(source: string): string {
  let text = source.replace(/[\u0400-\u04ff]/g, (letter) => LATIN[CYRILLIC.indexOf(letter)] ?? letter);
  for (const [pattern, replacement] of [...MARKUP, ...MISREADINGS]) text = text.replace(pattern, replacement);
  return text.replace(SCANNED_NUMBERS, digitsIn).trim();
}
