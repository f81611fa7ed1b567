import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HOUR, MINUTE, SECOND } from '../core/time';
import { removeInstance } from '../devices/asi/model/settings';
import { blankLastLines, deleting, inserting, movesOf } from '../devices/sm805/model/renumber';
import { deltaOf } from '../project/delta';
import { changeId, duplicateMember, removeMember, renumber } from '../project/edits';
import { convertMembers, takeOutcome, withMeaning } from '../project/meaning';
import { runScenario } from '../sim/scenario';
import { projectOf } from '../sim/testing/sites';
import { cautionsOf, scenarioOf } from '../studies/recorded-run';
import { Simulation } from './simulation';

const example = (name) => JSON.parse(readFileSync(`examples/${name}.fieldbench.json`, 'utf8'));
const PUMPED = {
  controllers: [{ id: 'rtu', model: 'SM805', lines: { 1: { A: 'PUMP', C: 1, P: 'INTERNAL', Q: 'DIG OUT', U: 0 } } }],
  plants: [
    { id: 'fan', model: 'fan' },
    { id: 'tank', model: 'tank' },
  ],
  wires: [{ from: 'rtu/DO.0.0', to: 'fan/run' }],
};

function running(fields) {
  const simulation = new Simulation();
  const lab = {
    simulation,
    project: projectOf(fields),
    edit(recipe) {
      const after = produce(lab.project, (draft) => void recipe(draft));
      simulation.update(structuredClone(deltaOf(lab.project, after)));
      lab.project = after;
    },
    read: (address) => simulation.read([address])[address].value,
  };
  simulation.onStatus((status) => (lab.status = status));
  simulation.load(lab.project);
  simulation.step(MINUTE);
  return lab;
}

const rename = (from, to) => (draft) => changeId(draft, from, to);
const insertLine = (draft) => renumber(draft, 'rtu', movesOf(inserting(draft.controllers[0], 1, 1)));
const deleteLine = (draft) => {
  renumber(draft, 'rtu', movesOf(deleting([1])));
  blankLastLines(draft.controllers[0], 1);
};

test('the past is found by the new addresses: in a chart, in a rewind, and in "why"', () => {
  const lab = running(PUMPED);
  lab.simulation.intervene({ kind: 'force', address: 'rtu/C1', value: 0 });
  lab.simulation.step(MINUTE);
  lab.edit(insertLine);
  lab.edit(rename('rtu', 'lift'));
  lab.simulation.step(MINUTE);
  expect([...lab.simulation.history(['lift/C2'])[0].values]).toEqual([1, 0, 0]);
  lab.simulation.rewind(30 * SECOND);
  expect([lab.read('lift/C2'), lab.read('lift/C1'), lab.status.forces]).toEqual([1, 0, {}]);
  lab.simulation.rewind(90 * SECOND);
  expect(lab.status.forces).toEqual({ 'lift/C2': 0 });
  expect(lab.simulation.why('lift/C2').causes).toMatchObject([{ abnormalAt: 'lift/C2' }]);
});

test('a recording has the new addresses, and passes', () => {
  const lab = running(PUMPED);
  lab.simulation.intervene({ kind: 'force', address: 'rtu/C1', value: 0 });
  lab.simulation.intervene({ kind: 'write', address: 'tank/pump1', value: 100 });
  lab.simulation.step(MINUTE);
  lab.simulation.mark('fan/proof');
  for (const recipe of [insertLine, rename('fan', 'supply'), (draft) => removeMember(draft, 'tank')]) lab.edit(recipe);
  const recordedRun = lab.simulation.recordedRun([]);
  const scenario = { name: 'Recorded', ...scenarioOf(recordedRun) };
  expect(scenario.steps.filter(({ wait }) => !wait)).toEqual([
    { force: { 'rtu/C2': 0 } },
    { expect: { 'supply/proof': false } },
  ]);
  expect(cautionsOf(recordedRun)).toContainEqual(expect.stringContaining('deleted'));
  expect(runScenario(lab.project, scenario).failure).toBeUndefined();
});

test('a site that was opened at a scenario keeps its setup through a rename', () => {
  const lab = running(PUMPED);
  lab.simulation.loadScenario(lab.project, { name: 'Tall', setup: { 'tank/height': 30 }, steps: [] });
  lab.edit(rename('tank', 'sump'));
  expect([lab.read('sump/height'), lab.simulation.recordedRun([]).setup]).toEqual([30, { 'sump/height': 30 }]);
});

test.each([
  ['its wire is removed', (draft) => draft.wires.pop()],
  ['its wire is moved', (draft) => (draft.wires[0].to = 'tank/pump1')],
  ['its controller is deleted', (draft) => removeMember(draft, 'rtu')],
  ['its output is deleted', deleteLine],
])('a fan stops when %s', (_, recipe) => {
  const lab = running(PUMPED);
  expect(lab.read('fan/speed')).toBe(100);
  lab.edit(recipe);
  lab.simulation.step(MINUTE);
  expect(lab.read('fan/speed')).toBe(0);
});

test('a force goes with its line, and a deleted input keeps no reading', () => {
  const lab = running(PUMPED);
  lab.simulation.intervene({ kind: 'force', address: 'rtu/C1', value: 1 });
  lab.edit(deleteLine);
  expect(lab.status.forces).toEqual({});
  const ahu = running(example('air-handler'));
  expect(ahu.read('ahu/INP-00-00')).toBeGreaterThan(0);
  ahu.edit((draft) => removeInstance(draft.controllers[0], 'INP', 0));
  expect(ahu.read('ahu/INP-00-00')).toBe(0);
});

test('adding or deleting a controller does not start the others on its bus again', () => {
  const lab = running({ ...example('air-handler'), start: '2026-01-05T08:00:00' });
  expect(lab.read('ahu/BO-01')).toBe(1);
  for (const recipe of [(draft) => duplicateMember(draft, 'ahu', 1), (draft) => removeMember(draft, 'ahu2')]) {
    lab.edit(recipe);
    lab.simulation.step(SECOND);
    expect(lab.read('ahu/BO-01')).toBe(1);
  }
});

test('setting the clock leaves earlier events at the times that they had', () => {
  const lab = running(PUMPED);
  const start = lab.status.clock - MINUTE;
  const { changedAt } = lab.simulation.why('fan/proof');
  lab.simulation.intervene({ kind: 'clock', clock: start + 12 * HOUR });
  lab.simulation.step(MINUTE);
  expect(lab.simulation.why('fan/proof').changedAt).toBe(changedAt);
  const [{ times, values }] = lab.simulation.history(['fan/proof']);
  expect([...times].map((time, index) => [time - start, values[index]])).toEqual([
    [0, 0],
    [changedAt - start, 1],
    [MINUTE, 1],
    [MINUTE + 1, NaN],
    [12 * HOUR, 1],
    [12 * HOUR + MINUTE, 1],
  ]);
  expect(lab.simulation.momentAt(start + 12 * HOUR + SECOND)).toBe(MINUTE + SECOND);

  lab.simulation.intervene({ kind: 'clock', clock: start + 30 * SECOND });
  const [{ times: charted }] = lab.simulation.history(['fan/proof']);
  expect([charted.at(-1) - start, charted.toSorted()]).toEqual([30 * SECOND, charted]);
});

const toCelsius = (lab) =>
  lab.edit((draft) =>
    Object.assign(draft, convertMembers(lab.project, ['ahu', 'ahu-room', 'ahu-weather'], '°C').result),
  );
const celsius = (fahrenheit) => (fahrenheit - 32) / 1.8;

test('a site that is converted to °C while it runs is as warm as it was, now and in its past', () => {
  const lab = running(example('air-handler'));
  const zone = 'ahu/INP-01.value';
  lab.simulation.intervene({ kind: 'force', address: 'ahu-weather/temperature', value: 50 });
  lab.simulation.intervene({ kind: 'force', address: 'ahu/INP-00.value', value: 6800 });
  lab.simulation.step(MINUTE);
  const [room, read] = [lab.read('ahu-room/temperature'), lab.read(zone) / 100];
  toCelsius(lab);
  expect(lab.status.forces).toEqual({ 'ahu-weather/temperature': expect.closeTo(10), 'ahu/INP-00.value': 2000 });
  expect(lab.read(zone) / 100).toBeCloseTo(celsius(read), 1);
  lab.simulation.step(5 * SECOND);
  expect(lab.read('ahu-room/temperature')).toBeCloseTo(celsius(room), 1);
  // The first has been recorded all along, and the second is replayed.
  const [recorded, replayed] = lab.simulation.history([zone, 'ahu/PID-00.activeSetpoint']);
  expect(Math.max(...recorded.values) / 100).toBeCloseTo(celsius(75), 0);
  expect(Math.max(...replayed.values) / 100).toBeLessThan(celsius(65));
  lab.simulation.rewind(90 * SECOND);
  expect([lab.read('ahu/INP-00.value'), lab.simulation.why('ahu/INP-00.value').sample.value]).toEqual([2000, 2000]);
});

test('a recording keeps the temperatures that were driven, forced and expected before a conversion', () => {
  const lab = running({ ...example('air-handler'), wires: [] });
  lab.simulation.intervene({ kind: 'drive', address: 'ahu/IN-02', value: 86 });
  lab.simulation.intervene({ kind: 'force', address: 'ahu/INP-00.value', value: 6800 });
  lab.simulation.step(MINUTE);
  lab.simulation.mark('ahu/INP-01.value');
  toCelsius(lab);
  const scenario = { name: '', ...scenarioOf(lab.simulation.recordedRun([])) };
  expect(scenario.steps.slice(1, 3)).toEqual([{ drive: { 'ahu/IN-02': 30 } }, { force: { 'ahu/INP-00.value': 2000 } }]);
  expect(runScenario(lab.project, scenario).failure).toBeUndefined();
});

test('another DEC.PT. keeps the level that a running line shows, and has shown', () => {
  const lift = example('lift-station');
  lift.controllers[0].lines = { 1: lift.controllers[0].lines[1] };
  const lab = running({ ...lift, rules: [], scenarios: [] });
  const level = lab.read('lift/C1');
  const outcome = withMeaning(lab.project.controllers[0], (draft) => (draft.lines[1].AC = 1));
  lab.edit((draft) => Object.assign(draft, takeOutcome(lab.project, outcome).result));
  expect(lab.read('lift/C1')).toBe(Math.round(level / 10));
  expect(Math.max(...lab.simulation.history(['lift/C1'])[0].values)).toBeCloseTo(level / 10, 0);
});
