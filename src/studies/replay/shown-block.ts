// Finds the opaque block that a logged point shows, as an analog output shows its loop, and the way back to it.
import { operate } from '../../core/neutral/operate';
import type { Operator, Range } from '../../core/neutral/signal';
import type { Bound } from './bounds/bound';
import { Operation } from './bounds/operation';
import type { FollowedBlock } from './followed-block';

const MOST_REMEMBERED = 4096;

export interface ShownBlock {
  follower: FollowedBlock;
  /** From the block to the point. */
  steps: Operator[];
  /** The point shows something else while the block does not run. */
  onlyRunning?: boolean;
}

export function shownBy(bound: Bound, followers: readonly FollowedBlock[]): ShownBlock | undefined {
  const follower = followers.find((each) => each.bound === bound);
  if (follower) return { follower, steps: [] };
  if (!(bound instanceof Operation)) return undefined;
  const { operator, operands } = bound;
  if (operator.kind === 'select') {
    const shown = shownBy(operands[1]!, followers);
    return shown && shown.follower.runs === operands[0] ? { ...shown, onlyRunning: true } : undefined;
  }
  const shown = operator.kind === 'convert' || operator.kind === 'bits' ? shownBy(operands[0]!, followers) : undefined;
  return shown && { ...shown, steps: [...shown.steps, operator] };
}

/** The block's values that come nearest to giving a logged one. */
export function inverseOf({ follower, steps }: ShownBlock): (logged: number) => Range {
  if (steps.length === 0) return (logged) => [logged, logged];
  const { signal, range } = follower.bound;
  const [min, max] = signal.followed?.kind === 'loop' ? signal.followed.limits : range;
  let table: Float64Array | undefined;
  const known = new Map<number, Range>();
  return (logged) => {
    table ??= Float64Array.from({ length: Math.max(max - min + 1, 1) }, (_, step) =>
      steps.reduce((value, operator) => operate(operator, [value]), min + step),
    );
    if (!known.has(logged)) {
      const distances = table.map((value) => Math.abs(value - logged));
      const least = distances.reduce((a, b) => Math.min(a, b));
      if (known.size > MOST_REMEMBERED) known.clear();
      known.set(logged, [min + distances.indexOf(least), min + distances.lastIndexOf(least)]);
    }
    return known.get(logged)!;
  };
}
