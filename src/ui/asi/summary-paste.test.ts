import { expect, test } from 'vitest';
import { programOf } from '../../devices/asi/model/settings';
import { controllerWith } from '../../devices/asi/testing/programs';
import { entriesOf } from './summary-paste';

const columns = [
  { header: 'Block' },
  { header: 'Name', key: 'name' },
  { header: 'Value' },
  { header: 'Type', key: 'type' },
];
const memory = programOf(controllerWith({ LOG: { 0: { name: 'b' }, 1: { name: 'a' } } }));
const pasted = (text, target = {}) =>
  entriesOf(
    text.split('\n').map((row) => row.split('|')),
    { memory, code: 'LOG', columns, column: 1, indexes: [1, 0], ...target },
  ).map(({ index, key, text }) => `${index} ${key} ${text}`);

test('cells go right and down as the table is shown, past its live values, and on into new blocks', () => {
  expect(pasted('x|Highest\n|Lowest\nz')).toEqual(['1 name x', '1 type Highest', '0 type Lowest', '2 name z']);
});

test('headings name any setting, and a Block column names the rows', () => {
  expect(pasted('hysteresis|Block\n5|LOG-07')).toEqual(['7 hysteresis 5']);
  expect(() => pasted('Name|Type|Colour\na|b|c')).toThrow('No setting here is called "Colour"');
});

test('what does not fit is refused', () => {
  expect(() => pasted('a|b|c')).toThrow('more cells than there are columns');
  expect(() => pasted('a\nb', { code: 'INP', indexes: [15] })).toThrow('Row 2 does not fit: the last is INP-15');
});

test('new rows keep clear of deleted blocks that a handle or the project still names', () => {
  const objects = { LOG: { 0: { enabled: true, type: 'A or B', inputA: 'PID-00-01-WD_VAL' } } };
  const memory = programOf({ id: 'c', model: 'ASIC/2-7540', objects });
  const target = { memory, code: 'PID', columns: [{ header: 'Name', key: 'name' }], column: 0, indexes: [] };
  expect(entriesOf([['Cool'], ['Heat']], { ...target, held: ['PID-02.enabled'] }).map(({ index }) => index)).toEqual([
    1, 3,
  ]);
});
