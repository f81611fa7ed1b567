import { describe, expect, test } from 'vitest';
import { analogIn, calculated, digitalIn, held, rtuOf } from '../testing/rtu';

describe('inputs and outputs', () => {
  test.each([
    [0, 512, 100, -25, 100],
    [1, 1023, 275, 0, 275],
    [2, 1476, 493, -198, 300],
    [3, 819, 100, -150, -100],
    [0, -512, 100, 0, -100],
    [0, 4000, 0, 50, 4000],
  ])('resolution %i scales raw %i by range %i and offset %i to %i', (W, raw, U, V, value) =>
    expect(
      rtuOf({ 1: analogIn(0, { W, U, V }) })
        .scan({ 'AI.0': raw })
        .read('C1'),
    ).toBe(value),
  );

  test('an analog output is clamped, and INVERT reverses its range', () => {
    const rtu = rtuOf({ 1: { P: 'INTERNAL', Q: 'ANL OUT', U: 125, V: -25, Y: 'INVERT' } });
    expect([-99, 0, 999].map((C1) => rtu.scan({ C1 }).read('AO.0'))).toEqual([4095, 4095 - 819, 0]);
  });

  test('INVERT reverses a digital input before it is used, and an output as it is driven', () => {
    const rtu = rtuOf({ 1: digitalIn(3, { Y: 1, X: 2 }), 2: { P: 'INTERNAL', Q: 'DIG OUT', U: 6, Y: 1 } });
    expect([rtu.scan().all('C1 C2 DO.0.6'), rtu.scan({ 'DI.1.1': 1 }).all('C1 C2 DO.0.6')]).toEqual([
      [1, 1, 0],
      [0, 0, 1],
    ]);
  });

  test('a failed module or station keeps its last value, and a station sets the slave alarm once', () => {
    const rtu = rtuOf({
      1: analogIn(2, { P: 'EXP I/O', S: 3 }),
      2: { P: 'TABLE 2', S: 5, T: 12, U: 3 },
      3: { P: 'TABLE 2', Q: 'ANL OUT', S: 5, C: -9000 },
    });
    expect(rtu.scan({ 'EXP3.AI.2': 7, 'STN5.12': 8 }).all('C1 C2 O1 STN5.0 DI.0.2')).toEqual([7, 1, 1, -9000, 0]);
    expect(rtu.scan({ 'EXP3.ok': 0, 'STN5.ok': 0, 'EXP3.AI.2': 1, 'STN5.12.3': 0 }).all('C1 C2 O1 O2 DI.0.2')).toEqual([
      7, 1, 0, 0, 1,
    ]);
    expect(rtu.scan({ 'DO.0.2': 1 }).scan({ 'DO.0.2': 0 }).read('DI.0.2')).toBe(0);
    expect(rtu.scan({ 'EXP3.ok': 1, 'STN5.ok': 1 }).all('C1 C2')).toEqual([1, 0]);
  });
});

describe('point types', () => {
  test('AVERAGE changes once a minute, and keeps the hour’s average in MAXVAL', () => {
    const rtu = rtuOf({ 1: analogIn(0, { Q: 'AVERAGE' }) });
    const hold = (raw, time) => (rtu.set({ 'AI.0': raw }), rtu.wait(time), rtu.all('C1 G1'));
    expect([hold(100, '30s'), hold(300, '30s'), hold(200, '29min'), hold(400, '30min')]).toEqual([
      [0, 0],
      [200, 0],
      [200, 0],
      [400, 300],
    ]);
  });

  test('TOTALIZE adds up one sign of a sum of rates, and runs through midnight', () => {
    const total = (more) => calculated('TOTALIZE', 'ADD', 1, 2, 0, 0, more);
    const rtu = rtuOf(
      { 1: held('ANL OUT', 6000), 2: held('ANL OUT', 1500), 3: total(), 4: total({ Y: 1 }) },
      { start: '2026-01-05T23:58:00' },
    );
    rtu.wait('3min');
    rtu.set({ C1: -1600 });
    rtu.wait('2min');
    expect(rtu.all('C3 G3 H3 G4 H4')).toEqual([-100, 2, 2500, 0, 200]);
  });

  test('PWI gives the last pulse in tenths, up to 255, from the bit in REG/PT', () => {
    const rtu = rtuOf({ 1: { P: 'INTERNAL', Q: 'PWI 3-15', T: 1 } });
    const pulse = (time) => (rtu.set({ 'DI.0.1': 1 }), rtu.wait(time), rtu.scan({ 'DI.0.1': 0 }).scan().read('C1'));
    expect(['9s', '3s', '40s'].map(pulse)).toEqual([90, 30, 255]);
  });

  test.each([
    [4095, 94],
    [0, 5],
  ])('AI w/DBA with range %i alarms for one scan past %i counts', (U, band) => {
    const rtu = rtuOf({ 1: analogIn(0, { Q: 'AI w/DBA', U }) });
    expect(
      [1000, 1000 + band, 1001 + band, 1001 + band, 1001, 1000]
        .map((raw) => rtu.scan({ 'AI.0': raw }).read('E1'))
        .join(''),
    ).toBe('001001');
  });

  test('CTR-IN misses no pulse between scans, and carries into MAXVAL', () => {
    const rtu = rtuOf({ 1: { P: 'EXP I/O', Q: 'CTR-IN', S: 2, T: 1 } }).scan({ H1: 9998 });
    for (const level of [1, 0, 1, 0, 1]) rtu.set({ 'EXP2.DI.0.1': level });
    expect(rtu.scan().all('G1 H1')).toEqual([1, 1]);
  });
});

describe('summaries', () => {
  test('are captured and cleared at midnight, unless M&M Reset is none', () => {
    const rtu = rtuOf(
      { 1: digitalIn(0), 2: analogIn(0), 3: analogIn(0, { AB: 'none' }) },
      { start: '2026-01-05T23:50:00' },
    );
    for (const [level, raw, time] of [
      [1, 50, '90s'],
      [0, 90, '30s'],
      [1, 20, '100s'],
      [0, 40, '1min'],
    ]) {
      rtu.set({ 'DI.0.0': level, 'AI.0': raw });
      rtu.wait(time);
    }
    const at = (minute, second) => 23 * 3600 + minute * 60 + second;
    const today = 'G1 H1 I1 J1 G2 H2 J2 K2';
    const summary = [2, 3, at(52, 0), at(53, 40), 90, 20, at(51, 30), at(52, 0)];
    expect([rtu.all(today), rtu.read('yesterday.G1')]).toEqual([summary, '']);
    rtu.wait('10min');
    expect(rtu.all(today.replace(/\w+/g, 'yesterday.$&'))).toEqual(summary);
    expect(rtu.all('G1 H1 G2 H2 G3 H3')).toEqual([0, 0, 40, 40, 90, 20]);
  });
});
