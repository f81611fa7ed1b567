import { produce } from 'immer';
import { expect, test } from 'vitest';
import { siteOf } from '../../../sim/testing/sites';

/** An SM805 whose line 1 puts out 0-100 % as 4-20 mA, to a fan. */
function drivenFan(signal) {
  const setup = { 'rtu/P1': 'INTERNAL', 'rtu/Q1': 'ANL OUT', 'rtu/T1': 0, 'rtu/U1': 125, 'rtu/V1': -25 };
  const fields = {
    controllers: [{ id: 'rtu', model: 'SM805' }],
    plants: [{ id: 'fan', model: 'fan', signal }],
    wires: [{ from: 'rtu/AO.0', to: 'fan/run' }],
  };
  return siteOf(fields, setup);
}

test.each([
  [undefined, [10, 30, 50]],
  ['2-10 V', [0, 12.5, 37.5]],
  ['4-20 mA', [0, 50, 100]],
])('with the signal %s, 1, 3 and 5 V drive a plant by %j per cent', (signal, drives) => {
  const { set, wait, read } = drivenFan(signal);
  for (const [index, percent] of [0, 50, 100].entries()) {
    set('rtu/C1', percent);
    wait('1s');
    expect(read('fan/run')).toBeCloseTo(drives[index], 1);
  }
});

test('a change of signal is followed while the wire stays as it is', () => {
  const { site, set, wait, read } = drivenFan();
  set('rtu/C1', 100);
  wait('1s');
  site.apply({ kind: 'edit', project: produce(site.project, ({ plants }) => void (plants[0].signal = '4-20 mA')) });
  expect(read('fan/run')).toBe(100);
});

test('a plant with a setting outside its limits stands still, until that is put right', () => {
  const { site, set, wait, read } = siteOf({ plants: [{ id: 'lag', model: 'lag', settings: { deadTime: 1e9 } }] });
  set('lag/drive', 100);
  wait('1min');
  expect(read('lag/value')).toBe(0);
  site.apply({ kind: 'edit', project: produce(site.project, ({ plants }) => void delete plants[0].settings) });
  wait('1min');
  expect(read('lag/value')).toBeCloseTo(100 * (1 - Math.exp(-1)), 0);
});

test('no reading at an input, and no setting, takes a plant past the numbers', () => {
  const { site, wait, read } = siteOf({ plants: [{ id: 'room', model: 'room' }] });
  for (const value of [1e308, -1e308, 80]) {
    site.apply({ kind: 'drive', address: 'room/outdoor', value });
    wait('5s');
  }
  expect(read('room/temperature')).toSatisfy(Number.isFinite);
  expect(() => siteOf({ plants: [{ id: 'room', model: 'room' }] }, { 'room/startsAt': 1e308 })).toThrow('limit');
});

test('a running plant shows a setting with all its digits', () => {
  const { read } = siteOf({ plants: [{ id: 'room', model: 'room', settings: { startsAt: 22.2222 } }] });
  expect(read('room/startsAt')).toBe(22.2222);
});
