import type { Program, Row } from './compile';
import { MAX, MIN, TIME_COLUMNS, type Memory } from './memory';

/** Starts a line's minimum and maximum, or its cycles and duration, again from now. */
export function restartSummary({ line, digital, extremes }: Row, memory: Memory, secondOfDay: number): void {
  const { words, times } = memory;
  if (digital) words[MAX + line] = words[MIN + line] = memory.onScans[line] = 0;
  if (!extremes) return;
  words[MAX + line] = words[MIN + line] = words[line]!;
  times[TIME_COLUMNS.J + line] = times[TIME_COLUMNS.K + line] = secondOfDay;
}

/** 4.7.1, at midnight. */
export function captureSummary({ rows }: Program, memory: Memory): void {
  memory.yesterdayWords.set(memory.words);
  memory.yesterdayTimes.set(memory.times);
  memory.hasYesterday.fill(0);
  for (const row of rows) {
    memory.hasYesterday[row.line] = 1;
    if (row.clearsDaily) restartSummary(row, memory, 0);
  }
}
