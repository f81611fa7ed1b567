import { expect, test } from 'vitest';
import { siteOf } from '../../../sim/testing/sites';
import { controllerWith, inputOf, messagesFor, runUnit } from '../testing/rig';

test.each([
  ['ASIC/2-7540', [40, 1, 16, 16, 1, 8, 4, 0]],
  ['ASIC/2-8040', [40, 1, 10, 8, 1, 4, 4, 0]],
])('an %s has the standard allocation', (model, counts) => {
  const unit = runUnit({}, { model });
  expect([0, 1, 3, 5, 12, 15, 16, 18].map((object) => unit.read(`ALO-${object}-01`))).toEqual(counts);
});

test("each object's sizes are the manual's", () => {
  const unit = runUnit({});
  const sizes = (object) => [0, 2, 3].map((attribute) => unit.read(`ALO-${object}-${attribute}`));
  expect([0, 2, 3, 4, 5, 19].map(sizes)).toEqual([
    [2, 6, 1],
    [2, 5, 7],
    [2, 6, 21],
    [2, 3, 24],
    [2, 8, 23],
    [1, 5, 24],
  ]);
});

test('naming an instance, as an address or in a handle, allocates it and those below it', () => {
  expect(controllerWith({ 'SCH-02-04': 1, 'OUT-00-10': 'LOG-05-00-IFLoB0S' }).allocation).toEqual({ SCH: 3, LOG: 6 });
  expect(() => controllerWith({ 'INP-16-08': 1 })).toThrow('the last is INP-15');
  expect(() => controllerWith({ 'PID-00-25': 1 }, { model: 'SINC/3-3000' })).toThrow('has no PID object');
});

test('an allocation beyond the memory is an error', () => {
  expect(messagesFor({ 'ALO-18-06': 60 })).toEqual([]);
  expect(messagesFor({ 'ALO-18-06': 60 }, { model: 'ASIC/2-8040' })).toEqual([
    expect.stringMatching(/static memory.*8176/),
  ]);
  expect(messagesFor({ 'ALO-23-06': 110 })).toEqual([expect.stringMatching(/dynamic memory.*29400/)]);
});

test('a file that allocates too many is reported, and is not wiped by the simulation', () => {
  const controllers = [controllerWith({ 'INP-00-11': 5 }, { allocation: { ANO: 9 } })];
  expect(messagesFor({}, controllers[0])).toEqual([expect.stringContaining('this model has 8')]);
  expect(siteOf({ controllers }).read('ahu/INP-00-11')).toBe(5);
});

test('a count is not lowered past a configured instance', () => {
  expect(() => controllerWith({ 'SCH-02-04': 1, 'ALO-04-06': 2 })).toThrow('SCH-02 is configured');
});

test('a new count takes effect at power-up, which wipes the program and sets the disable flags', () => {
  const unit = runUnit({ ...inputOf(0x0100), 'SYS-00-12': 32101 })
    .set({ 'ALO-04-06': 2 })
    .wait(2);
  expect([unit.read('ALO-04-01'), unit.read('INP-00-08')]).toEqual([0, 0x0100]);
  unit.set({ power: false }).set({ power: true });
  expect(['ALO-04-01', 'INP-00-08', 'SYS-00-10', 'SYS-00-12'].map(unit.read)).toEqual([2, 0, 0x7f00, 32101]);
});
