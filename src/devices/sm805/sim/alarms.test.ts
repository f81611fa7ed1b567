import { expect, test } from 'vitest';
import { analogIn, digitalIn, rtuOf } from '../testing/rtu';

test('an analog point alarms only past a limit, and never with limits of 0 and 0', () => {
  const rtu = rtuOf({ 1: analogIn(0, { L: 6, M: 3 }), 2: analogIn(0), 3: analogIn(0, { L: 6, M: 3, N: 'Disabled' }) });
  expect(['E1', 'E2', 'E3', 'F3'].map((point) => rtu.drive(point, { 'AI.0': '67325' }))).toEqual([
    '01010',
    '00000',
    '00000',
    '00000',
  ]);
});

test.each([
  [0, [1, 1]],
  [1, [0, 0]],
  [2, [1, 0]],
])("AlmAct'n %i sets UNACK on alarm and on return as %j", (AE, expected) => {
  const rtu = rtuOf({ 1: digitalIn(0, { AE }) });
  expect([1, 0].map((level) => rtu.scan({ F1: 0, 'DI.0.0': level }).read('F1'))).toEqual(expected);
});

test('a delay needs the condition throughout, and the return waits at most 6 s', () => {
  const rtu = rtuOf({ 1: digitalIn(0, { AF: 20 }) });
  const hold = (level, time) => (rtu.set({ 'DI.0.0': level }), rtu.wait(time), rtu.read('E1'));
  expect([
    hold(1, '19s'),
    hold(0, '1s'),
    hold(1, '20s'),
    hold(1, '100ms'),
    hold(0, '5900ms'),
    hold(0, '100ms'),
  ]).toEqual([0, 0, 0, 1, 1, 0]);
});

test.each([
  ['DO.0.2', [0, 0, 1, 1]],
  ['DO.0.3', [1, 1, 0, 0]],
  ['DO.0.4', [1, 0, 1, 0]],
])('%s leaves the major and minor points and their UNACKs as %j', (point, left) => {
  const rtu = rtuOf({ 1: digitalIn(0, { AD: 1 }), 2: digitalIn(0, { AD: 2 }) }).scan({ 'DI.0.0': 1 });
  expect(rtu.all('DI.0.4 DI.0.5 F1 F2')).toEqual([1, 1, 1, 1]);
  expect(
    rtu
      .scan({ [point]: 1 })
      .scan({ [point]: 0 })
      .all('DI.0.4 DI.0.5 F1 F2'),
  ).toEqual(left);
});

test.each([
  [4, '0000011111'],
  [6, '0000000000'],
])("an expansion output with AlmAct'n %i flashes until it is acknowledged", (AE, afterReturn) => {
  const rtu = rtuOf({ 1: { P: 'EXP I/O', Q: 'DIG OUT', S: 1, AE } });
  const second = (values) => (rtu.set(values), rtu.wait('1s'), [...rtu.trace('EXP1.DO.0.0', 10)].sort().join(''));
  expect([second({ C1: 1 }), second({ F1: 0 }), second({ C1: 0 }), second({ F1: 0 })]).toEqual([
    '0000011111',
    '1111111111',
    afterReturn,
    '0000000000',
  ]);
});
