// Inserting, moving and deleting lines. Each is one reordering of the 180 lines, so no two references can merge.
import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { Moves, Numbering } from '../../../core/family';
import { blockOf, parseCell, removeLine } from './cells';
import { LINES } from './codes';
import type { Sm805 } from './controller';
import { calculationOf, isBlank, isOutput, mentionOf, tableOf } from './line';
import { lineReferencesOf } from './references';
import { stationSetting } from './station';

/** The old line numbers, in their new order. */
export type Order = readonly number[];

const ALL = Array.from({ length: LINES }, (_, index) => index + 1);

/** The lines end up together, with the first of them at line `to`. */
export function moving(lines: readonly number[], to: number): Order {
  if (!Number.isInteger(to) || to < 1 || to + lines.length - 1 > LINES)
    throw new InputError(`Give a line from 1 to ${LINES + 1 - lines.length}`);
  return ALL.filter((number) => !lines.includes(number)).toSpliced(to - 1, 0, ...lines);
}

/** Blank lines that nothing names, here or in `held`, the project's addresses: a point put there is not read by surprise. */
export function freeLines(controller: Sm805, held: readonly PointAddress[] = []): number[] {
  const named = new Set([
    ...held.map((address) => parseCell(address)?.number),
    ...lineReferencesOf(controller).map(({ to }) => to),
    stationSetting(controller, 'history.enablePoint'),
  ]);
  const isFree = (number: number): boolean => !named.has(number) && !controller.notes?.[blockOf(number)];
  return tableOf(controller).flatMap((line) => (isBlank(line) && isFree(line.number) ? [line.number] : []));
}

/** The last free lines make room. */
export function inserting(controller: Sm805, at: number, count: number, held?: readonly PointAddress[]): Order {
  const spare = freeLines(controller, held).filter((number) => number >= at);
  if (spare.length < count) throw new InputError(`There is no room: too few lines from ${at} on are free`);
  return moving(spare.slice(-count), at);
}

/** They go to the end, to be blanked. What named them then names an inactive line, and shows as a problem. */
export function deleting(lines: readonly number[]): Order {
  return moving(lines, LINES + 1 - lines.length);
}

export function blankLastLines(draft: Sm805, count: number): void {
  for (let number = LINES; number > LINES - count; number--) {
    removeLine(draft, number);
    delete draft.notes?.[blockOf(number)];
  }
}

export function movesOf(order: Order): Moves {
  return new Map(order.flatMap((old, index) => (old === index + 1 ? [] : [[blockOf(old), blockOf(index + 1)]])));
}

function numberOf(block: string): number {
  return Number(block.slice(block.indexOf('.') + 1));
}

export const numbering: Numbering<Sm805> = {
  remapOf: (moves) => (address) =>
    address.replace(/^((?:yesterday\.)?[a-z]{1,2}|line\.)(\d+)$/i, (whole, start: string, digits: string) => {
      const moved = moves.get(blockOf(Number(digits)));
      return moved ? `${start}${numberOf(moved)}` : whole;
    }),
  move(draft, remap) {
    draft.lines &&= Object.fromEntries(
      Object.entries(draft.lines).map(([number, line]) => [numberOf(remap(blockOf(Number(number)))), line]),
    );
  },
};

/** What may name the lines that move, and cannot be renumbered from here. */
export function unseenReferences(controller: Sm805, order: Order): { copies: string[]; elsewhere?: string } {
  const table = tableOf(controller);
  const moved = table.filter((line) => !isBlank(line) && order[line.number - 1] !== line.number);
  if (moved.length === 0) return { copies: [] };
  const shiftOf = (number: number): number => order.indexOf(number) + 1 - number;
  const indexed = table.filter(
    (line) =>
      calculationOf(line) === 'COPY' &&
      !isOutput(line) &&
      line.V !== 0 &&
      table.some((other) => !isBlank(other) && shiftOf(other.number) !== shiftOf(line.T)),
  );
  return {
    copies: indexed.map(
      (line) =>
        `The COPY on ${mentionOf(line)} counts lines from its source by an index: check that they still follow each other.`,
    ),
    elsewhere: 'Table 2 and BASIC programs are not in this project: renumber the lines that they name in the unit.',
  };
}
