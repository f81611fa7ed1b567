const LONGEST = 200;

/** In lower case, with one space between words, so that "N.O." is "no" and "Start/Stop" is "start stop". */
export function plainWords(text: string): string {
  return text
    .slice(0, LONGEST)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\.(?!\d)/g, '')
    .replace(/[^\p{L}\d.]+/gu, ' ')
    .trim();
}
