// The date and time of each row of another tool's log, which may give neither.
import type { Finding } from '../../core/finding';
import type { Reading } from '../../core/sheets/reading';
import type { Row } from '../../core/sheets/row';
import type { TimedRow } from '../../core/sheets/times';
import { DAY, DEFAULT_START, formatClock, formatLocalTime, MINUTE, parseLocalTime } from '../../core/time';
import type { Project } from '../../project/project';
import type { LogTime, ZonedTime } from '../log';

/** The minutes by which this computer's clock is ahead of UTC, at that instant. */
export type OffsetAt = (utc: number) => number;

/** Where the file gives no zone, `offset` says only how far the clocks have changed since the first row. */
export interface Stamped extends ZonedTime {
  row: Row;
  time: LogTime;
}

export function clocksOf(
  reading: Reading,
  timed: readonly TimedRow[],
  project: Project,
  offsetAt: OffsetAt,
): { stamped: Stamped[]; warnings: Finding[] } {
  const [first] = timed;
  if (!first) return { stamped: [], warnings: [] };
  const isLocal = first.isUtc && wantsLocalTime(reading, first, offsetAt);
  const { start, assumption } = startOf(first, project);
  if (assumption) reading.warn(first.row, 'time', assumption);
  const base = isLocal ? offsetAt(start) : 0;
  const stamped = timed.map(({ row, elapsed, clock: written = start + elapsed }): Stamped => {
    const time = Math.round(start + base * MINUTE + elapsed);
    const clock = Math.round(written + (isLocal ? offsetAt(written) * MINUTE : 0));
    return { row, time, clock, offset: base + (clock - time) / MINUTE };
  });
  return { stamped, warnings: assumption ? [{ severity: 'warning', message: assumption }] : [] };
}

function wantsLocalTime(reading: Reading, { row, clock = 0 }: TimedRow, offsetAt: OffsetAt): boolean {
  const answer = reading.ask({
    id: 'utc',
    text: 'The times are UTC. Which clock is to be shown?',
    row,
    cells: ['time'],
    options: { local: 'This computer’s', utc: 'UTC' },
    evidence: { value: 'local', because: 'Schedules go by local time.', assumed: true },
    show: (value) => ({ shows: formatClock(value === 'local' ? clock + offsetAt(clock) * MINUTE : clock) }),
  });
  return answer === 'local';
}

function startOf({ clock, counted = 0, lacks }: TimedRow, project: Project): { start: number; assumption?: string } {
  if (clock !== undefined) return { start: clock };
  if (lacks === 'year')
    return {
      start: counted,
      assumption: 'The file gives no year, so the year and the weekdays that are shown are made up',
    };
  const day = Math.floor(parseLocalTime(project.start ?? DEFAULT_START) / DAY) * DAY;
  const start = day + (lacks === 'date' ? counted : 0);
  const what = lacks === 'date' ? 'no dates' : 'no dates or times of day';
  return {
    start,
    assumption: `The file gives ${what}, so it is shown from ${formatLocalTime(start).replace('T', ' ')}`,
  };
}
