// A backup is loaded into a spare one day, so it believes a value only when a read of another shape gives it too.
import type { Channel } from '../../../core/protocol';
import { bitPattern } from '../../../core/value';
import type { Failure } from './block-reader';
import { readValues } from './master';
import { blocksOf, extentOf, keyOf, valuesOf, type Span } from './spans';
import type { Trials } from './trials';

const SHORT_READ = 8;

/** Reads a block's spans again in short reads with no holes. Gives each one's values, or why they are in doubt. */
export async function confirmRegrouped<S extends Span>(
  channel: Channel,
  trials: Trials,
  block: readonly S[],
  values: readonly number[],
): Promise<Map<S, number[] | Failure>> {
  const whole = extentOf(block);
  const most = Math.min(SHORT_READ, Math.ceil(whole.count / 2));
  let again: number[] | undefined;
  const readAgain = async (span: Span): Promise<number[]> =>
    valuesOf(span, whole, (again ??= await readValues(channel, whole.table, whole.address, whole.count)));

  const settle = async (span: Span, first: number[], second: number[] | undefined): Promise<number[] | Failure> => {
    if (String(second) === String(first)) return first;
    const alone = second && (await trials.read(channel, span, whole));
    if (String(alone) === String(first)) return first;
    const repeated = await readAgain(span);
    // A unit that has no other way to be read; or a setting that changes by itself, as a clock does.
    if (!second) return repeated;
    if (String(repeated) !== String(first) || keyOf(span) === keyOf(whole)) return alone ?? second;
    const [long, short] = [first, alone ?? second].map(bitPattern);
    return { problem: `It reads as ${long} in a read of ${whole.count}, and as ${short} in a shorter one` };
  };

  const confirmed = new Map<S, number[] | Failure>();
  for (const part of blocksOf(block, { most: () => most, mayCross: () => false })) {
    const short = extentOf(part);
    const found = await trials.read(channel, short, whole);
    for (const span of part)
      confirmed.set(span, await settle(span, valuesOf(span, whole, values), found && valuesOf(span, short, found)));
  }
  return confirmed;
}
