import { expect, test } from 'vitest';
import { check } from './check';
import { analogIn, calculated, controllerOf, digitalIn, held } from '../testing/rtu';

const LEVEL = analogIn(0, { L: 6, M: 3 });
const RELAY = { P: 'INTERNAL', Q: 'DIG OUT' };
const PUMP = calculated('DIG IN', 'CTRLR', 1, 1);

test.each([
  ['T2', 'reads line 1, which is inactive', { 2: calculated('DIG IN', 'BOR', 1) }],
  ['T2', 'needs a digital point', { 1: LEVEL, 2: calculated('DIG IN', 'BOR', 1) }],
  ['U2', 'needs an analog point', { 1: digitalIn(0), 2: calculated('DIG IN', 'DATEck', 0, 1, 0, 1) }],
  ['T1', 'past the limit of 180', { 1: calculated('DIG IN', 'BOR', 181) }],
  [
    'V3',
    'also written by line 2',
    { 1: RELAY, 2: calculated('DIG OUT', 'BOR', 0, 0, 1), 3: calculated('DIG OUT', 'BOR', 0, 0, 1) },
  ],
  ['X2', 'also sets its own value', { 1: digitalIn(0), 2: digitalIn(1, { X: 1 }) }],
  ['T2', 'DO.0.0 is also driven by line 1', { 1: RELAY, 2: RELAY }],
  ['Q1', 'CTDWN cannot be an output', { 1: calculated('DIG OUT', 'CTDWN') }],
  ['Q1', 'does not list LATCH as an output', { 1: calculated('DIG OUT', 'LATCH') }],
  ['T2', 'has no limits', { 1: analogIn(0), 2: PUMP }],
  ['T2', 'crossed limits', { 1: analogIn(0, { L: 3, M: 6 }), 2: PUMP }],
  ['T2', 'alarm disabled', { 1: { ...LEVEL, N: 'Dis' }, 2: PUMP }],
  ['S2', 'can reach 36,855', { 1: LEVEL, 2: calculated('ANL IN', 'MULT', 1, 0, 0, 9) }],
  ['S3', 'can reach 40,950', { 1: LEVEL, 2: analogIn(1), 3: calculated('ANL IN', 'DIV', 1, 2, 1) }],
  ['S1', 'choose a calculation', { 1: { P: 'CALC-PT' } }],
  ['P1', '"EXTERNAL" is not one of', { 1: { P: 'EXTERNAL' } }],
  ['AE1', '3 is not one of', { 1: digitalIn(0, { AE: 3 }) }],
  ['V1', 'no day is set', { 1: calculated('DIG IN', 'TOD-OS', 6, 30) }],
  ['T1', 'a 4311 card has no AI.2', { 1: analogIn(2) }],
])('%s: %s', (point, words, lines) =>
  expect(check(controllerOf(lines, { card: '4311' })).filter(({ message }) => !message.includes('AI.1'))).toEqual([
    expect.objectContaining({ point, message: expect.stringContaining(words) }),
  ]),
);

test('limits that a COPY supplies, a product that just fits and a running count are no problems', () => {
  const lines = {
    1: analogIn(0),
    2: PUMP,
    3: calculated('ANL OUT', 'COPY', 4, 3, 1),
    4: held('ANL OUT', 5),
    5: calculated('ANL IN', 'MULT', 1, 0, 0, 8),
    6: calculated('ANL IN', 'ADD', 6, 2),
  };
  expect(check(controllerOf(lines))).toEqual([]);
});
