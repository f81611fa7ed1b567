import { describe, expect, test } from 'vitest';
import { inputOf, messagesFor, runUnit } from '../../testing/rig';

const RAW = 0x0100;
const VALUE = 'INP-00-00';
const STATUS = 'INP-00-02';

test('a contact reads FFFFh, closed if normally open and open if normally closed', () => {
  const unit = runUnit({ ...inputOf(0x1100), ...inputOf(0x1200, 0, '01') }).wait(1);
  expect([unit.read(VALUE), unit.read('INP-01-00')]).toEqual([0, -1]);
  unit.set({ 'IN-01': 'closed', 'IN-02': 'closed' }).wait(1);
  expect([unit.read(VALUE), unit.read('INP-01-00')]).toEqual([-1, 0]);
});

test('a disabled input is not read', () => {
  expect(runUnit({ 'INP-00-08': RAW, 'IN-01': 400 }).wait(2).read(VALUE)).toBe(0);
});

test('it is read once in each scan interval, and keeps the value before', () => {
  const unit = runUnit({ ...inputOf(RAW), 'INP-00-11': 3, 'IN-01': 10 }).wait(1);
  expect(unit.set({ 'IN-01': 20 }).values(VALUE, 3)).toEqual([10, 10, 20]);
  expect(unit.read('INP-00-01')).toBe(10);
});

test('smoothing closes a share of the gap each time, after the offset', () => {
  const unit = runUnit({ ...inputOf(RAW), 'INP-00-16': -100, 'INP-00-17': 0x0400, 'IN-01': 500 });
  expect(unit.values(VALUE, 3)).toEqual([100, 175, 231]);
});

describe('limits and alarms', () => {
  const limited = (enables) => ({ ...inputOf(RAW, enables), 'INP-00-10': 500, 'INP-00-12': 100, 'INP-00-13': 700 });
  const after = (unit, raw) => [unit.set({ 'IN-01': raw }).wait(1).read(VALUE), unit.read(`${STATUS}-2_BYTE`)];

  test('a reading past a limit is held there, as a fault that clears by itself', () => {
    const unit = runUnit(limited(0x0c00));
    expect([50, 900, 700].map((raw) => after(unit, raw))).toEqual([
      [100, 0x0401],
      [700, 0x0801],
      [700, 0],
    ]);
  });

  test('fail to default replaces a faulty reading, and actions 5 and 6 switch it', () => {
    const unit = runUnit(limited(0x0c00)).set({ 'INP-00-04': 5 });
    expect(after(unit, 900)).toEqual([500, 0x0811]);
    expect(after(unit.set({ 'INP-00-04': 6 }), 900)).toEqual([700, 0x0801]);
  });

  test('smoothing does not hold a recovered sensor in its fault', () => {
    const unit = runUnit({ ...limited(0x0810), 'INP-00-17': 0x0200, 'IN-01': 1000 });
    expect(unit.values(VALUE, 4)).toEqual([500, 500, 500, 500]);
    expect(unit.read(`${STATUS}-IFLoB4S`)).toBe(0xffff);
    expect(unit.set({ 'IN-01': 300 }).values(VALUE, 2)).toEqual([619, 460]);
  });

  test('an alarm is set only beyond its setpoint', () => {
    const unit = runUnit({ ...inputOf(RAW, 0x0300), 'INP-00-14': 200, 'INP-00-15': 600 });
    expect([199, 200, 600, 601].map((raw) => after(unit, raw)[1])).toEqual([0x0100, 0, 0, 0x0200]);
  });

  test('a contact alarms about a setpoint of 255', () => {
    const unit = runUnit({ ...inputOf(0x1100, 0x0300), 'INP-00-14': 255, 'INP-00-15': 255 });
    expect([1023, 0].map((raw) => after(unit, raw)[1])).toEqual([0x0100, 0x0200]);
  });

  test('an overridden value is still limited', () => {
    const unit = runUnit(limited(0x0c00))
      .set({ 'INP-00-04': 1, [VALUE]: 900 })
      .wait(3);
    expect(after(unit, 300)).toEqual([700, 0x0803]);
  });
});

describe('actions', () => {
  const running = () => runUnit({ ...inputOf(RAW), 'INP-00-10': 77, 'IN-01': 400 }).wait(1);

  test('an override holds what is written, until it is cleared or the power is cut', () => {
    const unit = running()
      .set({ 'INP-00-04': 1 })
      .wait(1)
      .set({ [VALUE]: 5 });
    expect(unit.values(VALUE, 2)).toEqual([5, 5]);
    expect(unit.read('INP-00-04')).toBe(0);
    expect(unit.set({ 'INP-00-04': 2 }).wait(1).read(VALUE)).toBe(400);
    expect(unit.set({ 'INP-00-04': 1 }).wait(1).set({ power: false }).set({ power: true }).wait(1).read(STATUS)).toBe(
      0,
    );
  });

  test('override to default outlasts a power cut', () => {
    const unit = running().set({ 'INP-00-04': 3 }).wait(1).set({ power: false }).set({ power: true }).wait(1);
    expect([unit.read(VALUE), unit.read(STATUS)]).toEqual([77, 0x20]);
    expect(unit.set({ 'INP-00-04': 4 }).wait(1).read(VALUE)).toBe(400);
  });

  test('calibration sets the offset that gives zero, or the default value', () => {
    const unit = running().set({ 'INP-00-04': 8 }).wait(2);
    expect([unit.read(VALUE), unit.read('INP-00-16')]).toEqual([0, -400]);
    expect(unit.set({ 'INP-00-04': 9 }).wait(2).read(VALUE)).toBe(77);
  });
});

describe('several switches on one wire', () => {
  test("a triple input reads the table's counts", () => {
    const unit = runUnit(inputOf(0x1300));
    const counts = [1023, 904, 812, 736, 676, 624, 580, 540];
    expect(counts.map((raw) => unit.set({ 'IN-01': raw }).wait(2).read(VALUE))).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  test('a quad input goes by the thresholds', () => {
    const unit = runUnit(inputOf(0x1400));
    expect([995, 994, 740, 601, 598, 521].map((raw) => unit.set({ 'IN-01': raw }).wait(2).read(VALUE))).toEqual([
      0, 1, 6, 10, 11, 15,
    ]);
  });

  test('a new pattern must be read twice, from firmware 740E 2.8', () => {
    const setup = { ...inputOf(0x1300), 'IN-01': 736 };
    expect(runUnit(setup).values(VALUE, 2)).toEqual([0, 3]);
    expect(runUnit(setup, { model: 'ASIC/2-7040', firmware: '740E 2.4' }).values(VALUE, 1)).toEqual([3]);
  });
});

describe('pulse counting', () => {
  const pulse = (unit, times) => {
    for (let count = 0; count < times; count++)
      unit.set({ 'IN-01': 'closed' }).wait(0.05).set({ 'IN-01': 'open' }).wait(0.05);
    return unit.wait(1).read(VALUE);
  };

  test('it counts the enabled edges, at 10 Hz', () => {
    expect([0x40, 0x80, 0xc0].map((edges) => pulse(runUnit(inputOf(0x2100, edges)), 25))).toEqual([25, 25, 50]);
  });

  test('the gate stops the count, and the reset or action 7 clears it', () => {
    const unit = runUnit({
      'INP-00-12': 'UTL-01-00-WD_VAL',
      'INP-00-16': 'UTL-01-01-WD_VAL',
      ...inputOf(0x2100, 0x48),
    });
    expect(pulse(unit, 3)).toBe(0);
    expect(pulse(unit.set({ 'UTL-01-01': 1 }), 3)).toBe(3);
    expect(unit.set({ 'UTL-01-00': 1 }).wait(1).read(VALUE)).toBe(0);
    expect(unit.read('INP-00-01')).toBe(3);
    expect(pulse(unit.set({ 'UTL-01-00': 0 }), 2)).toBe(2);
    expect(unit.set({ 'INP-00-04': 7 }).wait(1).read(VALUE)).toBe(0);
  });

  test('an 8040 counts on inputs 5 to 8 only', () => {
    const model = { model: 'ASIC/2-8040' };
    expect(messagesFor(inputOf(0x2100, 0x40), model)).toEqual([expect.stringContaining('cannot count')]);
    expect(messagesFor(inputOf(0x2100, 0x40, '04'), model)).toEqual([]);
  });
});

test('a broken wire reads 5 V under a pull-up, and 0 V from a transmitter', () => {
  const unit = runUnit({ ...inputOf(0x0132), ...inputOf(0x0111, 0, '01') });
  for (const terminal of ['IN-01', 'IN-02']) unit.device.input(terminal).fail('open');
  expect([unit.read('IN-01'), unit.read('IN-02')]).toEqual([1023, 0]);
});
