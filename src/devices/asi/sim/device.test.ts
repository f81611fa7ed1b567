import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { Site } from '../../../sim/site';
import { asi } from '../family';
import { inputOf, runUnit } from '../testing/rig';

const FAN = { ...inputOf(0x1100), 'OUT-00-06': 0x0111, 'OUT-00-10': 'INP-00-00-WD_VAL' };
const force = (unit, point, value) => unit.site.apply({ kind: 'force', address: `ahu/${point}`, value });
const release = (unit, point) => unit.site.apply({ kind: 'release', address: `ahu/${point}` });

function edit(unit, values) {
  const project = produce(unit.site.project, (draft) => {
    for (const [point, value] of Object.entries(values)) asi.configure(draft.controllers[0], point, value);
  });
  unit.site.apply({ kind: 'edit', project });
  return unit;
}

describe('selects', () => {
  test('each takes its part of a word, and can be written', () => {
    const unit = runUnit({ 'UTL-01-06': 0x8102 });
    const selects = ['WD_VAL', '2_BYTE', 'LB_ONLY', 'HB_ONLY', 'IFLoB0S', 'IFLoB1S', 'IFHiB7S'];
    expect(selects.map((select) => unit.read(`UTL-01-06-${select}`) & 0xffff)).toEqual([
      0x8102, 0x8102, 2, 0x81, 0, 0xffff, 0xffff,
    ]);
    expect(unit.set({ 'UTL-01-06-HB_ONLY': 1, 'UTL-01-06-IFLoB0S': true }).read('UTL-01-06')).toBe(0x0103);
  });

  test('in a byte object only 2_BYTE reaches the next byte', () => {
    const unit = runUnit({ 'BRD-00-15-2_BYTE': 23152 });
    expect(['BRD-00-15', 'BRD-00-16', 'BRD-00-15-WD_VAL'].map(unit.read)).toEqual([0x70, 0x5a, 0x70]);
  });
});

describe('while it runs', () => {
  test('a handle and a type can be written by raw address', () => {
    const unit = runUnit({ 'ALO-04-06': 1 }).wait(5).set({ 'OUT-03-06': 0x0111, 'OUT-03-10': '#1' });
    expect(unit.trace('BO-04', 1)).toBe('#');
    expect(unit.set({ 'OUT-03-10': 'SCH-00-00-WD_VAL' }).trace('BO-04', 1)).toBe('.');
    expect(unit.set({ 'SCH-00-02': 1 }).trace('BO-04', 1)).toBe('#');
  });

  test('a write that does not fit is refused, and changes nothing', () => {
    const unit = runUnit(FAN);
    expect(() => unit.set({ 'OUT-00-06': 70_000 })).toThrow('-32768 to 65535');
    expect(() => unit.set({ 'OUT-00-10': 'INP-00-00-WORD' })).toThrow('WORD is not');
    expect(() => unit.set({ 'IN-01': 1024 })).toThrow('0 to 1023');
    expect(unit.read('OUT-00.input')).toBe('INP-00-00-WD_VAL');
  });

  test("an edit keeps the running values, and the operator's other changes", () => {
    const unit = runUnit({ ...FAN, 'OUT-00-06': 0x2111, 'OUT-00-07': 30, 'IN-01': 0 })
      .wait(13)
      .set({ 'OUT-00-08': 9, 'OUT-00-10': 'UTL-01-00-LB_ONLY' });
    edit(unit, { 'OUT-00.minimumOnTime': 60, 'SCH-00.mondayOn': 8 });
    expect(['BO-01', 'OUT-00-03', 'OUT-00-07', 'OUT-00-08', 'OUT-00.input', 'ALO-04-01'].map(unit.read)).toEqual([
      1,
      20,
      60,
      9,
      'UTL-01-00-LB_ONLY',
      1,
    ]);
  });

  test('a power cut drops the relays and the RAM, and keeps the settings', () => {
    const unit = runUnit({ ...FAN, 'IN-01': 0, 'UTL-01-00': 7 })
      .wait(3)
      .set({ 'UTL-01-06': 8 });
    expect(unit.set({ power: false }).read('BO-01')).toBe(0);
    expect(unit.wait(10).set({ power: true }).trace('BO-01', 3)).toBe('..#');
    expect(['UTL-01-00', 'UTL-01-06'].map(unit.read)).toEqual([0, 8]);
  });
});

describe('a force', () => {
  test('holds a value for later blocks of the same object, through edits and power cuts', () => {
    const unit = runUnit({ ...FAN, 'OUT-01-06': 0x0111, 'OUT-01-10': 'OUT-00-00-WD_VAL' }).wait(3);
    force(unit, 'OUT-00-00', 1);
    expect([unit.read('BO-01'), unit.trace('BO-02', 2)]).toEqual([1, '##']);
    expect(edit(unit, { 'INP-01.smoothing': 2 }).set({ power: false }).set({ power: true }).trace('BO-02', 4)).toBe(
      '..##',
    );
    release(unit, 'OUT-00-00');
    expect(unit.trace('BO-02', 1)).toBe('.');
  });

  test('of a setting gives the old value back', () => {
    const unit = runUnit({ ...FAN, 'IN-01': 0 }).wait(3);
    force(unit, 'OUT-00.enabled', 0);
    expect(unit.trace('BO-01', 1)).toBe('.');
    release(unit, 'OUT-00.enabled');
    expect(unit.trace('BO-01', 1)).toBe('#');
  });
});

test('a raw object can be pointed at and forced, and marks all that depends on it', () => {
  const unit = runUnit({ ...FAN, 'OUT-01-06': 0x0112, 'OUT-01-10': 'BLR-00-00-IFLoB0S' }).wait(3);
  force(unit, 'BLR-00-00', 1);
  expect(unit.trace('BO-02', 1)).toBe('#');
  const reasons = ['BO-01', 'BO-02', 'BO-03', 'OUT-01.type'].map((point) => unit.device.unsimulated(point));
  expect(reasons).toEqual([
    undefined,
    'BLR-00 (Boiler) is not simulated',
    'BLR-00 (Boiler) is not simulated',
    undefined,
  ]);
  expect(unit.set({ 'OUT-01-10': '#1' }).device.unsimulated('BO-02')).toBeUndefined();
});

test('a run that is resumed from a snapshot goes on as the original does', () => {
  const pulses = {
    'OUT-00-06': 0x0114,
    'OUT-00-08': 30,
    'OUT-00-10': 'INP-00-00-WD_VAL',
    'OUT-01-06': 0x010f,
    'OUT-01-09': 9,
    'OUT-01-10': 'INP-00-00-WD_VAL',
  };
  fc.assert(
    fc.property(fc.nat(300), fc.nat(9000), (raw, moment) => {
      const { site } = runUnit({ ...inputOf(0x0100), 'INP-00-17': 0x0300, 'IN-01': raw, ...pulses }).wait(
        moment / 1000,
      );
      const [original, resumed] = [site, Site.resume(site.snapshot())].map((run) =>
        Array.from(
          { length: 60 },
          () => (
            run.advance(run.now + 100),
            ['BO-01', 'BO-02', 'INP-00-00'].map((point) => run.probe(`ahu/${point}`)())
          ),
        ),
      );
      expect(resumed).toEqual(original);
    }),
    { seed: 11, numRuns: 10 },
  );
});
