import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { formatLocalTime } from '../../core/time';
import { rowsOf } from '../log';
import { all, logOf, PLANT_ROOM, readText, START } from '../testing/logs';
import { rawOf } from '../values';
import { writeLog } from './write';

const HEADING = 'time,meter/flow,meter/pump\n';
const at = (seconds: number) => `${formatLocalTime(START + seconds * 1000)}+01:00`;
const seconds = (rows) => rows.map(({ time }) => (time - rows[0].time) / 1000);
const textOf = async (log) => (await all(writeLog(log))).join('');

test('a log is written as the format says', async () => {
  const log = logOf(
    ['meter/flow', 'meter/a, "b"', 'meter/serial'],
    [
      [0, -21.5, 1, '=1+1'],
      [1.25, undefined, '-9223372036854775807', 'two\nlines'],
    ],
  );
  expect(await textOf(log)).toBe(
    'time,meter/flow,"meter/a, ""b""",meter/serial\n' +
      "2026-01-05T06:00:00+01:00,-21.5,1,'=1+1\n" +
      '2026-01-05T06:00:01.250+01:00,,-9223372036854775807,two lines\n',
  );
});

test('what is written is read back, however the bytes are cut up, and Papa Parse sees the same numbers', async () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    fc.integer().map((value) => value / 100),
  );
  const text = fc.string({ minLength: 1, unit: fc.constantFrom(...'07a ,"\'=-°') });
  const count = fc.bigInt(2n ** 53n, 2n ** 64n - 1n).map(String);
  const row = fc.tuple(...[number, text, count].map((value) => fc.option(value, { nil: undefined })));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 30 }), fc.integer({ min: 1, max: 300 }), async (rows, size) => {
      const log = logOf(
        ['meter/flow', 'meter/serial', 'meter/energy'],
        rows.map((values, index) => [index, ...values]),
      );
      const written = await textOf(log);
      expect((await readText(written, PLANT_ROOM, size)).rows).toEqual(await all(rowsOf(log)));
      const cells = Papa.parse<string[]>(written.trimEnd(), { delimiter: ',' }).data.slice(1);
      expect(cells.map((cell) => (cell[1] ? Number(cell[1]) : undefined))).toEqual(rows.map(([flow]) => flow));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('other spellings of the same are read', async () => {
  const { rows } = await readText(
    '\ufeffTime, meter/flow ,meter/pump\r\n2026-01-05T05:00Z,+1.50,On\r\n\r\n"2026-01-05 00:00:01.0004-0500",1e1,false\r\n',
  );
  expect(rows.map(({ values }) => values)).toEqual([
    [1.5, 1],
    [10, 0],
  ]);
  expect(seconds(rows)).toEqual([0, 1]);
});

describe('time', () => {
  test('goes on rising when the clocks go back, and each row keeps its own clock', async () => {
    const stamps = ['02:59:58+02:00', '02:59:59+02:00', '02:00:00+01:00', '02:00:01+01:00'];
    const text = HEADING + stamps.map((stamp) => `2026-10-25T${stamp},1,1\n`).join('');
    const { rows, warnings } = await readText(text);
    expect(seconds(rows)).toEqual([0, 1, 2, 3]);
    expect(rows.map(({ clock }) => formatLocalTime(clock).slice(11))).toEqual(stamps.map((each) => each.slice(0, 8)));
    expect(warnings).toEqual([]);
  });

  test('has no gap when they go forward', async () => {
    const stamps = ['01:59:58+01:00', '01:59:59+01:00', '03:00:00+02:00', '03:00:01+02:00'];
    const { rows } = await readText(HEADING + stamps.map((stamp) => `2026-03-29T${stamp},1,1\n`).join(''));
    expect(seconds(rows)).toEqual([0, 1, 2, 3]);
  });

  test('has a gap, and a warning, where the computer’s clock was set back', async () => {
    const { rows, warnings } = await readText(HEADING + [100, 101, 5, 6].map((s) => `${at(s)},${s},1\n`).join(''));
    expect(rows.map(({ values }) => values[0])).toEqual([100, 101, undefined, 5, 6]);
    expect(seconds(rows)).toEqual([0, 1, 2, 3, 4]);
    expect(rows.at(-1)!.clock).toBe(START + 6000);
    expect(warnings).toMatchObject([{ span: { line: 4 } }]);
  });

  test.each([
    ['a stop', [0, 1, 2, 3, 60, 61, 62], [4]],
    ['a stop after the first row', [0, 60, 61, 62, 63], [1]],
    ['two stops with one row between', [0, 1, 2, 3, 60, 120, 121, 122, 123], [4, 61]],
    ['one missed row', [0, 1, 2, 4, 5, 6], []],
    ['a slower rate', [0, 1, 2, 3, 4, 64, 124, 184, 244, 304, 364, 424, 484], []],
    ['a stop where one block ends', [...Array(1024).keys(), 5000, 5001], [1024]],
  ])('shows where logging paused, with %s', async (_, times, pauses) => {
    const { rows } = await readText(HEADING + times.map((s) => `${at(s)},1,1\n`).join(''));
    expect(seconds(rows).filter((_, row) => rows[row].values[0] === undefined)).toEqual(pauses);
  });
});

test('a file that is cut off at any byte of its last row gives no value that was not logged', async () => {
  const whole = `time,meter/pump,meter/flow\n${at(0)},1,55.25\n`;
  const last = `${at(1)},1,55.75`;
  for (let length = 0; length <= last.length; length++)
    for (const zeros of ['', '\0\0\0']) {
      const { rows } = await readText(whole + last.slice(0, length) + zeros);
      expect(rows[0].values).toEqual([1, 55.25]);
      expect(rows[1]?.values[1]).toBe(length === last.length ? 55.75 : undefined);
    }
});

test.each([
  ['', 1, 1, 'first line is empty'],
  ['Date,a\n', 1, 1, 'first heading is "Date"'],
  ['time;a/b\n', 1, 1, 'not separated by commas'],
  [`time,a/b\r${at(0)},1\r`, 1, 1, 'carriage return alone'],
  ['time,a/b,a/b\n', 1, 3, 'heads two columns'],
  [`${HEADING}2026-02-30T00:00:00Z,1,1\n`, 2, 1, 'is not a time'],
  [`${HEADING}2026-01-05T00:00:00,1,1\n`, 2, 1, 'no offset from UTC'],
  [`${HEADING}${at(0)},1\n${at(1)},1,1\n`, 2, 2, 'has 2 cells, and there are 3 headings'],
  [`${HEADING}${at(0)},1,1,1\n`, 2, 3, 'has 4 cells'],
  [`${HEADING}${at(0)},1,1\n${at(1)},1.2.3,1\n`, 3, 2, 'meter/flow: "1.2.3" is not a number'],
  [`${HEADING}${at(3)},1,1\n${at(2)},1,1\n${at(1)},1,1\n`, 4, 1, 'oldest row first'],
  [`${HEADING}${at(0)},1,1\ntime,meter/pump,meter/flow\n`, 3, 1, 'other points'],
])('%j is refused at line %i, cell %i', async (text, line, column, message) => {
  await expect(readText(text)).rejects.toMatchObject({
    span: { line, column },
    message: expect.stringContaining(message),
  });
});

test('a logged value leads back to the raw one', () => {
  expect(rawOf(-21.5, { kind: 'number', scale: 0.1 })).toBe(-215);
  expect(rawOf('18446744073709551615', { kind: 'number', wide: true })).toBe('18446744073709551615');
  expect(rawOf(310.5, { kind: 'number', scaleFrom: 'sf', max: 5 })).toBe('310.5e0');
  expect(rawOf('A', { kind: 'choice', choices: [{ value: 'A', label: 'Alarm' }] })).toBe('A');
  expect(rawOf('abc', { kind: 'number' })).toBeUndefined();
});

test('times of one minute are read as any others are', async () => {
  const times = ['07.250', '08.007', '19.990', '59.999'].map((seconds) => `2026-01-05T06:00:${seconds}`);
  const text = (all) => `time,meter/flow\n${all.map((time) => `${time}+01:00,1\n`).join('')}`;
  const { rows } = await readText(text(times));
  const read = rows.filter(({ values }) => values[0] === 1).map(({ clock }) => clock);
  expect(read).toEqual(times.map((time) => Date.parse(`${time}Z`)));
  await expect(readText(text([...times.slice(0, 3), '2026-01-05T06:00:69.990']))).rejects.toThrow('is not a time');
});
