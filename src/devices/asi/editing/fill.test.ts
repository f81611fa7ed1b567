import { expect, test } from 'vitest';
import { asi } from '../family';
import { programOf } from '../model/settings';
import { describeTransmitter, transmitterOf } from '../objects/input/transmitter';
import { describeWeek } from '../objects/schedule-text';
import { controllerWith, running } from '../testing/programs';
import { fill } from './fill';

const zone = { name: 'Zone', enabled: true, type: 'Analog', conversion: 50 };
const filled = (controller, code, rows) => {
  const entries = rows.flatMap((row, index) =>
    Object.entries(row).map(([key, text]) => ({ index, key, text, place: `Row ${index + 1}, ${key}` })),
  );
  return fill(controller, code, entries, code === 'SCH' ? {} : { enabled: true }, {});
};

test('a row may name a later one, and its numbers are in the units of what it comes to read', () => {
  const { result, consequences } = filled(controllerWith({ INP: { 0: zone } }), 'LOG', [
    { inputB: '74.5', hysteresis: '1', inputA: 'warmest', type: 'a > b', name: 'Too warm' },
    { name: 'Warmest', type: 'Highest', inputA: 'Zone', inputB: '60' },
  ]);
  expect(result.objects.LOG).toEqual({
    0: { name: 'Too warm', enabled: true, type: 'A > B', inputA: 'LOG-01-00-2_BYTE', inputB: '#7450', hysteresis: 100 },
    1: { name: 'Warmest', enabled: true, type: 'Highest', inputA: 'INP-00-00-WD_VAL', inputB: '#6000' },
  });
  expect(consequences).toEqual([]);
});

test("a number in other units is converted to its column's", () => {
  const controller = controllerWith({ INP: { 0: zone } });
  expect(filled(controller, 'TIM', [{ timingDuration: '2 min' }]).result.objects.TIM[0].timingDuration).toBe(120);
  const loop = { controlInputHandle: 'Zone', occupiedSetpoint: '20 °C', throttlingRange: '5C' };
  expect(filled(controller, 'PID', [loop]).result.objects.PID[0]).toMatchObject({
    occupiedSetpoint: 6800,
    throttlingRange: 900,
  });
  expect(() => filled(controller, 'TIM', [{ timingDuration: '5 °F' }])).toThrow('is not a number');
});

test('a wrong cell changes nothing, and is named', () => {
  const rows = [{ name: 'Fine' }, { name: 'Broken', inputA: 'Attic' }];
  expect(() => filled(controllerWith({}), 'LOG', rows)).toThrow(
    /^Nothing was changed. Row 2, inputA: No point is named "Attic"/,
  );
});

test('a handle turns on the switch that it needs, and a setting that the type lacks is refused', () => {
  const controller = controllerWith({ INP: { 0: zone } });
  expect(filled(controller, 'PID', [{ resetHandle: 'Zone' }]).result.objects.PID[0].resetEnable).toBe(true);
  expect(() => filled(controller, 'OUT', [{ type: 'Standard', auxiliary: 'Zone' }])).toThrow('has no Auxiliary input');
});

test.each([
  ['4-20 mA, 0-2000 ppm', [205, 614, 1023], [0, 1000, 2000], '4-20 mA, 0 to 2000 ppm'],
  ['0-5V -0.25 to 0.25 in. w.c.', [0, 1023], [-250, 250], '0-5 V, -0.25 to 0.25 inWC'],
  ['1-5 V, 100-0 %RH', [205, 1023], [1000, 0], '1-5 V, 100 to 0 %RH'],
  ['4 to 20mA, 50-250 deg F', [205, 1023], [5000, 25_000], '4-20 mA, 50 to 250 °F'],
  ['4-20 mA, -300 to 0 F', [205, 0], [-3000, -3751], '4-20 mA, -300 to 0 °F'],
  ['0.5-4.5 V, 0-100 psi', [102, 921], [0, 10_000], '0.5-4.5 V, 0 to 100 psi'],
])('the transmitter "%s" reads its range, on new firmware and on old', (transmitter, counts, readings, words) => {
  for (const more of [{}, { model: 'ASIC/2-7040', firmware: '740A 1.9' }]) {
    const { result } = filled(controllerWith({}, more), 'INP', [{ transmitter }]);
    const unit = running(result.objects, { ...more, allocation: result.allocation });
    expect(counts.map((count) => unit.scan({ 'IN-01': count }).read('INP-00'))).toEqual(readings);
    expect(describeTransmitter(transmitterOf(programOf(result).instance('INP', 0)))).toBe(words);
    expect(filled(result, 'INP', [{ transmitter: words }]).result).toEqual(result);
    expect(asi.check(result, [])).toEqual([]);
  }
});

test.each([
  ['0-10 V, 0-100 %', 'needs a 2:1 divider'],
  ['4-20 mA, 0-5000 cfm', 'no code for cfm'],
  ['4-20 mA, 0-1.6 bar', 'so it reads 0 to 160'],
  ['4-20 mA, 0-20 A', 'in steps of 1'],
])('"%s" is taken, with a word: %s', (transmitter, note) => {
  expect(filled(controllerWith({}), 'INP', [{ transmitter }]).notes.join()).toContain(note);
});

test.each([
  ['0-2000 ppm', 'names no signal'],
  ['4-20 mA', 'Give the range'],
  ['0-24 V, 0-1 psi', 'at most 5 V'],
  ['4-20 mA, 5-5 psi', 'must differ'],
  ['4-20 mA, 0-2,000 ppm', 'thousands separator'],
])('"%s" is refused: %s', (transmitter, why) => {
  expect(() => filled(controllerWith({}), 'INP', [{ transmitter }])).toThrow(why);
});

test.each([
  ['mon-fri 7-18, Sat 8am to 12:30pm', 'Mon–Fri 07:00 to 18:00 · Sat 08:00 to 12:30'],
  ['Weekends 22:00-06:00', 'Sat–Sun 00:00 to 06:00, 22:00 to 24:00'],
  ['Mon, Wed 6:00 to 0:00; holidays 9-10', 'Mon 06:00 to 24:00 · Wed 06:00 to 24:00 · Hol 09:00 to 10:00'],
])('the hours "%s" are a week, which reads back as it is shown', (hours, words) => {
  const { result } = filled(controllerWith({}), 'SCH', [{ hours }]);
  expect(describeWeek(programOf(result).instance('SCH', 0))).toBe(words);
  expect(filled(result, 'SCH', [{ hours: words }]).result).toEqual(result);
});

test('a time between two steps is said to be rounded', () => {
  expect(filled(controllerWith({}), 'SCH', [{ hours: 'Mon 07:10-18:00' }]).notes).toEqual([
    '07:10 is rounded to 07:07:30: times go in steps of 7.5 minutes.',
  ]);
});

test.each([
  ['1.8', 'multiply by 9 and divide by 5'],
  ['0.4', 'multiply by 2 and divide by 5'],
  ['40000', 'past the limit of 32767'],
])("a calculation's constant of %s is refused", (variableA, why) => {
  expect(() => filled(controllerWith({}), 'CAL', [{ variableA }])).toThrow(why);
});
