import { useEffect, useMemo, useState } from 'react';
import type { Address } from '../../../core/address';
import type { Series } from '../../../core/sample';
import { MINUTE } from '../../../core/time';
import { readHistory, sourceTime, useSourceCount, watchSamples } from '../../state/samples';
import { attempt } from '../../state/toasts';

export interface Range {
  from: number;
  to: number;
}

const REFRESH = 300;
const DRAWN_SAMPLES = 1200;

/** The points' past, kept fresh: the last `span` milliseconds, or else `zoom`. */
export function useHistory(
  addresses: Address[],
  span: number,
  zoom: Range | undefined,
): { series: Series[]; range?: Range } {
  const key = addresses.join('\n');
  const source = useSourceCount();
  const [history, setHistory] = useState<{ key: string; series: Series[]; range: Range }>();
  useEffect(() => {
    if (!key) return;
    const wanted = key.split('\n');
    let timer: ReturnType<typeof setTimeout>;
    let stopped = false;
    const refresh = async (): Promise<void> => {
      const now = sourceTime();
      if (now !== undefined) {
        const asked = zoom ?? { from: Math.max(0, now - span), to: now };
        const series = await readHistory(wanted, asked, DRAWN_SAMPLES);
        if (stopped) return;
        // A young run fills the width, instead of a sliver at the right.
        const first = Math.min(now - MINUTE, ...series.map(({ times }) => times[0] ?? Infinity));
        setHistory({ key, series, range: zoom ?? { from: Math.max(asked.from, first), to: now } });
      }
      timer = setTimeout(() => void attempt(refresh), REFRESH);
    };
    void attempt(refresh);
    // A live link reads only what is watched, and the legend stops watching while it shows the cursor's values.
    const unwatch = watchSamples(wanted, () => undefined);
    return () => {
      stopped = true;
      clearTimeout(timer);
      unwatch();
    };
  }, [key, span, zoom, source]);
  return useMemo(() => (history?.key === key ? history : { series: [] }), [history, key]);
}
