import { expect, test } from 'vitest';
import { SECOND } from '../core/time';
import { projectOf } from '../sim/testing/sites';
import { blocksOf } from './block-builder';
import { eventsOfLog } from './events';

const points = [
  { name: 'call', table: 'discrete', address: 0 },
  { name: 'fan', table: 'discrete', address: 1 },
  { name: 'fan alarm', table: 'discrete', address: 2 },
  { name: 't', table: 'input', address: 0, scale: 0.1, units: '°F' },
];
const project = projectOf({
  controllers: [{ id: 'u', model: 'Modbus', points }],
  limits: { 'u/t': { high: 80 } },
  rules: [
    { name: 'runs', when: { 'u/call': true }, expect: { 'u/fan': true }, within: '2s' },
    { name: 'quiet', expect: { 'u/fan alarm': false } },
  ],
});

async function eventsIn(addresses, rows) {
  const timed = rows.map((values, row) => ({ clock: row * SECOND, offset: 0, values }));
  const { events, unjudged } = (
    await eventsOfLog(project, { addresses, blocks: () => blocksOf(addresses.length, timed) })
  )({});
  return {
    unjudged,
    lines: events.reverse().map(({ clock, kind, name, text }) => `${clock / SECOND} ${kind} ${name}: ${text}`),
  };
}

test('a log gives its changes, limits and broken rules, and says which rule it cannot judge', async () => {
  const rows = [
    [0, 0, 70],
    [1, 0, 70],
    [1, 0, 80.5],
    [1, 0, 81],
    [1, 0, 79],
    [1, 0, 79],
    [1, 1, 79],
  ];
  expect(await eventsIn(['u/call', 'u/fan', 'u/t'], rows)).toEqual({
    unjudged: ['quiet'],
    lines: [
      '1 change call: On',
      '2 limit t: 80.5 °F, above the high limit of 80 °F',
      '4 limit t: 79.0 °F, back within its limits',
      '4 rule fan: Off, which breaks the rule “runs”',
      '6 change fan: On',
    ],
  });
});

test('a gap breaks no rule, and a change across it is not dated as if it had been seen', async () => {
  const rows = [[1, 0], [1, 0], [], [], [], [1, 0], [1, 0], [1, undefined], [1, undefined], [1, undefined], [1, 1]];
  expect((await eventsIn(['u/call', 'u/fan'], rows)).lines).toEqual([
    '2 link : A gap begins: no reply, or logging had stopped',
    '5 link : The gap ends',
    '10 change fan: On (it changed during a gap)',
  ]);
});
