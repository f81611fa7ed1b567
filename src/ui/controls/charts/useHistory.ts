import { useEffect } from 'react';
import type { Address } from '../../../core/address';
import type { Format } from '../../../core/format';
import type { Range, Series } from '../../../core/sample';
import { HOUR, MINUTE } from '../../../core/time';
import { useOpenLog } from '../../state/log';
import { useMode } from '../../state/mode';
import { usePoll } from '../../state/poll';
import { replayedHistory } from '../../state/replay';
import { readHistory, sourceTime, watchSamples } from '../../state/samples';
import { widened } from './ranges';

const REFRESH = 300;
const DRAWN_SAMPLES = 1200;

interface History {
  series: Series[];
  /** The time that is shown, where none was asked for. */
  range?: Range;
  /** The last values are known to hold until then. */
  end?: number;
}

const NONE: History = { series: [] };

/** The points' past, kept fresh: around `fixed`, or else the last `span` milliseconds. */
export function useHistory(
  points: readonly { address: Address; format: Format; replayed?: boolean }[],
  span: number,
  fixed: Range | undefined,
): History {
  const addresses = points.map(({ address }) => address);
  const key = addresses.join('\n');
  const logged = useMode() === 'log';
  const isComplete = useOpenLog(({ outline }) => logged && outline?.done === 1);
  // A live link reads only what is watched, and the legend stops watching while it shows the cursor's values.
  useEffect(() => watchSamples(key ? key.split('\n') : [], () => undefined), [key]);
  const wide = fixed && widened(fixed);
  const read = async (): Promise<History> => {
    const now = sourceTime();
    if (now === undefined) return NONE;
    if (wide) {
      const to = logged ? wide.to : Math.min(wide.to, now);
      const asked = [{ from: Math.min(wide.from, to), to }, 1.5 * DRAWN_SAMPLES] as const;
      const own = await readHistory(addresses, ...asked);
      const series = await Promise.all(
        points.map(async ({ address, replayed }, at) => (replayed ? replayedHistory(address, ...asked) : own[at]!)),
      );
      return { series, end: to };
    }
    const from = Math.max(0, now - span);
    const series = await readHistory(addresses, { from, to: now }, DRAWN_SAMPLES);
    // A young run fills the width, instead of a sliver at the right.
    const first = Math.min(now - MINUTE, ...series.map(({ times }) => times[0] ?? Infinity));
    return { series, range: { from: Math.max(from, first), to: now }, end: now };
  };
  // A log's raw values are worked out by their formats.
  const subject = logged ? JSON.stringify(points) : key;
  return usePoll(key ? subject : undefined, read, isComplete ? HOUR : REFRESH, JSON.stringify(wide ?? span)) ?? NONE;
}
