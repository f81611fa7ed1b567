// What a bare number in the scale column does to a raw value: lists multiply by it, divide by it, or give a power of ten.
import { saysNothing, shareOf, spread } from '../../../../core/sheets/cells';
import { columnLetter, plain } from '../../../../core/sheets/headings';
import type { Evidence } from '../../../../core/sheets/question';
import { looksLikeScales } from '../columns';
import { DIVISOR_HEADING, POWER_HEADING, STEP_HEADING } from '../fields';
import { tried, verdict, type Entry, type List } from '../list';
import { exampleText } from '../preview';
import { fitsType } from './limits';

const USES = { multiply: 'It multiplies', divide: 'It divides', power: 'It is a power of ten' };
export type Use = keyof typeof USES;

/** Nobody measures these in steps of ten. */
const FINE_UNITS = /^([°º˚]? ?[CF]|K|℃|℉|deg(rees?)? ?(c|f|celsius)?|% ?(rh)?|bar|ph)$/i;

const OTHER_NUMBERS = /step|incr|rate|poll|scan|interval|period|time|default|min|max|id$|周期/;

export function scaleBy(use: Use, factor: number): number {
  return use === 'multiply' ? factor : use === 'divide' ? 1 / factor : Number(`1e${factor}`);
}

/** A column of powers of ten under a heading that is not known. Left out, it would make every value wrong. */
export function findScaleColumn(list: List): void {
  if (list.has('scale') || list.exported) return;
  const { columns, headings } = list.part;
  const entries = spread(list.entries);
  const column = headings.findIndex((heading, index) => {
    const cells = entries.map(({ row }) => row.cell(index)).filter((cell) => !saysNothing(cell));
    return !columns[index] && !OTHER_NUMBERS.test(plain(heading)) && looksLikeScales(cells);
  });
  const entry = entries.find(({ row }) => /^(10|0[.,])/.test(row.cell(column)));
  if (!entry) return;
  const answer = list.reading.ask({
    id: 'scale-column',
    text: `Is column ${columnLetter(column)} a scale?`,
    row: entry.row,
    cells: [column, 'name'],
    options: { yes: 'Yes', no: 'No' },
    fallback: 'no',
  });
  if (answer === 'yes') columns[column] = 'scale';
}

export function settleUse(list: List, factors: ReadonlyMap<Entry, number>, stated: ReadonlyMap<Entry, number>): Use {
  const isPower = POWER_HEADING.test(plain(list.heading('scale')));
  const telling = [...factors].filter(([, factor]) => factor !== 1 && factor !== 0);
  const mayBePower =
    !list.exported && [...factors.values()].every((factor) => Number.isInteger(factor) && Math.abs(factor) < 10);
  const [entry, factor] =
    telling.find(([{ point }]) => point.units) ?? telling[0] ?? (isPower ? [...factors][0] : undefined) ?? [];
  if (!entry || factor === undefined) return 'multiply';
  return list.reading.ask<Use>({
    id: 'scale',
    text: 'What does the scale do to a raw value?',
    row: entry.row,
    cells: [list.has('scale') ? 'scale' : 'units', 'name'],
    options: USES,
    unlikely: mayBePower ? [] : ['power'],
    evidence:
      (mayBePower ? powerEvidence(isPower, [...factors.values()]) : undefined) ?? evidenceOf(list, telling, stated),
    fallback: 'multiply',
    show: (use) => tried(entry, { scale: scaleBy(use, factor) }, exampleText),
  });
}

function powerEvidence(headed: boolean, factors: number[]): Evidence<Use> | undefined {
  if (headed) return { value: 'power', because: 'The heading says so.' };
  // Among scales of 1, a negative one may only change the sign.
  const arePowers = factors.some((factor) => factor < 0) && new Set(factors.filter((factor) => factor <= 0)).size > 1;
  return arePowers ? { value: 'power', because: 'They are small whole numbers, some below 0.' } : undefined;
}

function evidenceOf(
  list: List,
  factors: [Entry, number][],
  stated: ReadonlyMap<Entry, number>,
): Evidence<Use> | undefined {
  const heading = plain(list.heading('scale'));
  if (list.exported) return { value: 'multiply', because: 'Fieldbench wrote this list.' };
  if (DIVISOR_HEADING.test(heading)) return { value: 'divide', because: 'The heading says so.' };
  const vote = (fits: (entry: Entry, scale: number) => boolean | undefined, voters?: number): Use | undefined =>
    verdict(
      factors.map(([entry, factor]) => {
        const [multiplied, divided] = [fits(entry, factor), fits(entry, 1 / factor)];
        return multiplied === divided ? undefined : multiplied ? 'multiply' : 'divide';
      }),
      voters,
    );
  const byUnits = vote((entry, scale) => stated.has(entry) && Math.abs(stated.get(entry)! / scale - 1) < 1e-9);
  if (byUnits) return { value: byUnits, because: 'The units or the ranges give the same scale.' };
  const byRange = vote((entry, scale) => !fitsType(entry, 1) && fitsType(entry, scale));
  if (byRange) return { value: byRange, because: 'The ranges fit their types only so.' };
  if (STEP_HEADING.test(heading)) return { value: 'multiply', because: 'A resolution is the worth of one count.' };
  const byMeasure = vote((entry, scale) => scale < coarsestStep(entry), Infinity);
  if (byMeasure)
    return { value: byMeasure, because: 'Otherwise temperatures or percentages would go in steps of 10 or more.' };
  const fractions = shareOf(factors, ([, factor]) => Math.abs(factor) < 1);
  return fractions > 0.5 ? { value: 'multiply', because: 'Most of the scales are fractions.' } : undefined;
}

function coarsestStep({ point: { units = '', name } }: Entry): number {
  if (FINE_UNITS.test(units) || /power ?factor/i.test(name)) return 10;
  return units === 'Hz' ? 100 : Infinity;
}
