// A block with a sixteenth of its rows, for a chart of days. It keeps every peak and every gap.
import { isPause, valueIn, type Block, type Column } from '../log';

const STRETCH = 64;
const KEPT = 4;

type Stretch = [from: number, to: number];

/**
 * Each stretch of rows becomes four: a column's lowest and highest in the order in which they came, a gap if it had one,
 * and its last. So a value's time is right only to within its stretch. A pause keeps its exact times.
 */
export function outlineOf(block: Block): Block {
  const stretches = stretchesOf(block);
  const times = Float64Array.from(stretches.flatMap(spreadOver), (row) => block.times[row]!);
  const columns = block.columns.map((column): Column => {
    const rows: number[] = [];
    for (const stretch of stretches) rows.push(...tellingRows(column, stretch));
    const { numbers, texts } = column;
    return {
      numbers: new Float64Array(rows.map((row) => numbers[row]!)),
      ...(texts && { texts: rows.map((row) => texts[row]) }),
    };
  });
  return { ...block, times, columns };
}

function stretchesOf(block: Block): Stretch[] {
  const stretches: Stretch[] = [];
  let wasPause = false;
  for (let row = 0; row < block.times.length; row++) {
    const [last, pauses] = [stretches.at(-1), isPause(block, row)];
    if (last && pauses === wasPause && row - last[0] < STRETCH) last[1]++;
    else stretches.push([row, row + 1]);
    wasPause = pauses;
  }
  return stretches;
}

function spreadOver([from, to]: Stretch): number[] {
  const count = Math.min(KEPT, to - from);
  return Array.from({ length: count }, (_, index) => from + Math.round((index * (to - from - 1)) / (count - 1 || 1)));
}

function tellingRows(column: Column, [from, to]: Stretch): number[] {
  if (to - from <= KEPT) return spreadOver([from, to]);
  const { numbers, texts } = column;
  let [low, high, gap] = [-1, -1, to - 1];
  let [lowest, highest]: (number | string)[] = [];
  for (let row = from; row < to; row++) {
    const value = texts ? valueIn(column, row) : numbers[row];
    if (value === undefined || Number.isNaN(value)) gap = row;
    else {
      if (low < 0 || value < lowest!) [low, lowest] = [row, value];
      if (high < 0 || value > highest!) [high, highest] = [row, value];
    }
  }
  return [...[low < 0 ? gap : low, high < 0 ? gap : high, gap].sort((a, b) => a - b), to - 1];
}
