import type { Columns, Field } from './form';

const LONGEST_WORDS = 120;

/** In lower case, with no spaces, signs or accents: `Größe (Bytes)` is `grossebytes`. Prose gives nothing. */
export function plain(text: string): string {
  if (text.length > LONGEST_WORDS) return '';
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Matches the whole of a `plain` text against any of these patterns. */
export function anyOf(...patterns: string[]): RegExp {
  return new RegExp(`^(?:${patterns.join('|').normalize('NFKD').replace(/\p{M}/gu, '')})$`, 'u');
}

/** For `Field.headed`. */
export function headedAs(...patterns: string[]): Field['headed'] {
  const pattern = anyOf(...patterns);
  return (heading) => pattern.test(plain(heading));
}

/** Each field takes the first column that is headed as it, or all of them if it repeats. */
export function columnsByHeading(fields: readonly Field[], headings: readonly string[]): Columns {
  const columns: Columns = [];
  for (const heading of headings)
    columns.push(fields.find(({ id, repeats, headed }) => (repeats || !columns.includes(id)) && headed(heading))?.id);
  return columns;
}

/** As a spreadsheet heads it: 0 is A, and 26 is AA. */
export function columnLetter(index: number): string {
  return index < 0 ? '' : columnLetter(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));
}

export function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The column that has this heading, or else this letter. `$C` is always the letter. -1 for none. */
export function findColumn(headings: readonly string[], name: string): number {
  const exact = headings.indexOf(name.trim());
  if (exact >= 0) return exact;
  const alike =
    name.startsWith('$') || !plain(name) ? -1 : headings.findIndex((heading) => plain(heading) === plain(name));
  if (alike >= 0) return alike;
  const letters = /^\$?([a-z]{1,3})$/i.exec(name)?.[1];
  return letters && columnIndex(letters) < headings.length ? columnIndex(letters) : -1;
}

/** What `findColumn` finds it by: its heading, so that the name holds for other files, or else its letter. */
export function nameOfColumn(headings: readonly string[], index: number): string {
  const heading = headings[index];
  return heading && headings.indexOf(heading) === index ? heading : `$${columnLetter(index)}`;
}
