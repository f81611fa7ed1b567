import { MINUTE, millisecondOfDay, weekdayOf, type LocalTime } from '../../../core/time';
import { CLOCK_ROWS, clockValues, timeOf } from '../model/calendar';
import { PULSE_ON, PULSES_A_DAY } from '../model/map';
import { cellOf, type State } from './state';

const CLOCK_CELLS = CLOCK_ROWS.map(({ key }) => cellOf(key));
const WEEKDAY = cellOf('RTC.weekday');
const PULSE = cellOf('RTC.pulse');
const FIRST_PULSE = cellOf('RTC.Sunday1');

/** Brings the registers and the weekly pulse up to the site's clock. */
export function tick(state: State, siteClock: LocalTime): void {
  const { cells, clock } = state;
  if (clock.stopped) return;
  const time = siteClock + clock.offset;
  const minute = Math.floor(time / MINUTE);
  if (minute !== clock.minute) {
    clock.minute = minute;
    clockValues(time).forEach((value, index) => (cells[CLOCK_CELLS[index]!] = value));
    cells[WEEKDAY] = ((weekdayOf(time) + clock.weekdayShift) % 7) + 1;
  }
  const wanted = PULSE_ON + Math.floor(millisecondOfDay(time) / MINUTE);
  const first = FIRST_PULSE + PULSES_A_DAY * (cells[WEEKDAY]! - 1);
  cells[PULSE] = 0;
  if (!state.powered) return;
  for (let slot = 0; slot < PULSES_A_DAY; slot++) if (cells[first + slot] === wanted) cells[PULSE] = 1;
}

/** The milliseconds until its registers next change. */
export function untilNextMinute({ clock }: State, siteClock: LocalTime): number {
  return MINUTE - (millisecondOfDay(siteClock + clock.offset) % MINUTE);
}

export function stopClock(state: State, siteClock: LocalTime, by: 'port' | 'panel'): void {
  const { clock } = state;
  tick(state, siteClock);
  if (clock.stopped === 'port') return;
  clock.stopped = by;
  clock.keyedAt = by === 'panel' ? siteClock : undefined;
}

/** It goes on from the start of the minute that its registers show. */
export function startClock(state: State, siteClock: LocalTime): void {
  const { cells, clock } = state;
  if (!clock.stopped) return;
  const time = timeOf(CLOCK_CELLS.map((cell) => cells[cell]!));
  const weekdayShift = (cells[WEEKDAY]! - 1 - weekdayOf(time) + 7) % 7;
  state.clock = { offset: time - (clock.keyedAt ?? siteClock), weekdayShift, minute: NaN };
  tick(state, siteClock);
}
