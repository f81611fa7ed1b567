import { expect, test } from 'vitest';
import { asi } from '../family';
import { controllerWith, runUnit } from '../testing/rig';

const times = (on, off) => (on * 8 * 256) | (off * 8);
const at = (start, setup, options) => runUnit(setup, { start: `2026-${start}`, ...options }).wait(2);
/** Whether it is on at 3:00, 12:00 and 23:00 of a Monday. */
const monday = (on, off, more, options) =>
  ['03:00', '12:00', '23:00']
    .map((time) =>
      at(`01-05T${time}`, { 'SCH-00-04': times(on, off), ...more }, options).read('SCH-00-00') ? '#' : '.',
    )
    .join('');

test.each([
  [7, 19.5, '.#.', '.#.'],
  [22, 6, '#.#', '#.#'],
  [0, 24, '###', '...'],
  [24, 0, '...', '###'],
  [7, 0, '.##', '###'],
  [7, 7, '...', '...'],
])('on at %d and off at %d is %s, or %s by the old rule', (on, off, now, old) => {
  expect(monday(on, off)).toBe(now);
  expect(monday(on, off, { 'SCH-00-11': 0x80 })).toBe(old);
  expect(monday(on, off, {}, { model: 'ASIC/2-7040', firmware: '740A 1.9' })).toBe(old);
});

test('123 is 15:22:30, and the bits follow 2 s apart', () => {
  const unit = at('01-11T15:22:26', { 'SCH-00-10': (123 << 8) | 192 });
  expect(unit.values('SCH-00-00', 7)).toEqual([0, 1, 1, 3, 3, 7, 7]);
});

test("the next event is today's, in steps of 7.5 minutes", () => {
  const status = (time) => at(`01-05T${time}`, { 'SCH-00-04': times(7, 19.5) }).read('SCH-00-01');
  expect(['06:00', '08:30', '20:00'].map(status)).toEqual([0x0804, 88 << 8, 0]);
});

test('an override outlasts a scheduled event, but not a power cut', () => {
  const unit = at('01-05T06:59', { 'SCH-00-04': times(7, 19.5) }).set({ 'SCH-00-02': 2 });
  expect(unit.wait(120).read('SCH-00-00')).toBe(0);
  expect(unit.set({ power: false }).set({ power: true }).trace('SCH-00-00', 1)).toBe('#');
});

test('a holiday takes its own times, into the new year', () => {
  const setup = {
    'SCH-00-03': times(0, 24),
    'CLK-00.holiday1Month': 12,
    'CLK-00.holiday1Day': 31,
    'CLK-00.holiday1Days': 2,
  };
  expect(
    ['12-30', '12-31', '01-01', '01-02'].map((date) => at(`${date}T12:00`, setup).trace('SCH-00-00', 1)).join(''),
  ).toBe('.##.');
});

test('a special day counts only for the schedules that enable it', () => {
  const calendar = {
    'CLK-00.specialDayEnable': 1,
    'CDR-00.enabled': 1,
    'CDR-00.specialDay': 2,
    'CDR-00.month': 3,
    'CDR-00.day': 9,
  };
  const unit = at('03-09T12:00', { ...calendar, 'SCH-00-11': 2, 'SCH-00-13': times(0, 24), 'SCH-01-13': times(0, 24) });
  expect([unit.trace('SCH-00-00', 1), unit.trace('SCH-01-00', 1)]).toEqual(['#', '.']);
});

test('it says until when it is on, and the report lists its periods', () => {
  const setup = { 'SCH-00-04': times(7, 19.5), 'SCH-00-05': times(22, 6) };
  expect(at('01-05T08:00', setup).device.causes('SCH-00-00')).toEqual([{ note: 'On until 19:30 (Monday)' }]);
  expect(asi.tables(controllerWith(setup))[0].rows[0].slice(1, 4)).toEqual([
    '07:00 to 19:30',
    '00:00 to 06:00, 22:00 to 24:00',
    'Off',
  ]);
});
