import { expect, test } from 'vitest';
import { uncheckedOutputs } from './coverage';
import { lab } from './testing/lab';

const uncheckedWith = (...steps) =>
  uncheckedOutputs(lab({ scenarios: [{ name: 'one', steps }] })).map(({ address }) => address);

test('an output in use is unchecked until a scenario expects something of it', () => {
  expect(uncheckedWith({ force: { 'ahu/BO-01': 1 } }, { expect: { 'ahu/INP-00-00': 0 } })).toEqual(['ahu/BO-01']);
  expect(uncheckedWith({ expect: { 'ahu/BO-01': false } })).toEqual([]);
});

test('what is expected of a forced output checks only the force', () => {
  const [force, on] = [{ force: { 'ahu/BO-01': 1 } }, { expect: { 'ahu/BO-01': true } }];
  expect(uncheckedWith(force, on)).toEqual(['ahu/BO-01']);
  expect(uncheckedWith(force, { release: ['ahu/bo-01'] }, on)).toEqual([]);
});
