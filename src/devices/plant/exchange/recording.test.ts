import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importCsv, importRows, openIn, placed } from '../../../project/import/testing/import';

const BLANK = { id: 'log', model: 'recording' };
const read = (rows, decimalComma = false) => importRows(BLANK, rows, { decimalComma });
const logOf = (times, answers?) =>
  importRows(BLANK, [['Time', 'Value'], ...times.map((time, at) => [time, `${at}`])], { answers });
const secondsIn = ({ controller }) => controller.samples?.map(([seconds]) => seconds);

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
  [['23:59:00', '00:00:30']],
  [['2026-01-05T07:00:00+01:00', '2026-01-05T01:01:30-05:00']],
  [['2026-01-05T07:00:00-05:00 New_York', '2026-01-05T07:01:30-05:00 New_York']],
  [['02-Nov-25 1:59:00 AM EDT', '02-Nov-25 1:00:30 AM EST']],
  [['Mon, 5 Jan 2026 07:00:00 GMT', 'Mon, 5 Jan 2026 07:01:30 GMT']],
  [['Jan 31, 2026 11:59:00 PM', 'Feb 1, 2026 12:00:30 AM']],
  [['Sat Jan 31 23:59:00 2026', 'Sun Feb  1 00:00:30 2026']],
  [['31 mrt 2026 23:59', '1 apr 2026 00:00:30']],
  [['31. März 2026 23:59', '1. April 2026 00:00:30']],
  [['31.01.26 23:59', '01.02.26 00:00:30']],
  [['26/01/31 23:59', '26/02/01 00:00:30']],
  [['2026年1月31日 23:59', '2026年2月1日 00:00:30']],
  [['31.1.2026 23.59.00', '1.2.2026 0.00.30']],
  [['01/31  23:59:00', '02/01  00:00:30']],
  [['20260131235900', '20260201000030']],
  [['2026-01-31 24:00', '2026-02-01 00:01:30']],
  [['1767600000', '1767600090']],
  [['1767600000000', '1767600090000']],
  [['01/02/2026 23:59', '02/02/2026 00:00:30']],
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
  [['01/02/2026', '02/02/2026'], 'dates', { 'day-first': 86_400, 'month-first': 31 * 86_400 }],
  [['46037.3125', '46037.5'], 'time-unit', { seconds: 0.1875, days: 16_200 }],
])('times such as %j could be read in two ways, and are refused until the user says which', (times, id, readings) => {
  const unanswered = logOf(times);
  expect([openIn(unanswered), unanswered.rows.refused.length]).toEqual([[id], 2]);
  for (const [answer, seconds] of Object.entries(readings))
    expect(secondsIn(logOf(times, { [id]: answer }))).toEqual([0, seconds]);
});

test.each([
  ['back, in an hourly log', ['2025-11-02 00:00', '2025-11-02 01:00', '2025-11-02 01:00', '2025-11-02 02:00']],
  ['forward', ['2025-03-30 00:00', '2025-03-30 01:00', '2025-03-30 03:00', '2025-03-30 04:00']],
])('no hour is lost or gained when the clocks go %s', (_, times) => {
  expect([secondsIn(logOf(times)), openIn(logOf(times))]).toEqual([[0, 3600, 7200, 10_800], []]);
  expect(secondsIn(logOf(times, { clock: 'steady' }))).not.toEqual([0, 3600, 7200, 10_800]);
});

test('a step back on a night when no clocks change is asked', () => {
  const times = ['2025-06-10 02:15', '2025-06-10 02:45', '2025-06-10 02:15', '2025-06-10 02:45'];
  expect(openIn(logOf(times))).toEqual(['clock']);
  expect(secondsIn(logOf(times, { clock: 'changed' }))).toEqual([0, 1800, 3600, 5400]);
});

test.each([
  ['a date and a time apart', 'Datum;Uhrzeit;Temperatur\n05.01.26;07:00;1,5\n05.01.26;07:01;2,125'],
  ['the newest row first', 'Time,Value\n2026-01-05 07:01,2.125\n2026-01-05 07:00,1.5'],
  ['comments', '# Start,2026-01-05 06:00:00\n// Rate,60\nTime (min),A\n0,1.5\n# paused,1\n1,2.125'],
  [
    'settings above it',
    'Serial,17\nStart time,2026-01-05 06:00\nNo.,Time,Temp\n1,2026-01-05 07:00,1.5\n2,2026-01-05 07:01,2.125',
  ],
  [
    'rows of units',
    'TOA5,Roof\nTIMESTAMP,RECORD,T\nTS,RN,Deg C\n,,Avg\n2026-01-05 07:00,0,1.5\n2026-01-05 07:01,1,2.125',
  ],
  ['row numbers with no heading', 'date,T,RH\n7,2026-01-05 07:00,1.5,40\n8,2026-01-05 07:01,2.125,41'],
  ['gaps and a summary', 'Time,T\n07:00,1.5\n07:00:20,NaN\n07:00:40,\n07:01,2.125\nAverage,1.8'],
  ['units and a status', 'Timestamp,Status,Value\n07:00,{ok},1.5 °F\n07:00:30,{down},0.0 °F\n07:01,{ok},2.125 °F'],
  ['one heading for the date and the time', 'Date/Time,Unit,Value\n25/01/2026,07:00,C,1.5\n25/01/2026,07:01,C,2.125'],
  ['a column for each part of the date', 'Year,Month,Day,Hour,Minute,T\n2026,1,5,7,0,1.5\n2026,1,5,7,1,2.125'],
  [
    'its start in every row',
    'start,time,T\n2026-01-05 06:00,2026-01-05 07:00,1.5\n2026-01-05 06:00,2026-01-05 07:01,2.125',
  ],
  ['minutes and seconds', 'Time (mm:ss),T\n59:30,1.5\n60:30.0,2.125'],
  ['hours and minutes under a heading with seconds', 'Time (hh:mm:ss),T\n07:00,1.5\n07:01,2.125'],
  ['spaces between the numbers', 'Seconds  T\n 0  1.5\n60  2.125'],
  ['quoted decimal commas', 'Time,Value\n07:00,"1,5"\n07:01,"2,125"'],
  ['tabs and three decimals', 'Time\tT\n07:00\t1.5\n07:01\t2.125'],
  [
    'the time last',
    'entity_id,state,last_changed\nsensor.t,1.5,2026-01-05T07:00:00Z\nsensor.t,2.125,2026-01-05T07:01:00Z',
  ],
])('a log with %s loads', (_, text) => {
  const result = importCsv(BLANK, text);
  expect([result.controller.samples, placed(result, 'error'), openIn(result)]).toEqual([
    [
      [0, 1.5],
      [60, 2.125],
    ],
    [],
    [],
  ]);
});

test('values whose units change from row to row are brought to the first row’s, or refused', () => {
  const result = importCsv(BLANK, 'Seconds,Power\n0,950 W\n1,1.2 kW\n2,3 MW\n3,500 mW\n4,7 A');
  expect(result.controller.units).toBe('W');
  expect(result.controller.samples.map(([, value]) => value)).toEqual([950, 1200, 3_000_000, 0.5]);
  expect(placed(result)).toEqual(['6:2 This value is in A, and the first in W']);
});

test('units may stand in full-width brackets', () =>
  expect(importCsv(BLANK, 'Seconds,Flow（l/s）\n0,1').controller.units).toBe('l/s'));

test('any column can be chosen, and its heading gives the units', () =>
  expect(
    importCsv(BLANK, 'Seconds,Temp (°C),RH [%]\n0,20,40\n5,21,41', { columns: [{ column: 'C', field: 'value' }] })
      .controller,
  ).toEqual({
    ...BLANK,
    units: '%',
    samples: [
      [0, 40],
      [5, 41],
    ],
  }));

test('a log with a row for each point is never read as one point', () => {
  const text = 'Time,Point,Value\n07:00,Supply,55\n07:00,Return,72\n07:01,Supply,56\n07:01,Return,73';
  expect(openIn(importCsv(BLANK, text))).toEqual(['point']);
  expect(importCsv(BLANK, text, { answers: { point: 'Return' } }).controller.samples).toEqual([
    [0, 72],
    [60, 73],
  ]);
});

test('a state that is not known is asked once, for all its rows', () => {
  const text = 'Time,Damper\n07:00,Open\n07:01,Closed\n07:02,OPEN';
  expect(importCsv(BLANK, text).questions.map(({ id, rows }) => [id, rows])).toEqual([
    ['value:open', 2],
    ['value:closed', 1],
  ]);
  const { controller } = importCsv(BLANK, text, { answers: { 'value:open': '1', 'value:closed': '0' } });
  expect(controller.samples.map(([, value]) => value)).toEqual([1, 0, 1]);
});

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
      const seconds = secondsIn(read(times.map((text) => [text, '1']))) ?? [];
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
      ['20', '1.2.3'],
    ]).findings.map(({ span }) => [span.line, span.column]),
  ).toEqual([
    [2, 1],
    [3, 1],
    [4, 2],
  ]));

test('what may be no value, or half of one, is never taken in silence', () => {
  const marked = 'Time,T\n07:00,20\n07:01,-9999';
  expect(openIn(importCsv(BLANK, marked))).toEqual(['marker:-9999']);
  expect(importCsv(BLANK, marked, { answers: { 'marker:-9999': 'none' } }).controller.samples).toEqual([[0, 20]]);
  expect(placed(importCsv(BLANK, 'Time,T\n07:00,13,5'), 'error')).toEqual([
    expect.stringMatching(/^2:2 .*decimal comma/),
  ]);
});

test('1.234 is asked, unless another cell of its column shows the decimal mark', () => {
  const valuesIn = (cells, answers?) =>
    importCsv(BLANK, `Seconds;T\n${cells.map((cell, at) => `${at};${cell}`).join('\n')}`, { answers });
  expect(openIn(valuesIn(['1.234']))).toEqual(['decimal']);
  expect(valuesIn(['1.234'], { decimal: 'point' }).controller.samples[0]).toEqual([0, 1.234]);
  expect(valuesIn(['1.234', '0,5']).controller.samples[0]).toEqual([0, 1234]);
});
