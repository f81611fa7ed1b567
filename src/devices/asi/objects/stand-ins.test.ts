import { describe, expect, test } from 'vitest';
import { inputOf, runUnit } from '../testing/rig';

describe('Clock', () => {
  const hours = (rule, start) => {
    const unit = runUnit({ 'CLK-00.daylightSaving': rule }, { start }).wait(1);
    return [1, 2, 3].map(() => unit.wait(3600).read('CLK-00.hour'));
  };

  test("17:48 reads as it does in the manual's remote point", () => {
    expect(runUnit({}, { start: '2026-01-05T17:48:00' }).wait(1).read('CLK-00-01')).toBe(12305);
  });

  test('daylight saving skips an hour in spring, and repeats one in autumn', () => {
    expect(hours('US, from 2007', '2026-03-08T00:30:00')).toEqual([1, 3, 4]);
    expect(hours('US, from 2007', '2026-11-01T00:30:00')).toEqual([1, 1, 2]);
    expect(hours('US, before 2007', '2026-04-05T00:30:00')).toEqual([1, 3, 4]);
    expect(hours('US, before 2007', '2026-10-25T00:30:00')).toEqual([1, 1, 2]);
    expect(hours('Off', '2026-03-08T00:30:00')).toEqual([1, 2, 3]);
  });

  test('a change that fell in a power cut is made at power-up', () => {
    const unit = runUnit({ 'CLK-00.daylightSaving': 1 }, { start: '2026-03-08T01:30:00' }).wait(1);
    expect(unit.set({ power: false }).wait(3600).set({ power: true }).wait(1).read('CLK-00.hour')).toBe(3);
  });
});

test('State takes an override, then occupied, morning ready and night setback', () => {
  const handles = {
    override: 'UTL-00-00',
    occupied: 'UTL-01-00',
    morningReady: 'UTL-01-01',
    nightSetback: 'UTL-01-02',
  };
  const setup = Object.fromEntries(
    Object.entries(handles).map(([key, source]) => [`STA-00.${key}`, `${source}-WD_VAL`]),
  );
  const unit = runUnit({ 'STA-00.enabled': 1, ...setup });
  const writes = [{}, { 'UTL-01-02': 1 }, { 'UTL-01-01': 1 }, { 'UTL-01-00': 1 }, { 'UTL-00-00': 6 }];
  expect(writes.map((write) => unit.set(write).wait(1).read('STA-00-00'))).toEqual([1, 3, 4, 2, 1]);
});

describe('Analog Output', () => {
  test('255 is 10 V, and 0 V with the outputs disabled or the power off', () => {
    const unit = runUnit({ 'ANO-00-00': 255 }).wait(3);
    expect([unit.read('AO-01'), unit.set({ 'SYS-00-10': 0x1000 }).read('AO-01')]).toEqual([10, 0]);
    expect(unit.set({ 'SYS-00-10': 0, power: false }).read('AO-01')).toBe(0);
  });

  test('it scales its input between two ends', () => {
    const unit = runUnit({
      'ANO-00.enabled': 1,
      'ANO-00.input': 'UTL-01-00-WD_VAL',
      'ANO-00.inputHigh': 100,
      'ANO-00.outputLow': 51,
      'ANO-00.outputHigh': 255,
    });
    expect([-5, 50, 200].map((value) => unit.set({ 'UTL-01-00': value }).wait(1).read('AO-01'))).toEqual([2, 6, 10]);
  });
});

test('Demand gives the level in the low byte, and the group whose turn it is in the high', () => {
  const levels = { 'DEM-00.level1': 100, 'DEM-00.level3': 300, 'DEM-00.groups': 2, 'DEM-00.rotateInterval': 1 };
  const unit = runUnit({
    ...inputOf(0x0100),
    'IN-01': 299,
    'DEM-00.enabled': 1,
    'DEM-00.input': 'INP-00-00-WD_VAL',
    ...levels,
  });
  expect(unit.wait(2).read('DEM-00-00')).toBe(0x0101);
  expect([60, 60].map((seconds) => unit.set({ 'IN-01': 300 }).wait(seconds).read('DEM-00-00'))).toEqual([
    0x0203, 0x0103,
  ]);
});
