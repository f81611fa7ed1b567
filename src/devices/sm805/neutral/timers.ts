// CYCTMR, CTDWN, TOD-OS and DATEck (4.4.2.9 to 4.4.2.12), as signals.
import {
  and,
  arithmetic,
  BIT,
  compare,
  constant,
  countdown,
  fixedValue,
  not,
  OFF,
  ON,
  opaque,
  part,
  previous,
  select,
  subtract,
  xor,
} from '../../../core/neutral/build';
import type { Duration } from '../../../core/neutral/parts';
import type { ScheduleDay } from '../../../core/neutral/schedule';
import type { Signal } from '../../../core/neutral/signal';
import { beat, duration, edge, hasLasted } from '../../../core/neutral/timing';
import { DAY, MINUTE, WEEKDAYS } from '../../../core/time';
import { mentionOf } from '../model/line';
import { isTimeOfDay } from '../sim/calculate';
import { SCAN_PERIOD, SCANS_PER_SECOND } from '../sim/clock';
import type { Row } from '../sim/compile';
import { Op } from '../sim/scan';
import type { Words } from './words';

/** Off in the first scan, which has no past to compare with. */
export const HAS_SCANNED = previous(() => ON);

export function enableOf({ third }: Row, words: Words): Signal {
  return third === 0 ? ON : words.flag(third);
}

export function cycleTimer(row: Row, words: Words): Signal {
  const { line, factor: scans } = row;
  if (scans === 0) return OFF;
  const enable = enableOf(row, words);
  const time = durationOf(scans, `T${line}`);
  if ((row.constant & 2) === 0) return pulses(enable, time);
  const wasOn = previous(() => square);
  const turns = scans === 1 ? enable : beat(enable, time.milliseconds);
  const square: Signal = part({ kind: 'cycle', enable, on: time, off: time }, and(enable, xor(wasOn, turns)));
  return square;
}

export function countDown(row: Row, words: Words): Signal {
  const { line, first, second, third } = row;
  const enable = enableOf(row, words);
  const count = second === 0 ? words.setting('W', line) : words.read(second);
  const scans = fixedValue(count);
  if (first === 0 && scans !== undefined) {
    const time = durationOf(Math.max(scans, 1), second === 0 ? `W${line}` : `C${second}`);
    if (third === 0) return pulses(ON, time);
    return part({ kind: 'delay', of: enable, on: time }, hasLasted(enable, time.milliseconds - SCAN_PERIOD));
  }
  const delay =
    scans === undefined ? undefined : countedPulses(row, words, scans, second === 0 ? `W${line}` : `C${second}`);
  if (delay) return delay;
  const trigger = words.flag(first);
  const pulse =
    first === 0
      ? ON
      : edge(
          trigger,
          'rise',
          select(
            HAS_SCANNED,
            previous(() => trigger),
            trigger,
          ),
        );
  const wasCounting = previous(() => goesOn);
  const kept = previous(() => select(goesOn, left, OFF), [0, Math.max(count.range[1], 0)]);
  const left: Signal = arithmetic('max', subtract(select(wasCounting, kept, count), pulse), OFF);
  const done = and(enable, compare(left, '=', 0));
  // With no enable point it starts again by itself.
  const goesOn: Signal = third === 0 ? not(done) : enable;
  return part({ kind: 'counter', pulse, count, ...(third !== 0 && { enable }) }, done);
}

/** A CTDWN that counts a CYCTMR's pulses is the usual way to make a delay. */
function countedPulses(row: Row, words: Words, count: number, setting: string): Signal | undefined {
  const [timer, ...others] = words.writersOf(row.first);
  const givesPulses = timer?.op === Op.CycleTimer && (timer.constant & 2) === 0 && timer.factor > 1;
  if (!givesPulses || others.length > 0 || !timer.simple || timer.target !== timer.line || row.third === 0 || count < 2)
    return undefined;
  const [enable, period] = [enableOf(row, words), timer.factor * SCAN_PERIOD];
  const lag = timer.line < row.line ? 0 : SCAN_PERIOD;
  const meaning = { kind: 'delay', of: enable, on: durationOf(count * timer.factor, setting) } as const;
  // A pulse in the very scan that enables it counts, so the ticks stand just after the pulses.
  if (timer.third === 0)
    return part(meaning, hasLasted(enable, (count - 1) * period - 1, { first: period + lag + 1, period }));
  const [before, after] = [Math.min(row.line, timer.line), Math.max(row.line, timer.line)];
  const startsWithIt =
    timer.third === row.third && words.writersOf(row.third).every(({ line }) => line < before || line > after);
  return startsWithIt ? part(meaning, hasLasted(enable, count * period - SCAN_PERIOD + lag)) : undefined;
}

export function timeOfDay(row: Row, words: Words): Signal {
  const { line, third } = row;
  const mask = third === 0 ? constant(row.mask) : words.read(third);
  const days = fixedValue(mask);
  if (days === undefined) return unknownTimes(row, words, [mask]);
  const periods: [number, number][] = [];
  for (let time = 0; time < DAY; time += MINUTE) {
    if (!isTimeOfDay(row, Math.floor(time / MINUTE / 60), (time / MINUTE) % 60)) continue;
    if (periods.at(-1)?.[1] === time) periods.at(-1)![1] += MINUTE;
    else periods.push([time, time + MINUTE]);
  }
  const settings = [`T${line}`, `U${line}`, third === 0 ? `V${line}` : `C${third}`, `W${line}`];
  const week = WEEKDAYS.map((name, weekday): ScheduleDay => ({ name, weekday, periods, settings }));
  return { kind: 'schedule', days: week.filter((_, weekday) => days & (1 << weekday)), range: BIT };
}

export function dateCheck(row: Row, words: Words): Signal {
  const { line, first, second } = row;
  const byLines = row.constant === 1;
  const given = [first, second].map((number) => (byLines ? words.read(number) : constant(number)));
  const [month, day] = given.map(fixedValue);
  if (month === undefined || day === undefined) return unknownTimes(row, words, given);
  const settings = byLines
    ? [first, second].flatMap((number) => (number ? `C${number}` : []))
    : [`T${line}`, `U${line}`];
  const date: ScheduleDay = {
    name: `${month}/${day}`,
    dates: [{ month, day, days: 1 }],
    periods: [[0, DAY]],
    settings,
  };
  return { kind: 'schedule', days: [date], range: BIT };
}

/** One scan at the end of each period. */
function pulses(enable: Signal, period: Duration): Signal {
  const { milliseconds } = period;
  const waiting = countdown(milliseconds, () => ({ start: pulse, cancel: not(enable) }));
  const pulse: Signal = and(hasLasted(enable, milliseconds - SCAN_PERIOD), not(waiting));
  return part({ kind: 'cycle', enable, off: period }, milliseconds > SCAN_PERIOD ? pulse : enable);
}

function durationOf(scans: number, setting: string): Duration {
  const format = { kind: 'number', scale: 1 / SCANS_PER_SECOND, units: 's' } as const;
  return duration(constant(scans, { setting, format }), SCAN_PERIOD);
}

function unknownTimes({ line }: Row, words: Words, inputs: Signal[]): Signal {
  return opaque(`The times of ${mentionOf(words.line(line))}, which other lines set`, BIT, { inputs: () => inputs });
}
