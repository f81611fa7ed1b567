// How much room a block's words take, so that no name is cut short.
import { BLOCK } from '../../../studies/diagram/layout';

/** These go with the sizes in sheet.css. */
const NAME = { size: 17, line: 20 };
const DETAIL = { size: 15, line: 18 };
const FAR = { largest: 24, smallest: 15, line: 1.05, about: 0.85 };
const TEXT_WIDTH = BLOCK.width - 16;

/** In ems of Inter, a little generous. */
function widthOf(text: string): number {
  const ofLetter = (letter: string): number =>
    /[ .,:;'il|()/-]/.test(letter)
      ? 0.29
      : /[mwMW%]|[^\0-\u2e7f]/.test(letter)
        ? 0.95
        : /[A-Z\d]/.test(letter)
          ? 0.67
          : 0.56;
  return [...text].reduce((sum, letter) => sum + ofLetter(letter), 0);
}

function linesOf(text: string, size: number): number {
  const room = TEXT_WIDTH / size;
  let [lines, used] = [0, Infinity];
  for (const word of text.split(' ').filter(Boolean)) {
    const width = widthOf(word);
    if (used + widthOf(' ') + width <= room) used += widthOf(' ') + width;
    else [lines, used] = [lines + Math.ceil(width / room), width % room];
  }
  return lines;
}

export function headerFor(name: string, detail: string): number {
  return BLOCK.header + (linesOf(name, NAME.size) - 1) * NAME.line + linesOf(detail, DETAIL.size) * DETAIL.line;
}

/** The largest letters in which a name, and a line about it, fill a whole block with no word broken. */
export function farSize(name: string, about: string, height: number): number {
  const longest = Math.max(...name.split(' ').map(widthOf));
  const fits = (size: number): boolean =>
    longest * size <= TEXT_WIDTH &&
    (linesOf(name, size) + linesOf(about, size * FAR.about) * FAR.about) * size * FAR.line <= height - 4;
  let size = FAR.largest;
  while (size > FAR.smallest && !fits(size)) size--;
  return size;
}

/** Without the words that the block, and the port's side of it, already say. */
export function portName(label: string): string {
  return label
    .replace(/^Verify alarm$/, 'Alarm')
    .replace(/ Handle$/, '')
    .replace(/^(Input|Variable) /, '')
    .replace(/ (in|out)put$/, '');
}
