import { expect, test } from 'vitest';
import { ascon } from '../family';

const blank = { id: 'ac', model: 'AC-20' };
const found = (fields, peers = []) =>
  ascon.check({ ...blank, ...fields }, peers).map(({ severity, message }) => `${severity}: ${message}`);

test('a blank unit has no problems', () => {
  expect(found({})).toEqual([]);
});

test.each([
  [{ link: { unit: 0 } }, 'error: An AC’s address is 1 to 247, not 0'],
  [{ parameters: { 'PID9.PBND': 1 } }, 'error: "PID9.PBND" is not one of an AC’s parameters'],
  [{ parameters: { R273: 1 } }, 'error: "R273" is written "PID1.PBND" in a file'],
  [{ parameters: { 'PID1.INT': 1.5 } }, 'error: Loop 1 · Integral time: 1.5 is not a whole number'],
  [{ parameters: { 'MV2.YMIN': 101 } }, 'warning: Loop 2 · Minimum output: it is above the maximum output'],
  [{ parameters: { 'RTC.Monday1': 0x8000 + 1440 } }, 'warning: Weekly clock · Monday 1: it is past midnight'],
  [{ strategy: { 'AO1.source': 'R151' } }, 'error: Output 1 · Follows: "R151" is not a value'],
  [
    { strategy: { 'AO1.source': 'LAN.7' } },
    'warning: Output 1 · Follows: no unit on its bus produces shared variable 7',
  ],
  [{ programs: [{ number: 1, fast: 361, segments: [{}] }] }, 'error: Program 1, acceleration factor: 361 is not'],
  [{ programs: [{ number: 1, segments: [{ time: -1 }] }] }, 'error: Program 1, segment 0, time: it is negative'],
  [
    { programs: [{ number: 1, segments: [{ setpoint: 101 }] }] },
    'warning: Program 1, segment 0: the setpoint 101 is outside',
  ],
  [{ programs: [1, 1].map((number) => ({ number, segments: [{}] })) }, 'error: Two programs have the number 1'],
  [{ s19: { name: 'a.s19', lines: ['', 'x'] } }, 'error: a.s19, line 2: A record starts with S'],
])('finds what is wrong with %j', (fields, message) => {
  expect(found(fields)).toEqual([expect.stringContaining(message)]);
});

test('two units on a bus may share neither an address nor a variable', () => {
  const arcnet = [{ variable: 3, source: 'C1' }];
  expect(found({ arcnet }, [{ ...blank, id: 'twin', arcnet }])).toEqual([
    'warning: Duplicate bus address: twin is also unit 1',
    'warning: twin also produces shared variable 3',
  ]);
  expect(found({ arcnet }, [{ ...blank, id: 'twin', arcnet, bus: 'other' }])).toEqual([]);
});
