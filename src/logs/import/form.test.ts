import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatLocalTime } from '../../core/time';
import { parseCsv } from '../../project/csv';
import { importSheets } from '../../project/import/import';
import { openIn, placed } from '../../project/import/testing/import';
import { rowIn } from '../log';
import { PLANT_ROOM } from '../testing/logs';
import { logForm } from './form';

const fixture = (name) => readFileSync(`src/project/import/fixtures/${name}.csv`, 'utf8');

/** On a computer that is two hours ahead of UTC. */
function read(text, answers = {}) {
  const result = importSheets(
    [parseCsv(text)],
    logForm(PLANT_ROOM, () => 120),
    undefined,
    { answers },
  );
  const rows = () =>
    result.controller().blocks.flatMap((block) => [...block.times.keys()].map((row) => rowIn(block, row)));
  const lines = () => rows().map(({ clock, values }) => [formatLocalTime(clock).slice(11), ...values].join(' ').trim());
  return { ...result, rows, lines };
}

test('columns are matched by address or name, and the others are left for the user', () => {
  const text = 'Date,Flow (°F),meter/pump,Other\n2026-01-05 06:00,212,On,7\n2026-01-05 06:01,32,Off,8\n';
  const found = read(text);
  expect([found.controller().addresses, found.lines()]).toEqual([
    ['meter/flow', 'meter/pump'],
    ['06:00:00 100 1', '06:01:00 0 0'],
  ]);
  expect(placed(found)).toEqual(['2:2 "Flow (°F)" is converted from °F to °C']);
  expect(read(text, { 'point:Flow (°F)': 'none', 'point:Other': 'meter/flow' }).lines()).toEqual([
    '06:00:00 1 7',
    '06:01:00 0 8',
  ]);
});

test('a value with units of its own is converted by them', () =>
  expect(read('Date,Flow\n2026-01-05 06:00,212 °F\n2026-01-05 06:01,20 °C\n').lines()).toEqual([
    '06:00:00 100',
    '06:01:00 20',
  ]));

test('what cannot be the point that it was given is refused, with the reason', () => {
  const text = 'Date,A (kPa),B,C\n2026-01-05 06:00,1,23.7,1\n2026-01-05 06:01,1,1,1\n';
  const answers = { 'point:A (kPa)': 'meter/flow', 'point:B': 'meter/pump', 'point:C': 'meter/pump' };
  expect(placed(read(text, answers))).toEqual([
    '2:2 "A (kPa)" is left out: it is in kPa, and flow in °C',
    '2:4 "C" is left out, since "B" is that point already',
    '2:3 pump is on or off, and cannot be 23.7',
  ]);
});

test('a missed sample and a long wait are gaps, and a row that only notes an event is none', () => {
  const cells = ['00,1,', '10,2,', '12,,Door', '20,,', '30,4,', '40,5,', '50,6,'].map((rest) => `06:${rest}`);
  const text = ['Time,flow,Note', ...[...cells, '09:00,7,'].map((line) => `2026-01-05 ${line}`)].join('\n');
  expect(read(text, { logged: 'interval' }).lines().join().replaceAll(':00 ', ' ')).toBe(
    '06:00 1,06:10 2,06:20:00,06:30 4,06:40 5,06:50 6,07:00:00,09:00 7',
  );
});

test('uneven rows of several points are asked about, and hold if they were logged on change', () => {
  const rows = [
    '06:00,pump,off,good',
    '06:01,flow,20,good',
    '06:02,pump,on,good',
    '09:00,pump,off,good',
    '09:30,flow,0,bad',
  ];
  const text = ['Time,Tag,Value,Quality', ...rows.map((row) => `2026-01-05 ${row}`)].join('\n');
  expect(openIn(read(text))).toEqual(['logged']);
  expect(read(text, { logged: 'change' }).lines()).toEqual([
    '06:00:00 0',
    '06:01:00 0 20',
    '06:02:00 1 20',
    '09:00:00 0 20',
    '09:30:00 0',
  ]);
});

test('a date that could be two days is asked, though the intervals do not depend on it', () => {
  expect(openIn(read('Time,flow\n01/02/2026 06:00,1\n01/02/2026 06:01,2\n'))).toEqual(['dates']);
});

test.each([
  ['R2a-zone', 'Value (°F)', '2025-03-14T09:00:00', [0, 300]],
  ['R2b-zone', 'state', '2025-03-14T11:00:00', [0, 300]],
  ['R3a-clock-change', 'Load', '2025-10-26T02:15:00', [0, 1800, 3600, 5400, 7200]],
  ['R4a-milliseconds', 'Speed', '2026-01-05T00:00:00', [0, 0.25, 0.5]],
  ['R5a-states', 'Value', '2025-03-14T07:00:00', [0, 39_600]],
])('%s has its clock and its intervals', (name, heading, first, seconds) => {
  const found = read(fixture(name), { [`point:${heading}`]: 'meter/flow' });
  const rows = found.rows();
  expect([formatLocalTime(rows[0].clock), rows.map(({ time }) => (time - rows[0].time) / 1000)]).toEqual([
    first,
    seconds,
  ]);
  expect(found.controller().warnings.length).toBe(Number(name === 'R4a-milliseconds'));
});

test.each([
  ['Time', '1767592800', '1767592860', '2026-01-05T08:00:00'],
  ['Time (days)', '46027.25', '46027.5', '2026-01-05T06:00:00'],
  ['Time', '23:59:00', '00:00:00', '2026-01-05T23:59:00'],
])('%s from %s keeps its time of day', (heading, first, second, clock) => {
  const [row] = read(`${heading},flow\n${first},1\n${second},2\n`).rows();
  expect(formatLocalTime(row.clock)).toBe(clock);
});
