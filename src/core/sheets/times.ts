// A log's column of times. It is read as a whole, since a cell alone seldom says what it means.
import { quoted } from '../table';
import { DAY, formatDuration, HOUR, MINUTE, parseDuration, SECOND, type LocalTime } from '../time';
import { isComment, shareOf, spread } from './cells';
import { clockChanges } from './clock-changes';
import { settleDateOrder } from './date-order';
import { clockOf, parseStamp, type Stamp } from './dates';
import type { Reading } from './reading';
import type { Row } from './row';

export interface TimedRow {
  row: Row;
  /** Milliseconds since the earliest row. */
  elapsed: number;
  /** What the logger's clock showed, where the file gives a date. */
  clock?: LocalTime;
  isUtc?: boolean;
  /** With no `clock`: what is missing from a time that was written as one, and the milliseconds that it does give. */
  lacks?: 'year' | 'date';
  counted?: number;
}

const UNITS = {
  seconds: { size: SECOND, headed: /\b(s|secs?|seconds?|sek|sekunden)\b/ },
  milliseconds: { size: 1, headed: /\b(ms|msecs?|millis\w*)\b/ },
  minutes: { size: MINUTE, headed: /\b(mins?|minutes?|minuten)\b/ },
  hours: { size: HOUR, headed: /\b(h|hrs?|hours?|stunden)\b/ },
  days: { size: DAY, headed: /\b(d|days?|tage)\b/ },
};
type TimeUnit = keyof typeof UNITS;

/** The years 2000 to 2099, as a spreadsheet counts days, and as Unix counts seconds. */
const SERIAL_DATES = { from: 36_526, to: 73_050 };
const UNIX_TIMES = { from: 946_684_800, to: 4_102_444_800 };
const DURATION = /^\d[\d.]{0,20} ?(ms|s|min|h|d)$/;
const YEARLESS = /^(\d\d?)([-/.])(\d\d?)\.? {1,3}(?=\d\d?:)/;
const MINUTES_HEADING = /(?<![:\w])(mm?|min):(ss?|sec)\b/i;
const MINUTES_AND_SECONDS = /^(\d{1,6}):([0-5]\d(?:[.,]\d+)?)$/;
const UTC = /(\dZ|UTC|GMT|[+-]00:?00)$/;
/** The day on which Unix time begins, as a spreadsheet counts. */
const SERIAL_EPOCH = 25_569;
const SUMMARY = /^((grand )?totals?|sum|average|avg|mean|min(imum)?|max(imum)?|count)\b/i;

/** The rows that have a time in the field `time`, earliest first. Comments are skipped, and other rows refused. */
export function readTimes(reading: Reading, { onlyIntervals = false } = {}): TimedRow[] {
  const texts = new Map<Row, string>();
  reading.each((row) => {
    const text = timeText(row);
    if (isComment(row.cells)) row.skip('It is a comment');
    else if (SUMMARY.test(text)) row.skip('It sums up the log');
    else if (!/^\d/.test(text) && !row.cells.some((cell) => /^\s*[+-]?\d/.test(cell)) && !parseStamp(text))
      row.skip('It has no time and no value');
    else texts.set(row, MINUTES_HEADING.test(row.heading('time')) ? withHours(text) : text);
  });
  const yearless = addYear(texts);
  const areStamps = shareOf(spread([...texts.values()]), parseStamp) >= 0.5;
  const timed = areStamps ? stamped(reading, texts, onlyIntervals) : counted(reading, texts);

  const kept: TimedRow[] = [];
  for (const each of timed) {
    if (each.elapsed >= (kept.at(-1)?.elapsed ?? -Infinity)) kept.push(each);
    else reading.refuse(each.row, 'time', `${timeText(each.row)} is earlier than row ${kept.at(-1)!.row.line}`);
  }
  return kept.map((each) => ({
    ...each,
    elapsed: each.elapsed - kept[0]!.elapsed,
    ...(areStamps &&
      (yearless || each.clock === undefined) && {
        clock: undefined,
        lacks: yearless ? 'year' : 'date',
        counted: each.elapsed,
      }),
  }));
}

/** `1:15:30`, from `75:30`. */
function withHours(text: string): string {
  return text.replace(MINUTES_AND_SECONDS, (_, minutes: string, seconds: string) =>
    [Math.floor(Number(minutes) / 60), String(Number(minutes) % 60).padStart(2, '0'), seconds].join(':'),
  );
}

/** For the intervals, any year will do that has the same February. Says whether the dates had none. */
function addYear(texts: Map<Row, string>): boolean {
  const all = [...texts.values()];
  if (shareOf(spread(all), (text) => YEARLESS.test(text)) < 0.5) return false;
  const year = all.some((text) => /^(0?2\D29|29\D0?2)\D/.test(text)) ? 2000 : 2001;
  for (const [row, text] of texts) texts.set(row, text.replace(YEARLESS, `$1$2$3$2${year} `));
  return true;
}

/** A date and a time of day may stand in columns of their own. */
function timeText(row: Row): string {
  return row.part.columns.flatMap((field, index) => (field === 'time' && row.text(index)) || []).join(' ');
}

function refuseTime(row: Row): never {
  return row.fail('time', `${quoted(timeText(row))} is not a time: give seconds, 07:30:00 or 2026-01-05 07:30:00`);
}

/** Some tools write the newest row first. */
function earliestFirst<T extends TimedRow>(timed: T[]): T[] {
  const steps = timed.slice(1).map(({ elapsed }, index) => elapsed - timed[index]!.elapsed);
  const falling = shareOf(steps, (step) => step < 0) > 2 * shareOf(steps, (step) => step > 0);
  return falling ? timed.toReversed() : timed;
}

function stamped(reading: Reading, texts: ReadonlyMap<Row, string>, onlyIntervals: boolean): TimedRow[] {
  const stamps = new Map<Row, Stamp>();
  for (const [row, text] of texts) reading.attempt(row, () => stamps.set(row, parseStamp(text) ?? refuseTime(row)));
  const order = settleDateOrder(reading, stamps, onlyIntervals);
  const dated = shareOf([...stamps.values()], ({ date }) => date) >= 0.5;
  const zoned = [...stamps.values()].some(({ ahead }) => ahead !== undefined);
  const timed: TimedRow[] = [];
  for (const [row, stamp] of stamps)
    reading.attempt(row, () => {
      if (!order) return row.fail('time', `In ${quoted(texts.get(row)!)} the day or the month could come first`);
      if (dated !== (stamp.date !== undefined)) row.fail('time', `The other rows have ${dated ? 'a' : 'no'} date`);
      if (zoned && stamp.ahead === undefined) row.fail('time', 'The other rows have a time zone');
      const clock = clockOf(stamp, order) ?? refuseTime(row);
      timed.push({
        row,
        elapsed: clock - (stamp.ahead ?? 0),
        clock: dated ? clock : undefined,
        isUtc: dated && UTC.test(texts.get(row)!),
      });
    });
  if (!dated) return earliestFirst(pastMidnight(timed));
  return zoned ? earliestFirst(timed) : pastClockChanges(reading, earliestFirst(timed));
}

/** With no dates, a time that is more than half a day before the last is on the next day. */
function pastMidnight(timed: readonly TimedRow[]): TimedRow[] {
  let days = 0;
  return timed.map((each, index) => {
    if (each.elapsed < (timed[index - 1]?.elapsed ?? 0) - DAY / 2) days++;
    return { ...each, elapsed: each.elapsed + days * DAY };
  });
}

function pastClockChanges(reading: Reading, timed: TimedRow[]): TimedRow[] {
  const changes = clockChanges(timed.map(({ elapsed }) => elapsed));
  const first = changes.find(({ usual }) => !usual) ?? changes[0];
  if (!first) return timed;
  const step = timed[first.index]!.elapsed - timed[first.index - 1]!.elapsed;
  const answer = reading.ask({
    id: 'clock',
    text: `Did the clocks go ${first.shift > 0 ? 'back' : 'forward'} here?`,
    row: timed[first.index]!.row,
    cells: ['time'],
    options: { changed: 'Yes, by an hour', steady: 'No' },
    evidence: first.usual ? { value: 'changed', because: 'Clocks change on that night.' } : undefined,
    fallback: 'steady',
    show(value) {
      const after = value === 'changed' ? step + first.shift : step;
      return { shows: after < 0 ? 'It is out of order' : `${formatDuration(after)} after the row before` };
    },
  });
  if (answer === 'steady') return timed;
  const shifts = new Map(changes.map(({ index, shift }) => [index, shift]));
  let shift = 0;
  return timed.map((each, index) => ({ ...each, elapsed: each.elapsed + (shift += shifts.get(index) ?? 0) }));
}

/** Times that are numbers, or durations such as `90s`. */
function counted(reading: Reading, texts: ReadonlyMap<Row, string>): TimedRow[] {
  const counts = new Map<Row, number>();
  const durations = new Map<Row, number>();
  for (const [row, text] of texts)
    reading.attempt(row, () => {
      if (DURATION.test(text))
        durations.set(
          row,
          row.blaming('time', () => parseDuration(text)),
        );
      else if (/^[+-]?\.?\d[\d.,\s'’e+-]*$/i.test(text)) counts.set(row, row.number('time', text)!);
      else refuseTime(row);
    });
  const unit = counts.size > 0 ? settleUnit(reading, counts) : 'seconds';
  const timed: TimedRow[] = [];
  for (const [row, text] of texts)
    reading.attempt(row, () => {
      if (!unit) return row.fail('time', `${quoted(text)} could be seconds or a spreadsheet's date`);
      const elapsed = durations.get(row) ?? counts.get(row)! * UNITS[unit].size;
      if (!Number.isFinite(2 * elapsed)) refuseTime(row);
      // A fraction of a day misses the second that it stands for.
      timed.push({ row, elapsed: unit === 'days' ? Math.round(elapsed / SECOND) * SECOND : elapsed });
    });
  const within = ({ from, to }: typeof UNIX_TIMES, size: number): boolean =>
    timed.every(({ elapsed }) => elapsed >= from * size && elapsed < to * size);
  const isSerial = unit === 'days' && within(SERIAL_DATES, DAY);
  const isUnix = (unit === 'seconds' || unit === 'milliseconds') && within(UNIX_TIMES, SECOND);
  if (isSerial) for (const each of timed) each.clock = each.elapsed - SERIAL_EPOCH * DAY;
  if (isUnix) for (const each of timed) Object.assign(each, { clock: each.elapsed, isUtc: true });
  return earliestFirst(timed);
}

function settleUnit(reading: Reading, counts: ReadonlyMap<Row, number>): TimeUnit | undefined {
  const values = [...counts.values()];
  const row = [...counts.keys()].at(-1)!;
  const within = ({ from, to }: typeof UNIX_TIMES, times = 1): boolean =>
    values.every((value) => value >= from * times && value < to * times);
  const words = row
    .heading('time')
    .replace(/([a-z])([A-Z])|_/g, '$1 $2')
    .toLowerCase();
  const headed = (Object.keys(UNITS) as TimeUnit[]).find((unit) => UNITS[unit].headed.test(words));
  const unix = within(UNIX_TIMES) ? 'seconds' : within(UNIX_TIMES, SECOND) ? 'milliseconds' : undefined;
  return reading.ask<TimeUnit>({
    id: 'time-unit',
    text: 'What do the times count?',
    row,
    cells: ['time'],
    options: {
      seconds: 'Seconds',
      milliseconds: 'Milliseconds',
      minutes: 'Minutes',
      hours: 'Hours',
      days: "Days, as a spreadsheet's dates do",
    },
    evidence:
      (headed && { value: headed, because: 'The heading says so.' }) ??
      (unix && { value: unix, because: 'They are Unix times.' }),
    fallback: within(SERIAL_DATES) ? undefined : 'seconds',
    show(unit) {
      const span = Math.round(Math.abs(values.at(-1)! - values[0]!) * UNITS[unit].size);
      return { shows: `The log lasts ${formatDuration(span)}` };
    },
  });
}
