import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../core/time';
import { checkProject } from '../../project/check/project';
import { changeId } from '../../project/edits';
import { alarmPoints } from '../../project/main-points';
import { convertMembers } from '../../project/meaning';
import { openProject } from '../../project/open';
import { Run } from '../run';
import { Site } from '../site';
import { chanceOf, seeds } from '../testing/chance';
import { projectOf } from '../testing/sites';
import { EventList, MOST_EVENTS } from './event-list';

const example = (name, fields = {}) =>
  produce(openProject(readFileSync(`examples/${name}.fieldbench.json`)).project, (draft) => {
    Object.assign(draft, { rules: undefined, ...fields });
  });
const told = (run, query = {}) => run.events.find(query).events.reverse();
const lines = (run, query) => told(run, query).map(({ controller, name, text }) => `${controller} ${name}: ${text}`);
const write = (run, address, value) => run.apply({ kind: 'write', address, value });

const FAN_RULE = { name: 'fan', when: { 'fire/Z1:1': 'A' }, expect: { 'stair/O1': true }, within: '2s' };

test('a fire is told in order: the write, the alarm, the rule that is too strict, the damper and the fan', () => {
  const run = new Run(Site.start(example('smoke-control', { rules: [FAN_RULE] }), 0));
  run.advance(2 * MINUTE);
  const before = told(run).length;
  write(run, 'fire/Z1:1', 'A');
  run.advance(2 * MINUTE + 15 * SECOND);
  const events = told(run).slice(before);
  const named = (name, kind) => events.find((event) => event.name === name && event.kind === kind);
  expect(events[0]).toMatchObject({ kind: 'write', moment: 2 * MINUTE, text: 'Set to Alarm' });
  expect(named('Ground floor smoke', 'alarm')).toMatchObject({ text: 'Alarm', isTrouble: true });
  expect(named('Stair fan', 'rule')).toMatchObject({ moment: 122_000, text: 'Off, which breaks the rule “fan”' });
  // T2[5,0] stands between the two.
  expect(named('Stair fan', 'change').moment - named('Relief damper', 'change').moment).toBeCloseTo(5000, -3.3);
  expect(events.map(({ moment }) => moment)).toEqual(events.map(({ moment }) => moment).sort((a, b) => a - b));
  write(run, 'fire/Z1:1', 'N');
  write(run, 'roof/power', false);
  run.advance(run.site.now + 5 * SECOND);
  expect(lines(run, { kinds: ['alarm'], words: 'GROUND smoke' })).toEqual([
    'fire Ground floor smoke: Alarm',
    'fire Ground floor smoke: Normal',
  ]);
  expect(lines(run, { kinds: ['link'], controller: 'roof' })).toEqual(['roof : Power off']);
});

test('rewinding tells nothing twice, and a new future has only its own events', () => {
  const project = example('smoke-control', { rules: [FAN_RULE] });
  for (const seed of seeds(2)) {
    const { several, pick, whole } = chanceOf(seed);
    const script = several(8, 8, (step) => ({
      time: step * 20_000 + whole(1, 19_999),
      change: [pick(['fire/Z1:1', 'fire/Z1:2', 'fire/I1']), pick(['A', 'N'])],
    }));
    const [straight, winding] = [0, 1].map(() => new Run(Site.start(project, 0)));
    for (const { time, change } of script) {
      straight.advance(time);
      write(straight, ...change);
      winding.advance(time + 9000);
      write(winding, 'fire/Z1:3', 'A');
      winding.advance(time + 15_000);
      winding.rewind(time);
      write(winding, ...change);
      winding.rewind(whole(0, time));
    }
    for (const run of [straight, winding]) run.advance(200_000);
    expect(told(winding), `seed ${seed}`).toEqual(told(straight));
    expect(told(straight).length).toBeGreaterThan(20);
  }
});

const room = (limit) =>
  projectOf({
    controllers: [
      {
        id: 'u',
        model: 'Modbus',
        points: [{ name: 't', table: 'input', address: 0, scale: 0.1, units: '°F', value: 700 }],
      },
    ],
    limits: { 'u/t': limit },
  });

test('a limit is passed once while the value wavers within its deadband, and its events follow a rename', () => {
  const run = new Run(Site.start(room({ low: 50, high: 80, deadband: 2 }), 0));
  run.advance(MINUTE);
  for (const raw of [800, 801, 790, 805, 781]) write(run, 'u/t', raw);
  run.apply({ kind: 'edit', project: produce(run.project, (draft) => changeId(draft, 'u', 'v')) });
  for (const raw of [790, 780, 499, 519, 900]) write(run, 'v/t', raw);
  expect(lines(run, { kinds: ['limit'] })).toEqual([
    'v t: 80.1 °F, above the high limit of 80 °F',
    'v t: 78.0 °F, back within its limits',
    'v t: 49.9 °F, below the low limit of 50 °F',
    'v t: 90.0 °F, above the high limit of 80 °F',
  ]);
});

test('an input that has not been scanned yet passes no limit', () => {
  const run = new Run(Site.start(example('air-handler', { limits: { 'ahu/INP-00': { low: 10 } } }), 0));
  run.advance(MINUTE);
  expect(told(run, { kinds: ['limit'] })).toEqual([]);
});

test('limits that cannot be watched are problems', () => {
  expect(checkProject(room({ low: 80, high: 50 }))).toMatchObject([
    { message: expect.stringContaining('must be below') },
  ]);
});

test('limits and rules keep their meaning when a controller is converted to °C', () => {
  const project = example('air-handler', {
    limits: { 'ahu/INP-00': { low: 50, high: 86, deadband: 9 } },
    rules: [{ name: 'mild', expect: { 'ahu/INP-00': [5000, 8600] } }],
  });
  const { limits, rules } = convertMembers(project, ['ahu'], '°C').result;
  expect(limits['ahu/INP-00']).toEqual({ low: 10, high: 30, deadband: 5 });
  expect(rules[0].expect['ahu/INP-00']).toEqual([1000, 3000]);
});

test('a flood of changes takes bounded room, and pushes no alarm out', () => {
  const list = new EventList();
  const add = (kind, moment) => list.add({ kind, moment, clock: moment, controller: 'u', name: '', text: '' });
  add('alarm', 0);
  for (let moment = 1; moment <= 3 * MOST_EVENTS; moment++) add('change', moment);
  const { events, total, dropped } = list.find({});
  expect([total, dropped]).toEqual([MOST_EVENTS + 1, 2 * MOST_EVENTS]);
  expect([events[0].moment, events.at(-1).kind]).toEqual([3 * MOST_EVENTS, 'alarm']);
});

test('a Modbus bit is an alarm by its states or its name, unless it is written or says the opposite', () => {
  const rows = [
    { name: 'Filter alarm' },
    { name: 'pumpTrip' },
    { name: 'Drive', states: { 0: 'Fault', 1: 'Healthy' } },
    { name: 'Common alarm', states: { 0: 'No alarm', 1: 'Alarm' } },
    { name: 'No fault' },
    { name: 'Default' },
    { name: 'Alarm enable' },
    { name: 'Test alarm', table: 'coil', writable: true },
  ];
  const points = rows.map((row, address) => ({ table: 'discrete', address, ...row }));
  const [unit] = projectOf({ controllers: [{ id: 'u', model: 'Modbus', points }] }).controllers;
  expect(alarmPoints(unit).map(({ point, normal }) => `${point.name} ${normal}`)).toEqual([
    'Filter alarm 0',
    'pumpTrip 0',
    'Drive 1',
    'Common alarm 0',
  ]);
});

test('a point that keeps changing is listed until that is said, and again once it has paused', () => {
  const points = [{ name: 'flap', table: 'coil', address: 0, writable: true }];
  const run = new Run(Site.start(projectOf({ controllers: [{ id: 'm', model: 'Modbus', points }] }), 0));
  for (let second = 1; second <= 40; second++) {
    run.advance(second * SECOND);
    write(run, 'm/flap', second % 2);
  }
  run.advance(MINUTE);
  write(run, 'm/flap', 1);
  const changes = told(run, { kinds: ['change'] });
  expect(changes.map(({ moment }) => moment / SECOND)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 60]);
  expect(changes[10].text).toContain('keeps changing');
});
