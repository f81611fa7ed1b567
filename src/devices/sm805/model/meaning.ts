// The unit works in whole counts. DEC.PT. and UNITS say what a line's counts are worth.
import { formatWithUnits, type NumberFormat } from '../../../core/format';
import { sameWorth, type Consequence, type Meaning, type Quantity } from '../../../core/meaning';
import { memoize } from '../../../core/memoize';
import { degreesOf, type Degrees } from '../../../core/units';
import { parseCell, storeCell } from './cells';
import { analogFormat, cellOf, unitsName, type Letter } from './columns';
import type { Sm805 } from './controller';
import {
  calculationOf,
  isBlank,
  isCalculated,
  isDigital,
  isOutput,
  lineOf,
  mentionOf,
  nameOf,
  tableOf,
  writesItself,
  type Line,
  type StoredLetter,
} from './line';
import { lineReferencesOf } from './references';
import { meaningOf, PARAMETERS } from './retype';

const quantities = memoize((controller: Sm805): Quantity[] =>
  tableOf(controller).flatMap((line) => (isBlank(line) || isDigital(line) ? [] : quantitiesOf(line))),
);

export const meaning: Meaning<Sm805> = {
  quantities,
  store(draft, key, raw) {
    const { number, letter } = parseCell(key)!;
    storeCell(draft, number, letter as StoredLetter, raw);
  },
  whyCountsStay: (_before, after, key) => whyNotRescaled(after, lineOf(after, parseCell(key)?.number ?? 1)),
  follow: (before, draft, { keep, given = [] }) => [
    ...retyped(before, draft, given),
    ...(keep === 'values' ? doubts(before, draft) : []),
  ],
  switchDegrees,
};

function quantitiesOf(line: Line): Quantity[] {
  // Limits of 0 and 0 are no limits, and a range of 0 is no scaling.
  const letters = [
    ...(hasRange(line) ? (['U', 'V'] as const) : []),
    ...(line.L !== 0 || line.M !== 0 ? (['L', 'M'] as const) : []),
    ...(line.C !== 0 && !writesItself(line) ? (['C'] as const) : []),
  ];
  return letters.map((letter) => {
    const { heading, format } = cellOf(line, letter);
    return {
      key: `${letter}${line.number}`,
      name: `${nameOf(line)} · ${heading}`,
      raw: line[letter],
      // An output's range is its span (4.5.2).
      format: { ...(format as NumberFormat), difference: letter === 'U' && isOutput(line) },
      essential: letter === 'U' || letter === 'V',
    };
  });
}

function hasRange(line: Line): boolean {
  return !isCalculated(line) && line.U !== 0 && cellOf(line, 'U').applies;
}

/** The lines that take its counts as they are, or give it theirs. A CTRLR goes by the line's own limits. */
function partnersOf(controller: Sm805, { number }: Line): Line[] {
  return lineReferencesOf(controller).flatMap(({ from, to, wants }) => {
    if (wants === 'digital' || calculationOf(from) === 'CTRLR') return [];
    return to === number ? from : from.number === number ? lineOf(controller, to) : [];
  });
}

/** Nothing if its own cells decide its counts, and no other line rests on them. */
function whyNotRescaled(controller: Sm805, line: Line): string | undefined {
  const [partner] = partnersOf(controller, line);
  if (partner) return `Its counts stay, as it shares them with ${mentionOf(partner)}`;
  return hasRange(line) || !writesItself(line) ? undefined : 'Its counts stay, as it has no range that could follow';
}

/** Table 1 keeps a line's parameters under a new type, as the unit does, and the form clears them. Either is said. */
function retyped(before: Sm805, after: Sm805, given: readonly string[]): Consequence[] {
  const typed = given.flatMap((key) => parseCell(key) ?? []).filter(({ letter }) => 'PQSW'.includes(letter));
  const keys = new Set(given);
  return [...new Set(typed.map(({ number }) => number))].flatMap((number) => {
    const [was, now] = [lineOf(before, number), lineOf(after, number)];
    return PARAMETERS.flatMap((letter): Consequence[] => {
      const [old, cell] = [cellOf(was, letter), cellOf(now, letter)];
      if (was[letter] === 0 || !old.applies || keys.has(`${letter}${number}`)) return [];
      if (meaningOf(was, letter) === meaningOf(now, letter) || (now[letter] !== 0 && !cell.applies)) return [];
      return [
        {
          name: `${nameOf(was)} · ${old.label}`,
          effect: 'changed',
          was: formatWithUnits(was[letter], old.format),
          now: now[letter] === 0 ? 'cleared' : `${cell.label} ${formatWithUnits(now[letter], cell.format)}`,
          why: `Column ${letter} means something else for the new type`,
        },
      ];
    });
  });
}

function doubts(before: Sm805, after: Sm805): Consequence[] {
  const rescaled = (line: Line): boolean => !sameWorth(analogFormat(lineOf(before, line.number)), analogFormat(line));
  return tableOf(after)
    .filter((line) => !isDigital(line) && rescaled(line))
    .flatMap((line) =>
      partnersOf(before, line).map((partner) => ({
        name: mentionOf(partner),
        effect: 'doubt',
        why: `It works with the counts of ${mentionOf(line)}, which have changed`,
      })),
    );
}

function switchDegrees(draft: Sm805, degrees: Degrees): Consequence[] {
  const units = degrees === '°F' ? 'DEG F' : 'DEG C';
  const lines = tableOf(draft).filter(
    (line) => !isDigital(line) && (degreesOf(unitsName(line)) ?? degrees) !== degrees,
  );
  return lines.map((line) => {
    if (writesItself(line) && !hasRange(line) && !isCalculated(line) && line.X === 0)
      return { name: nameOf(line), effect: 'doubt', why: 'It is not converted. It has no range that could follow' };
    storeCell(draft, line.number, 'Z', units);
    return { name: nameOf(line), effect: 'kept', was: unitsName(line), now: units };
  });
}

/** A whole number is counts. Says so of one that is so small that it was more likely meant as a reading. */
export function doubtOfCounts(line: Line, letter: Letter, text: string): string | undefined {
  const { format } = cellOf(line, letter);
  const counts = /^[+-]?\d+$/.test(text) ? Number(text) : 0;
  if (counts === 0 || format.kind !== 'number' || !format.decimals) return undefined;
  const meant = counts * 10 ** format.decimals;
  // As counts, such a limit lies at the very foot of the range, and as a reading it lies within it.
  const isLimit = (letter === 'L' || letter === 'M') && hasRange(line);
  if (isLimit ? Math.abs(meant) > Math.abs(line.U) : Math.abs(counts) >= 10 ** format.decimals) return undefined;
  return `${counts} is taken as counts, which is ${formatWithUnits(counts, format)}. For ${formatWithUnits(meant, format)}, write ${meant}.`;
}
