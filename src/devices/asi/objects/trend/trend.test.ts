import { expect, test } from 'vitest';
import { formatWithUnits } from '../../../../core/format';
import { formatLocalTime } from '../../../../core/time';
import { programOf } from '../../model/settings';
import { controllerWith, running } from '../../testing/programs';
import { TREND_ATTRIBUTES, trendFormat, unwrapTrend } from './buffer';

/** Counts the scans. A trend runs before it, so it reads one less than the second that it is in. */
const COUNTER = { 0: { enabled: true, variableX: '#1', attributes: { 6: 0x5111 } } };
const WORDS = { enabled: true, dataSize: true, interval: 1, source: 'CAL-00-00-WD_VAL' };

function trends(first, second = undefined, start = '2026-03-22T08:48:00') {
  const objects = { CAL: COUNTER, TRD: { 0: { ...WORDS, ...first }, ...(second && { 1: { ...WORDS, ...second } }) } };
  const unit = running(objects, {}, start);
  const record = (index = 0, simulated = true) => {
    const attributes = Array.from({ length: TREND_ATTRIBUTES }, (_, at) => unit.read(`TRD-0${index}-${at}`));
    const instance = programOf(controllerWith(objects)).instance('TRD', index);
    return unwrapTrend(instance, attributes, unit.site.clock, simulated ? unit.read(`TRD-0${index}.sinceBreak`) : 0);
  };
  return { ...unit, record, after: (time, index) => (unit.wait(time), record(index)) };
}

const counting = (from, length) => Array.from({ length }, (_, index) => from + index);

test('a single trend starts at power-up, stamps its first value, and stops when it is full', () => {
  const unit = trends({});
  expect(unit.after('5min').values).toEqual(counting(0, 128));
  expect(['00', '01', '02'].map((attribute) => unit.read(`TRD-00-${attribute}`))).toEqual([
    (22 << 8) | 3,
    (48 << 8) | 8,
    0xff13,
  ]);
});

test('bytes are packed low byte first, 256 to the buffer', () => {
  const unit = trends({ dataSize: false });
  expect(unit.after('5min').values).toEqual(counting(0, 256));
  expect(unit.read('TRD-00-10')).toBe(0x0302);
});

test('a continuous trend overwrites its oldest values, and is unwrapped with their times', () => {
  const { values, times } = trends(
    { continuous: true, intervalUnits: 'Minutes' },
    undefined,
    '2026-12-31T23:00:00',
  ).after('200min');
  expect(values).toEqual(counting(73, 128).map((minute) => 60 * minute - 1));
  expect([times[0], times.at(-1)].map(formatLocalTime)).toEqual(['2027-01-01T00:13:00', '2027-01-01T02:20:00']);
});

test('a pause leaves no trace', () => {
  const unit = trends({});
  unit.wait('2s');
  unit.scan({ 'TRD-00-04': 3 }).wait('10s');
  expect(unit.scan({ 'TRD-00-04': 4 }).read('TRD-00-02-HB_ONLY')).toBe(3);
  expect(unit.record().values).toEqual([0, 1, 13]);
});

test('with a target, it waits for that date and time', () => {
  const unit = trends({ intervalUnits: 'Hours' });
  unit.scan({ 'TRD-00-05': (23 << 8) | 3, 'TRD-00-06': (15 << 8) | 6, 'TRD-00-04': 1 });
  expect(unit.after('21h').values).toEqual([]);
  expect(unit.read('TRD-00.waitingToStart')).toBe(1);
  expect(unit.after('30min').times.map(formatLocalTime)).toEqual(['2026-03-23T06:15:00']);
});

test('a daily trend takes its value at midnight', () => {
  expect(trends({ intervalUnits: 'Each day' }).after('2d').times.map(formatLocalTime)).toEqual([
    '2026-03-23T00:00:00',
    '2026-03-24T00:00:00',
  ]);
});

test('a trend in tandem starts with the other, and the next one goes on where the other ends', () => {
  expect(trends({ interval: 10 }, { startTandem: true }).after('12s', 1).values).toEqual([9, 10, 11]);
  expect(trends({}, { startNext: true }).after('130s', 1).values).toEqual([128, 129]);
});

test('the next trend is stamped as it starts, and shows no values until it has taken one, also in its second round', () => {
  const unit = trends({ continuous: true }, { startNext: true, interval: 10 });
  expect(unit.after('130s', 1).values).toEqual([]);
  expect(unit.read('TRD-01-01')).toBe((50 << 8) | 8);
  expect(unit.after('128s', 1).values).toEqual([]);
});

test('a continuous trend that has just come round shows its whole buffer', () => {
  expect(trends({ continuous: true }).after('128s').values).toEqual(counting(0, 128));
});

test('a power cut loses the values', () => {
  const unit = trends({ interval: 10 });
  unit.wait('1min');
  unit.set({ power: false });
  unit.set({ power: true });
  expect(unit.after('10s').values).toEqual([9]);
});

test('the multiplier scales the values', () => {
  const controller = controllerWith({ TRD: { 0: { attributes: { 141: 12 << 12 } } } });
  expect(formatWithUnits(255, trendFormat(programOf(controller).instance('TRD', 0)))).toBe('10.00 V');
});

const timesOf = ({ times }) => times.map((time) => time && formatLocalTime(time).slice(11, 16));

test('values from before a change of the interval have no time, and those after it have their own', () => {
  const unit = trends({ intervalUnits: 'Minutes', continuous: true });
  expect(timesOf(unit.after('150s'))).toEqual(['08:49', '08:50']);
  unit.set({ 'TRD-00.interval': 3 });
  expect(timesOf(unit.after('4min'))).toEqual([undefined, undefined, '08:51', '08:54']);
  expect(timesOf(unit.after('7h'))).not.toContain(undefined);
  unit.set({ 'TRD-00.interval': 60 });
  expect(unit.record(0, false).doubtful).toBe(true);
});

test('nor have those from before a change of the clock; but a new month is no change', () => {
  const unit = trends({ intervalUnits: 'Minutes' }, undefined, '2026-03-31T23:58:00');
  expect(timesOf(unit.after('150s'))).toEqual(['23:59', '00:00']);
  unit.site.apply({ kind: 'clock', clock: unit.site.clock + 12 * 3_600_000 });
  expect(timesOf(unit.after('1min'))).toEqual([undefined, undefined, '12:01']);
});

test('a state is recorded as on and off', () => {
  const controller = controllerWith({ SCH: { 0: { name: 'Occupied' } }, TRD: { 0: { source: 'SCH-00-00-WD_VAL' } } });
  expect(formatWithUnits(65_535, trendFormat(programOf(controller).instance('TRD', 0)))).toBe('On');
});
