import { plainWord, POINT_TYPES } from '../model/codes';
import { cellOf, LETTERS, type Letter } from '../model/columns';
import { lineFrom, type Line } from '../model/line';

const EVERY_TYPE = (['INTERNAL', 'CALC-PT'] as const).flatMap((P) =>
  POINT_TYPES.toReversed().map((Q): Line => ({ ...lineFrom(undefined, 1), P, Q })),
);

/** Every name that each column goes by, the analog one first. */
export const HEADINGS = Object.fromEntries(
  LETTERS.map((letter) => [letter, [...new Set(EVERY_TYPE.map((line) => cellOf(line, letter).heading))]]),
) as Record<Letter, string[]>;

/** B, D and AA only repeat other columns, so their names lead to those. */
const BY_NAME = new Map<string, Letter>([
  ...LETTERS.filter((letter) => !['B', 'D', 'AA'].includes(letter)).flatMap((letter) =>
    HEADINGS[letter].flatMap((name) => (name === 'N.U.' ? [] : [[plainWord(name), letter] as const])),
  ),
  // As the manual's prose and the edit screen spell them.
  ...Object.entries({
    A: ['Name', 'Point Name'],
    C: ['CURVAL'],
    P: ['Hardware Type'],
    Q: ['Point Type'],
    S: ['Mod Address'],
    T: ['Reg/Point'],
    U: ['Bit Position', 'Range'],
    Z: ['Label'],
    AD: ['Alarm Type'],
    AE: ['Alarm Action'],
    AF: ['Alarm Delay'],
    AG: ['Sample Type'],
  }).flatMap(([letter, names]) => names.map((name) => [plainWord(name), letter as Letter] as const)),
]);

export function letterOfHeading(heading: string): Letter | undefined {
  return BY_NAME.get(plainWord(heading));
}
