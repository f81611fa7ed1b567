import { produce } from 'immer';
import { expect, test } from 'vitest';
import { Site } from '../../../sim/site';
import { ascon } from '../family';
import { unitOf } from '../testing/units';

const programs = [
  {
    number: 0,
    timeType: 1,
    segments: [{ setpoint: 10 }, { setpoint: 70, time: 60 }, { setpoint: 70, time: 60, deviation: 2 }],
  },
];
const running = { programs, strategy: { 'PRG1.runsAtPowerUp': 1, 'LOOP1.panelMode': 2 } };

test('an error of half the band gives 50 %, and the integral time doubles it', () => {
  const unit = unitOf({ parameters: { 'PID1.PBND': 20, 'PID1.INT': 100 }, strategy: { 'AI1.high': 200 } });
  unit.set('R275', 0);
  unit.set('R51', 20);
  unit.wait('1s');
  expect(unit.read('R481')).toBe(50);
  unit.set('R51', 10);
  unit.set('R275', 100);
  unit.wait('100s');
  expect(unit.read('R481')).toBeCloseTo(50, 6);
});

test('a loop does not wind up at its limit, and takes over from manual with no bump', () => {
  const unit = unitOf();
  unit.set('R51', 50);
  unit.wait('1h');
  unit.set('R1', 51);
  unit.wait('1s');
  expect(unit.read('R481')).toBe(0);
  unit.set('C65', true);
  unit.set('R481', 37);
  unit.wait('1s');
  unit.set('C65', false);
  unit.wait('500ms');
  expect(unit.read('R481')).toBeCloseTo(37, 0);
});

test('a direct loop rises with its input, holds, and tracks', () => {
  const unit = unitOf({ strategy: { 'LOOP2.action': 1, 'LOOP2.holdWhile': 'C1', 'LOOP2.trackWhile': 'C2' } });
  const after = (point, value) => (unit.set(point, value), unit.wait('1s'), unit.read('R21'));
  unit.set('R281', 0);
  unit.set('R303', 12);
  expect([after('R3', 3), after('C1', true), after('R3', 9), unit.read('C74'), after('C2', true)]).toEqual([
    30, 30, 30, 1, 12,
  ]);
});

test('a running program cannot be changed or swapped, and its segment can be moved', () => {
  const unit = unitOf(running);
  unit.wait('10s');
  expect(() => unit.set('R670', -2)).toThrow('A running program cannot be changed');
  expect(() => unit.set('R489', 1)).toThrow('Stop the program');
  unit.set('R491', 2);
  unit.wait('1s');
  expect(unit.read('R47')).toBe(70);
});

test('what is only read cannot be set, and a force holds for all that read it', () => {
  const unit = unitOf();
  expect(() => unit.set('R47', 5)).toThrow('R47 can only be read, or forced');
  unit.site.apply({ kind: 'force', address: 'ac/R481', value: 40 });
  unit.site.apply({ kind: 'force', address: 'ac/R275', value: 9 });
  unit.set('R275', 30);
  unit.set('power', false);
  unit.set('power', true);
  unit.wait('1s');
  unit.site.apply({ kind: 'release', address: 'ac/R275' });
  expect([unit.read('R19'), unit.read('R275')]).toEqual([40, 30]);
});

test('an edit changes what was edited, and leaves the run and other writes alone', () => {
  const unit = unitOf(running);
  unit.set('R275', 77);
  unit.wait('30s');
  const project = produce(unit.site.project, ({ controllers: [draft] }) => {
    ascon.configure(draft, 'R273', 25);
    draft.programs[0].segments[1].setpoint = 130;
  });
  unit.site.apply({ kind: 'edit', project });
  unit.wait('10s');
  expect(['R273', 'R275'].map(unit.read)).toEqual([25, 77]);
  // From the 40 that it had reached, a third of the way to 130.
  expect(unit.read('R47')).toBeCloseTo(70, 6);
});

test('a snapshot runs on to the same state, with what a master has changed', () => {
  const unit = unitOf(running);
  unit.ask('06 029F 0005');
  unit.ask('06 029E 0004');
  unit.ask('10 9007 0001 02 0002');
  unit.set('R701', 9);
  unit.set('DO1.source', 'PRG1.waiting');
  unit.wait('20s');
  const resumed = Site.resume(unit.site.snapshot());
  for (const site of [unit.site, resumed]) site.advance(200_000);
  expect(resumed.snapshot()).toEqual(unit.site.snapshot());
  expect(resumed.probe('ac/C33')()).toBe(1);
});

test('terminals carry 1-5 V in and the chosen signal out, and drop with the power', () => {
  const unit = unitOf({ strategy: { 'AI2.low': -50, 'AI2.high': 150, 'AO1.source': 'R3', 'AO1.signal': 1 } });
  const device = unit.site.device('ac');
  device.input('R3').volts(3);
  unit.wait('1s');
  expect([unit.read('R3'), device.output('R19')()]).toEqual([50, 3]);
  unit.set('power', false);
  expect(device.output('R19')()).toBe(0);
});

test('the causes of an output lead to what decides it now', () => {
  const unit = unitOf(running);
  const causes = (point) =>
    unit.site
      .device('ac')
      .causes(point)
      .map((cause) => cause.point);
  unit.wait('90s');
  expect(['R19', 'R481', 'R47', 'R49', 'PRG1.setpoint'].map(causes)).toEqual([
    ['R481'],
    ['R1', 'R47', 'R301'],
    ['R49'],
    ['PRG1.setpoint'],
    ['C109', 'R1'],
  ]);
  unit.set('C69', true);
  expect(causes('R481')).toEqual(['C69']);
});

test('a forced input stays forced when the field changes, and takes the field’s value on release', () => {
  const { site, read, set } = unitOf();
  site.device('ac').force('R1', 88);
  set('R1', 20);
  expect(read('R1')).toBe(88);
  site.device('ac').release('R1');
  expect(read('R1')).toBe(20);
});

test('a loop whose input was driven past any float comes back', () => {
  const [calm, wild] = [0, 1].map(() => unitOf({ parameters: { 'PID1.INT': 0, 'PID1.DERT': 10 } }));
  for (const value of [1e308, -1e308]) {
    wild.site.apply({ kind: 'drive', address: 'ac/R1', value });
    wild.wait('5s');
  }
  for (const unit of [calm, wild]) {
    unit.set('R51', 50);
    unit.site.apply({ kind: 'drive', address: 'ac/R1', value: 48 });
    unit.wait('1min');
  }
  expect(calm.read('R481')).toBeGreaterThan(0);
  expect(wild.read('R481')).toBeCloseTo(calm.read('R481'), 6);
});

test.each([
  ['lengthened', { time: 180 }, { 1: 40.2, 75: 55, 150: 70 }],
  ['shortened', { time: 40 }, { 1: 43, 5: 55, 10: 70 }],
  ['given another setpoint', { setpoint: 100 }, { 1: 42, 15: 70, 29: 98 }],
])('a running segment that is %s ramps on from where it is', (_, change, expected) => {
  const unit = unitOf(running);
  unit.wait('30s');
  expect(unit.read('PRG1.setpoint')).toBeCloseTo(40, 6);
  const project = produce(unit.site.project, ({ controllers: [{ programs }] }) => {
    Object.assign(programs[0].segments[1], change);
  });
  unit.site.apply({ kind: 'edit', project });
  for (const [seconds, setpoint] of Object.entries(expected)) {
    unit.site.advance(30_000 + 1000 * Number(seconds));
    expect(unit.read('PRG1.setpoint')).toBeCloseTo(setpoint, 6);
  }
});
