// Small files in the forms that people keep their lists and logs in, each with its right result.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importBytes, openIn, placed } from './testing/import';

const read = (name, model, choices?) =>
  importBytes({ id: 'imported', model }, readFileSync(new URL(`fixtures/${name}`, import.meta.url)), choices);
const at = (table, address, more = {}) => ({ table, address, ...more });
const holding = (address, more?) => at('holding', address, more);
const input = (address, more?) => at('input', address, more);

test.each([
  [
    'L1a-divisor.csv',
    [holding(40, { scale: 0.1 }), holding(41, { scale: 0.01, writable: true })],
    ['addresses', 'table'],
  ],
  [
    'L2a-units-hold-scale.csv',
    [
      { scale: 0.1, units: 'V' },
      { scale: 0.01, units: 'A' },
    ],
    ['table'],
  ],
  ['L4a-five-digit-wire.csv', [input(33_210), holding(43_020)], ['addresses']],
  ['L5a-two-address-columns.csv', [holding(2000, { writable: true }), holding(2001, { writable: true })], []],
  ['L6a-bare-hex.csv', [holding(1), holding(10), holding(18)], ['table']],
  ['L6b-bare-hex.csv', [holding(8192), holding(8193)], []],
  ['L7a-ignored-column.csv', [holding(2, { writable: true, units: 'l/h' })], ['addresses']],
  [
    'L8a-equal-names.csv',
    [{ name: 'Flow temperature (Circuit 1)' }, { name: 'Flow temperature (Circuit 2)' }],
    ['table'],
  ],
  ['L9a-headings.csv', [holding(7, { name: 'Attic humidity' })], ['addresses', 'table']],
  ['L10a-spellings.csv', [input(1, { scale: 0.1 }), holding(2, { scale: 0.1 }), input(3, { scale: 1 })], []],
  [
    'L10b-spellings.csv',
    [
      { type: 'float32', order: 'CDAB' },
      { type: 'uint16' },
      { type: 'int32', order: 'CDAB' },
      { type: 'uint16' },
      { address: 7, bit: 4 },
    ],
    ['table'],
  ],
  ['L11a-missing-types.csv', [{ type: 'uint64' }, { type: 'float64' }], ['table']],
  ['L11b-missing-types.csv', [{ type: 'string', length: 8 }, { type: 'bcd16' }], ['table']],
  ['L12a-empty-last-row.xlsx', [holding(1), holding(2)], ['table']],
  ['W1-two-sheets.xlsx', [holding(0), holding(1), input(0), input(1), input(2)], []],
  ['W2-hidden-sheet.xlsx', [holding(100)], []],
  ['W3-merged-cells.xlsx', [0, 2, 4].map((address) => input(address, { type: 'float32', scale: 0.1 })), []],
])('%s gives its points, and asks only what it leaves open', async (name, points, open) => {
  const result = await read(name, 'Modbus');
  expect(result.controller.points).toMatchObject(points);
  expect([openIn(result), result.findings]).toEqual([open, []]);
});

test('limits that could be raw are asked, with the row under each reading', async () => {
  const { questions } = await read('L3a-raw-limits.csv', 'Modbus');
  expect(questions.filter(({ state }) => state === 'open')).toMatchObject([
    { id: 'limits', options: [{ shows: '30 to 80 °C' }, { shows: '15 to 40 °C' }] },
  ]);
  const { controller } = await read('L3a-raw-limits.csv', 'Modbus', { answers: { limits: 'raw' } });
  expect(controller.points).toMatchObject([{ min: 15, max: 40 }]);
});

test('an Offset that is the address is added to no value', async () =>
  expect((await read('L5b-two-address-columns.csv', 'Modbus')).controller.points).toEqual([
    holding(10, { name: 'Well level', type: 'uint16' }),
    holding(11, { name: 'Well flow', type: 'uint16' }),
  ]));

test('in a list with only R and W, a W is a setting', async () =>
  expect((await read('L13a-w-means-rw.csv', 'Modbus')).controller.points).toEqual([
    holding(23, { name: 'Sleep delay', writable: true }),
    holding(24, { name: 'Sleep state' }),
  ]));

test('a hidden sheet is read when it is chosen', async () =>
  expect((await read('W2-hidden-sheet.xlsx', 'Modbus', { sheets: ['old firmware'] })).controller.points).toMatchObject([
    holding(0),
    holding(1),
  ]));

test('a formula with no stored result is an error at its cell', async () => {
  const result = await read('W4-formula-without-result.xlsx', 'Modbus');
  expect([result.controller.points, placed(result)]).toEqual([
    undefined,
    [expect.stringMatching(/^2:4 .*no stored result/)],
  ]);
});

test.each([
  ['R1a-row-number.csv', [0, 600], [18.5, 18.9]],
  ['R2a-zone.csv', [0, 300], [70.1, 70.4]],
  ['R2b-zone.csv', [0, 300], [20.5, 20.7]],
  ['R3a-clock-change.csv', [0, 1800, 3600, 5400, 7200], [1, 2, 3, 4, 5]],
  ['R4a-milliseconds.csv', [0, 0.25, 0.5], [10, 12, 15]],
  ['R5a-states.csv', [0, 39_600], [1, 0]],
])('%s gives its samples, and asks nothing', async (name, seconds, values) => {
  const result = await read(name, 'recording');
  expect(result.controller.samples).toEqual(seconds.map((time, index) => [time, values[index]]));
  expect([openIn(result), placed(result, 'error')]).toEqual([[], []]);
});
