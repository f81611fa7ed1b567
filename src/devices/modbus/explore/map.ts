// What scans have found of a unit.
import type { Cell } from '../../../core/table';
import { hex } from '../../../core/value';
import { endOf, type Range } from '../model/ranges';
import { referenceOf } from '../model/reference';
import { holdsBits } from '../protocol/frames';
import type { Answered, Stretch } from './scan';

export interface AddressMap {
  /** In the order of the scan. */
  stretches: Stretch[];
  /** See `TableScan`. */
  step: number;
  /** Why the scan did not reach its end, if it did not. */
  stopped?: string;
}

export function isAnswered(stretch: Stretch): stretch is Answered {
  return 'values' in stretch;
}

/** Adds a stretch, as more of the last one where both are one gap. */
export function extend(stretches: Stretch[], next: Stretch): void {
  const last = stretches.at(-1);
  if (last && touches(last, next) && !isAnswered(last) && !isAnswered(next) && last.problem === next.problem)
    stretches[stretches.length - 1] = { ...last, count: last.count + next.count };
  else stretches.push(next);
}

function touches(first: Range, second: Range): boolean {
  return first.table === second.table && endOf(first) === second.address;
}

/** With neighbouring reads joined into blocks. */
export function blocksOf({ stretches }: AddressMap): Stretch[] {
  const blocks: Stretch[] = [];
  for (const stretch of stretches) {
    const last = blocks.at(-1);
    if (last && touches(last, stretch) && isAnswered(last) && isAnswered(stretch)) {
      last.count += stretch.count;
      last.values.push(...stretch.values);
    } else blocks.push(isAnswered(stretch) ? { ...stretch, values: [...stretch.values] } : stretch);
  }
  return blocks;
}

export function resultOf(stretch: Stretch, step: number): string {
  if (isAnswered(stretch)) return 'Answers';
  return step > 1 && stretch.count > 1 ? `${stretch.problem} (one address in ${step} tried)` : stretch.problem;
}

export function notZeroIn(stretch: Stretch): number | undefined {
  return isAnswered(stretch) ? stretch.values.filter((value) => value !== 0).length : undefined;
}

export function mapTable(map: AddressMap): Cell[][] {
  const rows = blocksOf(map).map((block): Cell[] => {
    const { table, address, count } = block;
    const last = endOf(block) - 1;
    const references = [referenceOf(block), referenceOf({ table, address: last })];
    return [table, address, last, ...references, count, resultOf(block, map.step), notZeroIn(block) ?? null];
  });
  const headings = ['Table', 'First wire address', 'Last wire address', 'First reference', 'Last reference'];
  const unfinished = map.stopped ? [[`The scan did not finish: ${map.stopped}`]] : [];
  return [[...headings, 'Count', 'Result', 'Not zero'], ...rows, ...unfinished];
}

/** A row for each address that answered. */
export function valuesTable({ stretches }: AddressMap): Cell[][] {
  const rows = stretches.filter(isAnswered).flatMap(({ table, address: first, values }) =>
    values.map((value, index): Cell[] => {
      const address = first + index;
      return [table, address, referenceOf({ table, address }), value, holdsBits(table) ? null : `0x${hex(value, 4)}`];
    }),
  );
  return [['Table', 'Wire address', 'Reference', 'Value', 'Hex'], ...rows];
}
