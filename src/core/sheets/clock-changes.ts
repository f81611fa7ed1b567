// Daylight saving, in a log whose times have no zone.
import { HOUR, millisecondOfDay, weekdayOf, type LocalTime } from '../time';

export interface ClockChange {
  /** The first time that the changed clock gave. */
  index: number;
  /** What must be added to the times from there on. */
  shift: number;
  /** Whether clocks change that way on that night, in Europe, North America, Australia or New Zealand. */
  usual: boolean;
}

/** Clocks change between midnight and this hour. */
const LATEST = 4 * HOUR;
/** A month, and the first of the seven days of it on which the Sunday may fall. */
const FORWARD = [[3, 8], [3, 25], [9, 24], [10, 1]] as const; // prettier-ignore
const BACK = [[4, 1], [10, 25], [11, 1]] as const; // prettier-ignore

/** Where, in the small hours, the times go back by up to an hour, or skip just an hour on a night when clocks do. */
export function clockChanges(clocks: readonly LocalTime[]): ClockChange[] {
  const steps = clocks.slice(1).map((clock, index) => clock - clocks[index]!);
  const usualStep = steps.toSorted((a, b) => a - b)[Math.floor(steps.length / 2)] ?? 0;
  const aboutUsual = (step: number): boolean => Math.abs(step - usualStep) <= Math.min(usualStep, HOUR) / 4;
  return steps.flatMap((step, before) => {
    const [index, clock] = [before + 1, clocks[before + 1]!];
    if (millisecondOfDay(clock) > LATEST) return [];
    const wentBack = step < 0 ? step >= -HOUR : step === 0 && usualStep === HOUR;
    if (wentBack) return { index, shift: HOUR, usual: fallsOn(clock, BACK) };
    const skipped = millisecondOfDay(clock) >= 2 * HOUR && aboutUsual(step - HOUR) && fallsOn(clock, FORWARD);
    return skipped ? { index, shift: -HOUR, usual: true } : [];
  });
}

function fallsOn(clock: LocalTime, sundays: readonly (readonly [number, number])[]): boolean {
  const date = new Date(clock);
  const [month, day] = [date.getUTCMonth() + 1, date.getUTCDate()];
  return weekdayOf(clock) === 0 && sundays.some(([of, from]) => month === of && day >= from && day < from + 7);
}
