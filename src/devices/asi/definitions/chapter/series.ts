import { bitSpanOf, type DefinedProperty } from '../definition';
import type { Sourced } from './properties';

/** How far before and after an ellipsis the members of its series are looked for. */
const REACH = 12;

/**
 * The properties that an ellipsis stands for, as in "Data 1", "Data 2", "...", "Data 128". Each name before it is
 * carried on, in even steps, to the first one like it after it.
 */
export function seriesAt(line: number, found: readonly Sourced[], size: number): Sourced[] {
  const before = found.filter((one) => one.line < line).slice(-REACH);
  const after = found.filter((one) => one.line > line).slice(0, REACH);
  const kinds = new Set(before.map(({ property }) => kindOf(property)));
  return [...kinds].flatMap((kind) => {
    const members = (side: readonly Sourced[]): DefinedProperty[] =>
      side.map(({ property }) => property).filter((property) => kind && kindOf(property) === kind);
    const [from, previous] = members(before).reverse();
    const [to] = members(after);
    return from && to ? between(previous, from, to, size).map((property) => ({ property, line })) : [];
  });
}

/** What the members of a series have in common: all of the name but its last number, and the width. */
function kindOf(property: DefinedProperty): string | undefined {
  const [start, end] = bitSpanOf(property, 2);
  return /\d/.test(property.name) ? `${renamed(property, 0)} ${end - start}` : undefined;
}

function between(
  previous: DefinedProperty | undefined,
  from: DefinedProperty,
  to: DefinedProperty,
  size: number,
): DefinedProperty[] {
  const startOf = (property: DefinedProperty): number => bitSpanOf(property, size)[0];
  const steps = numberOf(to) - numberOf(from);
  const stride = (startOf(to) - startOf(from)) / steps;
  const width = bitSpanOf(from, size)[1] - startOf(from);
  const keepsStep = !previous || (startOf(from) - startOf(previous)) / (numberOf(from) - numberOf(previous)) === stride;
  if (steps < 1 || !Number.isInteger(stride) || stride < width || !keepsStep) return [];
  return Array.from({ length: steps - 1 }, (_, place) => {
    const start = startOf(from) + (place + 1) * stride;
    const moved = { name: renamed(from, numberOf(from) + place + 1), attribute: Math.floor(start / (8 * size)) };
    return { ...from, ...moved, ...(from.kind ? {} : { mask: (2 ** width - 1) * 2 ** (start % (8 * size)) }) };
  });
}

const LAST_NUMBER = /\d+(?=\D*$)/;
const numberOf = ({ name }: DefinedProperty): number => Number(LAST_NUMBER.exec(name)?.[0]);
const renamed = ({ name }: DefinedProperty, number: number): string => name.replace(LAST_NUMBER, String(number));
