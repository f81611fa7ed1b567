import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRecording } from './recording';

const read = (rows, decimalComma = false) => readRecording({ rows, decimalComma }, { id: 'log', model: 'recording' });

test.each([
  [['0', '90']],
  [['07:00', '07:01:30']],
  [['2026-01-05 23:59:00', '2026-01-06T00:00:30']],
  [['0s', '1.5min']],
  [['31/01/2026 23:59', '01/02/2026 0:00:30']],
  [['1/31/2026 11:59 PM', '2/1/2026 12:00:30 AM']],
  [['01/02/2026 07:00', '01/02/2026 07:01:30']],
  [['01.02.2026 23:59', '02.02.2026 00:00:30']],
  [['2026/02/01 23:59', '2026/02/02 00:00:30']],
  [['1 Feb 2026 23:59', '2 February 2026 00:00:30']],
  [['12:00', '12:01:30']],
])('times such as %j count from the first row', ([first, second]) => {
  const { controller, findings } = read([['Roof sensor'], ['Time', '°F'], [first, '61,5'], [''], [second, '62']], true);
  expect([controller.samples, findings]).toEqual([
    [
      [0, 61.5],
      [90, 62],
    ],
    [],
  ]);
});

test.each([
  [['01/02/2026', '02/02/2026'], 'the day or the month could come first'],
  [['46037.3125', '46037.5'], "could be seconds or a spreadsheet's date"],
])('times such as %j could be read in two ways, and are refused', (times, message) =>
  expect(read([['Time', '°F'], ...times.map((time) => [time, '1'])]).findings).toMatchObject([
    { message: expect.stringContaining(message), span: { line: 2, column: 1 } },
  ]),
);

test('a column headed "Seconds" is seconds, and an empty column is passed over', () =>
  expect(
    read([
      ['Seconds', '', 'Value'],
      ['46037', '', '1'],
      ['46038.5', '', '2'],
    ]).controller.samples,
  ).toEqual([
    [0, 1],
    [1.5, 2],
  ]));

test('whatever the times, the samples that are kept are finite and in order', () => {
  const time = fc.stringMatching(/^(\d{1,4}[-/. ]){0,2}\d{1,5}( \d{1,2}:\d\d( [AP]M)?|:\d\d|min)?$/);
  fc.assert(
    fc.property(fc.array(fc.oneof(time, fc.string())), (times) => {
      const seconds = read(times.map((text) => [text, '1'])).controller.samples.map(([at]) => at);
      expect(seconds).toEqual(seconds.filter(Number.isFinite).toSorted((a, b) => a - b));
    }),
    { seed: 1 },
  );
});

test('each wrong cell is reported at its place', () =>
  expect(
    read([
      ['10', '1'],
      ['soon', '2'],
      ['5', '3'],
      ['20', 'n/a'],
    ]).findings.map(({ span }) => [span.line, span.column]),
  ).toEqual([
    [2, 1],
    [3, 1],
    [4, 2],
  ]));
