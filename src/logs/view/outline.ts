import type { Finding } from '../../core/finding';
import type { Range } from '../../core/sample';
import type { LocalTime } from '../../core/time';
import type { LogTime, Zone } from '../log';

/** What is known of a log without its values. `from` and `to` are its first and last moments. */
export interface Outline extends Range {
  rows: number;
  /** Each holds until the next. */
  zones: (Zone & { from: LogTime })[];
  /** The part that has been read. It is 1 only at the end. */
  done: number;
  warnings: readonly Finding[];
}

/** From the start of each block. */
export function zonesOf(blocks: readonly (Zone & { first: LogTime })[]): Outline['zones'] {
  return blocks
    .filter(({ shift, offset }, at) => shift !== blocks[at - 1]?.shift || offset !== blocks[at - 1]?.offset)
    .map(({ first, shift, offset }) => ({ from: first, shift, offset }));
}

/** What the log's clock showed at that moment. */
export function clockIn({ zones }: Outline, time: LogTime): LocalTime {
  return time + (zones.findLast(({ from }) => from <= time) ?? zones[0]!).shift;
}

/** The moment at which the log's clock showed this. Where it did so twice, the one nearer to `near`. */
export function timeIn(outline: Outline, clock: LocalTime, near: LogTime): LogTime {
  const candidates = outline.zones.map(({ shift }) => clock - shift);
  const shown = candidates.filter((time) => clockIn(outline, time) === clock);
  return (shown.length > 0 ? shown : candidates).sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0]!;
}
