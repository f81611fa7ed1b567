// The stretch of time that a chart shows.
import type { Range } from '../../../core/sample';
import { SECOND } from '../../../core/time';
import { clamp } from '../../../core/value';

const SHORTEST = SECOND / 10;

/** As long as `span`, and as nearly centred on `time` as the bounds allow. */
export function around(time: number, span: number, bounds: Range): Range {
  const length = Math.max(SHORTEST, Math.min(span, bounds.to - bounds.from));
  const from = Math.max(bounds.from, Math.min(time - length / 2, bounds.to - length));
  return { from, to: from + length };
}

/** By this part of its length. */
export function panned({ from, to }: Range, part: number, bounds: Range): Range {
  return around((from + to) / 2 + part * (to - from), to - from, bounds);
}

/** The time that lies this part of the way across stays where it is. */
export function zoomed({ from, to }: Range, factor: number, part: number, bounds: Range): Range {
  const length = clamp((to - from) * factor, SHORTEST, Math.max(SHORTEST, bounds.to - bounds.from));
  return around(from + part * (to - from) + (0.5 - part) * length, length, bounds);
}

/** With a margin, and on a grid, so that most small moves need no new samples. It is at most twice as long. */
export function widened({ from, to }: Range): Range {
  const grid = 2 ** Math.floor(Math.log2(Math.max(4, to - from) / 4));
  return { from: (Math.floor(from / grid) - 1) * grid, to: (Math.ceil(to / grid) + 1) * grid };
}
