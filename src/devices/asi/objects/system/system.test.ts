import { expect, test } from 'vitest';
import { messagesFor, runUnit } from '../../testing/rig';

test('the first time flag lasts one scan, and the second two', () => {
  expect(runUnit({}).trace('SYS-00-00-IFHiB0S', 3)).toBe('#..');
  expect(runUnit({}).trace('SYS-00-00-IFHiB4S', 3)).toBe('##.');
});

test('a blank controller is synchronised, healthy and at 9600 baud', () => {
  const unit = runUnit({});
  expect(['SYS-00-00-IFLoB0S', 'SYS-00-03-HB_ONLY', 'SYS-00-15', 'SYS-00-10'].map(unit.read)).toEqual([
    0xffff, 0xff, 9600, 0,
  ]);
  expect(runUnit({}, { model: 'ASIC/2-8040' }).read('SYS-00-03-HB_ONLY')).toBe(0x3f);
});

test.each([
  [2, 0x0002],
  [4, 0x0004],
  [11, 0x7f00],
  [14, 0x0100],
  [16, 0x0200],
  [18, 0x0800],
  [20, 0x1000],
  [22, 0x0400],
  [24, 0x2000],
  [26, 0x4000],
])('action %i sets its flags in attribute 10, and the next clears them', (action, bits) => {
  const unit = runUnit({});
  const after = (asked) => unit.set({ 'SYS-00-04': asked }).wait(1).read('SYS-00-10');
  expect([after(action), after(action + 1)]).toEqual([bits, 0]);
});

test('a write to a setting is noted until action 1, which keeps the status before', () => {
  const unit = runUnit({}).wait(5).set({ 'OUT-00-07': 5 });
  expect(unit.read('SYS-00-00')).toBe(0x81);
  expect([unit.set({ 'SYS-00-04': 1 }).wait(1).read('SYS-00-00'), unit.read('SYS-00-01')]).toEqual([0x01, 0x81]);
});

test('a SINC has a System object of its own', () => {
  const flags = (model) => runUnit({}, { model }).set({ 'SYS-00-04': 2 }).wait(1).read('SYS-00-10');
  expect(['SINC/3-3000', 'SINC/2-2000'].map(flags)).toEqual([0x08, 0x02]);
  expect(runUnit({ 'SYS-00-27': 3001 }, { model: 'SINC/3-3000' }).read('SYS-00.localBusAddress')).toBe(3001);
});

test('an address that cannot work is reported', () => {
  expect(messagesFor({ 'SYS-00-12': 512 })).toEqual([expect.stringContaining('multiple of 256')]);
  expect(messagesFor({ 'SYS-00-12': 7040, 'SYS-00-10': 4 })[0]).toContain('32001 to 32255');
});
