import { produce } from 'immer';
import { expect, test } from 'vitest';
import { networkOf, PANEL, sourceOf, station } from '../testing/sources';

const editSource = (site, ...lines) =>
  site.apply({
    kind: 'edit',
    project: produce(site.project, (draft) => void (draft.controllers[0].source = sourceOf(...lines))),
  });

test('a missing input board reads open circuit, and a missing output board drives nothing', () => {
  const { set, wait, read } = networkOf(station(1, 'O1 = I1/17O', 'O2 = IB2', 'O17 = TRUE', 'O3 = O17N AND NOT OB2'));
  const outputs = () => [1, 2, 17, 3].map((n) => read(`c1/O${n}`));
  wait('1s');
  expect(outputs()).toEqual([0, 1, 1, 0]);
  set('c1/IB2', false);
  set('c1/OB2', false);
  wait('1s');
  expect(outputs()).toEqual([1, 0, 0, 1]);
});

test.each([
  [4.5, 'O'],
  [3.33, 'N'],
  [1.66, 'A'],
  [0.5, 'S'],
])('%s V at an input is %s', (volts, state) => {
  const { site, read } = networkOf(station(1));
  site.device('c1').input('I1').volts(volts);
  expect(read('c1/I1')).toBe(state);
});

test('a force holds for all that read it, through a power cut, until it is released', () => {
  const { site, set, wait, read } = networkOf(
    station(1, 'V1 = FALSE', 'O1 = V1', 'V1 = FALSE', 'T1[0,0] = FALSE', 'O2 = T1', 'O3 = INF', 'O4 = V9'),
  );
  const forced = ['V1', 'T1', 'INF', 'V9'].map((point) => `c1/${point}`);
  const outputs = () => [1, 2, 3, 4].map((n) => read(`c1/O${n}`));
  for (const address of forced) site.apply({ kind: 'force', address, value: true });
  set('c1/power', false);
  set('c1/power', true);
  wait('1s');
  expect(outputs()).toEqual([1, 1, 1, 1]);
  for (const address of forced) site.apply({ kind: 'release', address });
  wait('1s');
  expect(outputs()).toEqual([0, 0, 0, 0]);
});

test('an edit keeps latches and running timers, and drops an output that it leaves with no equation', () => {
  const kept = ['O1 = NA(I1/2S; I1/1A)', 'T1[10,0] = O1N', 'O2 = T1'];
  const { site, set, wait, read, nextChange } = networkOf(station(1, ...kept, 'O3 = TRUE'));
  set('c1/I1', 'A');
  wait('1s');
  set('c1/I1', 'N');
  wait('5s');
  editSource(site, 'V1 = NA(I1/2S; I1/3A)', ...kept);
  expect([read('c1/O1'), read('c1/O3'), nextChange('c1/O2')]).toEqual([1, 0, expect.closeTo(4.08, 1)]);
});

test('a source with errors does not run, and says so, until it is fixed', () => {
  const { site, wait, read } = networkOf(station(1, 'O1 = TRUE', 'O2 = ?'));
  wait('1s');
  expect([site.sampler('c1/O1')(), read('c1/LED')]).toMatchObject([
    { value: 0, unsimulated: expect.stringMatching(/has errors/) },
    'halted',
  ]);
  editSource(site, 'O1 = TRUE');
  wait('1s');
  expect([site.sampler('c1/O1')(), read('c1/LED')]).toEqual([{ value: 1, quality: 'good' }, 'normal']);
});

test('a wrong write names its cause', () => {
  const { set } = networkOf(station(0, ...PANEL), station(1, 'O1 = Z3:1A'));
  expect(() => set('c1/I1', 'F')).toThrow(/not one of: N, A, S, O/);
  expect(() => set('c1/Z3:1', 'A')).toThrow(/at the controller that is wired to panel 3/);
  expect(() => set('c0/Z3:529', 'A')).toThrow(/no point/);
});

test('causes are what decides the value now, across the network', () => {
  const logic = ['O1 = I1/1A OR Z3:1A AND I2/1N', 'T1[30,0] = O1N'];
  const { site, set, wait } = networkOf(station(0, ...PANEL), station(1, ...logic), station(2));
  const causes = (point) => site.device('c1').causes(point);
  wait('10s');
  expect(causes('O1')).toEqual([{ point: 'I1' }, { controller: 'c0', point: 'Z3:1' }]);
  set('c0/Z3:1', 'A');
  wait('10s');
  expect(causes('O1')).toEqual([
    { controller: 'c0', point: 'Z3:1' },
    { controller: 'c2', point: 'I1' },
  ]);
  expect(causes('T1')).toEqual([{ note: 'Start delay, 23 s left' }, { point: 'O1' }]);
  set('c2/power', false);
  wait('1min');
  expect(causes('INF')).toEqual([{ controller: 'c2', point: 'power' }]);
  expect(causes('O1')[1].note).toBe('Last heard as normal');
});

test('a variable that is used twice is explained by the line that set it for this reader', () => {
  const { site, wait } = networkOf(station(1, 'V1 = TRUE', 'O1 = V1', 'V1 = FALSE'));
  wait('1s');
  expect(site.device('c1').causes('O1')).toEqual([{ note: 'V1 is TRUE here, as line 19 sets it' }]);
});
