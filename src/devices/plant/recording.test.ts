import { expect, test } from 'vitest';
import { readRecording } from './recording';

const read = (rows, decimalComma = false) => readRecording({ rows, decimalComma }, { id: 'log', model: 'recording' });

test.each([
  [['0', '90']],
  [['07:00', '07:01:30']],
  [['2026-01-05 23:59:00', '2026-01-06T00:00:30']],
  [['0s', '1.5min']],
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
