import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { Site } from '../../../sim/site';
import { failureOf } from '../../../sim/testing/sites';
import { CALCULATION_NAMES } from '../model/calculations';
import { check } from '../model/check';
import { HW_TYPES, POINT_TYPES } from '../model/codes';
import { describeLine } from '../model/describe';
import { tableOf } from '../model/line';
import { analogIn, calculated, controllerOf, digitalIn, held, rtuOf } from '../testing/rtu';

const RELAY = { P: 'INTERNAL', Q: 'DIG OUT' };

test('a setup gives its cells in any order, as they are typed in the sheet', () => {
  const cells = {
    D1: 'feet',
    B1: 'ANL IN',
    P1: 'CALC',
    S1: 'add',
    W1: '0x10',
    N1: 'Disabled',
    A1: '0x10',
    Z2: 2,
    C2: 'RUN',
    Q2: 'DIG OUT',
    P2: 'INTERNAL',
    Y2: 'NO-INVRT',
  };
  const entries = Object.entries(cells).map(([point, value]) => [`rtu/${point}`, value]);
  const expected = { 'rtu/C1': 16, 'rtu/A1': '0x10', 'rtu/N1': false, 'rtu/AA2': true, 'rtu/DO.0.0': true };
  const property = fc.property(fc.shuffledSubarray(entries, { minLength: entries.length }), (order) => {
    const fields = { controllers: [controllerOf()] };
    const setup = Object.fromEntries(order);
    expect(
      failureOf(fields, {
        setup,
        steps: [{ expect: { ...expected, 'rtu/Z1': 'FEET', 'rtu/C2': 'RUN' }, within: '100ms' }],
      }),
    ).toBeUndefined();
    expect(failureOf(fields, { steps: [{ set: setup }, { expect: expected, within: '100ms' }] })).toBeUndefined();
  });
  fc.assert(property, { seed: 805, numRuns: 20 });
});

test('a power cut drops the outputs, and power-up forgets latches but keeps settings and inputs', () => {
  const rtu = rtuOf({ 1: digitalIn(0), 2: calculated('DIG IN', 'LATCH', 1), 3: { ...RELAY, X: 2 }, 4: analogIn(0) });
  expect(rtu.scan({ 'DI.0.0': 1, L4: 5, 'AI.0': 9 }).scan({ 'DI.0.0': 0 }).read('DO.0.0')).toBe(1);
  rtu.set({ power: 0 });
  expect(rtu.read('DO.0.0')).toBe(0);
  expect(rtu.scan({ power: 1 }).all('DO.0.0 L4 E4')).toEqual([0, 5, 1]);
});

test('with the scan off the outputs stay as they are', () => {
  const rtu = rtuOf({ 1: digitalIn(0), 2: { ...RELAY, X: 1 } });
  expect(rtu.drive('DO.0.0', { 'station.scan': '10011', 'DI.0.0': '10001' })).toBe('11101');
});

test('a force holds for every reader and through a power-up, and a setting comes back on release', () => {
  const rtu = rtuOf({ 1: analogIn(0, { L: 5 }), 2: calculated('ANL IN', 'ADD', 1) });
  for (const [point, value] of [
    ['C1', 7],
    ['L1', 9],
  ])
    rtu.site.apply({ kind: 'force', address: `rtu/${point}`, value });
  expect(rtu.scan({ power: 0 }).scan({ power: 1 }).all('C2 E1')).toEqual([7, 0]);
  for (const point of ['C1', 'L1']) rtu.site.apply({ kind: 'release', address: `rtu/${point}` });
  expect(rtu.scan({ 'AI.0': 6 }).all('C2 L1 E1')).toEqual([6, 5, 1]);
});

test('an edit keeps the running values', () => {
  const rtu = rtuOf({ 1: digitalIn(0), 2: calculated('DIG IN', 'LATCH', 1) })
    .scan({ 'DI.0.0': 1 })
    .scan({ 'DI.0.0': 0 });
  rtu.site.apply({
    kind: 'edit',
    project: produce(rtu.site.project, (draft) => void (draft.controllers[0].lines[3] = { ...RELAY, X: 2 })),
  });
  expect(rtu.scan().all('DO.0.0 G1')).toEqual([1, 1]);
});

test('a wire’s volts and a measured value arrive through the line’s own scaling', () => {
  const rtu = rtuOf({
    1: analogIn(0, { U: 1200, V: -300, AC: 2 }),
    2: { P: 'INTERNAL', Q: 'ANL OUT', U: 125, V: -25, C: 50 },
  });
  const device = rtu.site.device('rtu');
  device.input('AI.0').volts(3);
  expect([rtu.scan().read('C1'), device.output('AO.0')()]).toEqual([600, 3]);
  const property = fc.property(fc.integer({ min: 0, max: 1200 }), (counts) => {
    device.input('AI.0').measure(counts / 100);
    expect(rtu.scan().read('C1')).toBe(counts);
  });
  fc.assert(property, { seed: 805 });
});

test('a new time is lost with the power unless it is written to the real-time clock', () => {
  const rtu = rtuOf({ 1: calculated('DIG IN', 'DATEck', 7, 4) });
  const cycle = (more) =>
    rtu
      .scan({ 'station.clock': '2026-07-04T12:00:00', ...more })
      .scan({ power: 0 })
      .scan({ power: 1 })
      .read('C1');
  expect([cycle({}), cycle({ 'station.saveClock': 1 })]).toEqual([0, 1]);
});

test('passwords give their levels, and the default works only while DIP switch 2 is up', () => {
  const rtu = rtuOf({});
  rtu.set(Object.fromEntries([1, 2, 3, 4, 5, 6].map((number) => [`station.password${number}`, `word-${number}`])));
  rtu.set({ 'station.logOn': 'word-2', 'AI.0': 1 });
  expect(() => rtu.set({ L1: 1 })).toThrow('log on with password 3 or higher');
  rtu.set({ 'station.logOn': 'word-3', L1: 1 });
  expect(() => rtu.set({ 'station.clock': '2026-07-04' })).toThrow('password 5');
  rtu.set({ 'station.logOn': 'qwerty', 'station.dipSwitch2': 1 });
  expect(() => rtu.set({ 'station.logOn': 'qwerty' })).toThrow('does not accept');
  expect(rtu.all('station.access station.password1')).toEqual([2, '']);
});

test('causes name only what decides a value now', () => {
  const lines = {
    1: held('DIG OUT', 1),
    2: held('DIG OUT'),
    3: calculated('DIG IN', 'BAND', 1, 2),
    4: calculated('DIG OUT', 'BOR', 1, 2, 5),
    5: RELAY,
    6: analogIn(0, { L: 60, M: 30, AC: 1, Z: 'FEET' }),
    7: calculated('DIG IN', 'CTRLR', 6, 6),
  };
  const rtu = rtuOf(lines).scan({ 'AI.0': 70 }).scan({ 'AI.0': 50 });
  const causes = (point) => rtu.site.device('rtu').causes(point);
  expect(['C3', 'DO.0.0', 'C5', 'C6', 'C7'].map(causes)).toEqual([
    [{ point: 'C2' }],
    [{ point: 'C5' }],
    [{ note: 'Written by line 4' }, { point: 'C1' }],
    [{ point: 'AI.0' }],
    [{ point: 'C6', note: 'It stays on until this is below its low limit of 3.0 FEET' }],
  ]);
});

test('any table runs, is checked and explained, and gives the same state after a rewind', () => {
  const small = fc.oneof({ weight: 6, arbitrary: fc.nat(6) }, fc.integer({ min: -32768, max: 32767 }));
  const pick = (values) => fc.constantFrom(...values);
  const line = fc.record({
    P: pick([...HW_TYPES, 'CALC-PT', 'CALC-PT']),
    Q: pick(POINT_TYPES),
    S: pick([...CALCULATION_NAMES, 0, 1, 200]),
    C: small,
    L: small,
    T: small,
    U: small,
    V: small,
    W: small,
    X: fc.nat(6),
    Y: fc.nat(1),
    AF: fc.nat(2),
    AG: pick([0, 2, 250, 251]),
  });
  const property = fc.property(fc.array(line, { minLength: 6, maxLength: 6 }), (lines) => {
    const rtu = rtuOf(Object.fromEntries(lines.map((cells, index) => [index + 1, cells])), {
      start: '2026-01-05T23:59:45',
    });
    rtu.scan({ 'AI.1': 900, 'DI.0.1': 1 }).wait('7250ms');
    const resumed = Site.resume(rtu.site.snapshot());
    for (const site of [rtu.site, resumed]) site.advance(20_000);
    expect(JSON.stringify(resumed.device('rtu').snapshot())).toBe(JSON.stringify(rtu.site.device('rtu').snapshot()));
    const [controller] = rtu.site.project.controllers;
    const told = tableOf(controller)
      .slice(0, 6)
      .map((each) => [describeLine(each, tableOf(controller)), resumed.device('rtu').causes(`C${each.number}`)]);
    expect(JSON.stringify([told, check(controller)])).not.toMatch(/undefined|NaN/);
  });
  fc.assert(property, { seed: 805, numRuns: 60 });
});
