import { useEffect } from 'react';
import type { Address } from '../../../core/address';
import type { Series } from '../../../core/sample';
import { MINUTE } from '../../../core/time';
import { usePoll } from '../../state/poll';
import { readHistory, sourceTime, watchSamples } from '../../state/samples';

export interface Range {
  from: number;
  to: number;
}

const REFRESH = 300;
const DRAWN_SAMPLES = 1200;

interface History {
  series: Series[];
  range?: Range;
}

const NONE: History = { series: [] };

/** The points' past, kept fresh: the last `span` milliseconds, or else `zoom`. */
export function useHistory(addresses: Address[], span: number, zoom: Range | undefined): History {
  const key = addresses.join('\n');
  // A live link reads only what is watched, and the legend stops watching while it shows the cursor's values.
  useEffect(() => watchSamples(key ? key.split('\n') : [], () => undefined), [key]);
  const read = async (): Promise<History> => {
    const now = sourceTime();
    if (now === undefined) return NONE;
    const asked = zoom ?? { from: Math.max(0, now - span), to: now };
    const series = await readHistory(addresses, asked, DRAWN_SAMPLES);
    // A young run fills the width, instead of a sliver at the right.
    const first = Math.min(now - MINUTE, ...series.map(({ times }) => times[0] ?? Infinity));
    return { series, range: zoom ?? { from: Math.max(asked.from, first), to: now } };
  };
  return usePoll(key || undefined, read, REFRESH, `${span} ${zoom?.from} ${zoom?.to}`) ?? NONE;
}
