// A file does not say where its logger was stopped. That shows only as a step that is far longer than those around it.
import { isPause, type Block, type Column } from './log';

/** One row that is missed, or a late one, is no pause. */
export const PAUSE_STEPS = 2.5;
/** How many steps on each side say what the rate is. It may change, where a log was added to. */
const NEIGHBOURS = 7;

/** Puts a row with no values where each pause begins: one usual step after the last row before it. */
export async function* withPauses(blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
  let before: number[] = [];
  let held: Block | undefined;
  for await (const block of blocks) {
    if (held) {
      yield marked(before, held, [...block.times.subarray(0, NEIGHBOURS + 1)]);
      before = [...before, ...held.times.subarray(-NEIGHBOURS)].slice(-NEIGHBOURS);
    }
    held = block;
  }
  if (held) yield marked(before, held, []);
}

function marked(before: number[], block: Block, after: number[]): Block {
  const pauses = [...pausesAmong([...before, ...block.times, ...after])]
    .map(([at, time]) => [at - before.length, time] as const)
    .filter(([row]) => row >= 0 && row < block.times.length && !isPause(block, row));
  return withEmptyRows(block, new Map(pauses));
}

/** When each pause begins, by the index of the last time before it. */
export function pausesAmong(times: readonly number[]): Map<number, number> {
  const steps = times.slice(1).map((time, index) => time - times[index]!);
  const shortest = steps.reduce((least, step) => (step > 0 && step < least ? step : least), Infinity);
  const pauses = new Map<number, number>();
  steps.forEach((step, at) => {
    if (step <= PAUSE_STEPS * shortest) return;
    const usual = usualStep(steps.slice(Math.max(0, at - NEIGHBOURS), at), steps.slice(at + 1, at + 1 + NEIGHBOURS));
    if (usual && step > PAUSE_STEPS * usual.longest) pauses.set(at, times[at]! + usual.before);
  });
  return pauses;
}

/** A side with only a step or two says little, as one of them may be a pause itself. */
function usualStep(earlier: number[], later: number[]): { before: number; longest: number } | undefined {
  const [before, after] = [earlier, later].map((steps) => median(steps.length > 2 ? steps : [...earlier, ...later]));
  const longest = Math.max(before ?? 0, after ?? 0);
  return longest > 0 ? { before: before ?? longest, longest } : undefined;
}

export function median(steps: readonly number[]): number | undefined {
  const sorted = steps.filter((step) => step > 0).sort((a, b) => a - b);
  return sorted[(sorted.length - 1) >> 1];
}

/** The rows that `withPauses` has added to a block, for `withEmptyRows` to add again. */
export function pausesIn(marked: Block, plain: Block): Map<number, number> {
  const pauses = new Map<number, number>();
  marked.times.forEach((time, row) => {
    if (time !== plain.times[row - pauses.size]) pauses.set(row - pauses.size - 1, time);
  });
  return pauses;
}

/** `pauses` has the time of each new row, by the row that it follows. */
export function withEmptyRows(block: Block, pauses: ReadonlyMap<number, number>): Block {
  if (pauses.size === 0) return block;
  const sources = [...block.times.keys()].flatMap((row) => (pauses.has(row) ? [row, -1] : [row]));
  const spread = ({ numbers, texts }: Column): Column => ({
    numbers: new Float64Array(sources.map((row) => numbers[row] ?? NaN)),
    ...(texts && { texts: sources.map((row) => texts[row]) }),
  });
  const times = new Float64Array(sources.map((row, at) => block.times[row] ?? pauses.get(sources[at - 1]!)!));
  return { ...block, times, columns: block.columns.map(spread) };
}
