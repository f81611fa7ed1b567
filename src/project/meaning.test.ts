import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeConsequence } from '../core/meaning';
import { familyOf } from '../devices/families';
import { storeCell } from '../devices/sm805/model/cells';
import { lineOf } from '../devices/sm805/model/line';
import { retype } from '../devices/sm805/model/retype';
import { runScenario } from '../sim/scenario';
import { projectOf, siteOf } from '../sim/testing/sites';
import { checkProject } from './check/project';
import { importRows, placed } from './import/testing/import';
import { convertMembers, degreesIn, inDegrees, joinedByTemperature, takeOutcome, withMeaning } from './meaning';
import { openProject } from './open';
import { applySetup } from './setup';

const example = (name) => openProject(readFileSync(`examples/${name}.fieldbench.json`, 'utf8')).project;
const member = (fields) => {
  const project = projectOf(
    fields.model === 'room' ? { plants: [{ id: 'c', ...fields }] } : { controllers: [{ id: 'c', ...fields }] },
  );
  return project.plants?.[0] ?? project.controllers[0];
};
function changed(fields, recipe, options) {
  const { result, consequences } = withMeaning(member(fields), recipe, options);
  return { ...result, said: consequences.map(describeConsequence) };
}
const setting = (address, value) => (draft) => familyOf(draft).configure(draft, address, value);

test('the air handler in °C, with its plants and scenarios, does what it did in °F', () => {
  const before = example('air-handler');
  const ids = joinedByTemperature(before, 'ahu');
  const { result: after, consequences } = convertMembers(before, ids, '°C');
  expect(ids.toSorted()).toEqual(['ahu', 'ahu-room', 'ahu-weather']);
  expect([...degreesIn(after.controllers[0])]).toEqual(['°C']);
  expect(consequences.filter(({ effect }) => effect === 'changed' || effect === 'doubt')).toEqual([]);
  expect(checkProject(after)).toEqual([]);
  for (const scenario of after.scenarios) expect(runScenario(after, scenario).failure?.message).toBeUndefined();

  const [fahrenheit, celsius] = [before, after].map((project) => siteOf(project, {}, '2026-01-05T09:00:00'));
  for (let minutes = 0; minutes < 30; minutes += 5) {
    for (const site of [fahrenheit, celsius]) site.wait('5min');
    expect(Math.abs(celsius.read('ahu/AO-01') - fahrenheit.read('ahu/AO-01'))).toBeLessThan(0.2);
    expect(celsius.read('ahu-room/temperature') * 1.8 + 32).toBeCloseTo(fahrenheit.read('ahu-room/temperature'), 1);
  }
});

const sensor = { model: 'ASIC/2-7540', objects: { INP: { 0: { enabled: true, type: 'Analog', conversion: 50 } } } };

test("scenarios and checkout rows follow a sensor, unless a scenario's own setup decides its units", () => {
  const steps = [{ drive: { 'c/IN-01': 68 } }, { expect: { 'c/INP-00': [5000, 8600] } }];
  const project = projectOf({
    controllers: [{ id: 'c', ...sensor }],
    checkout: { 'c/IN-01': { measured: 50, shown: 59, offset: 90 } },
    scenarios: [
      { name: 'follows', steps },
      { name: 'stays', setup: { 'c/INP-00.conversion': 50 }, steps },
    ],
  });
  const { result } = takeOutcome(project, withMeaning(project.controllers[0], setting('INP-00.conversion', 51)));
  expect(result.scenarios[0].steps).toEqual([{ drive: { 'c/IN-01': 20 } }, { expect: { 'c/INP-00': [1000, 3000] } }]);
  expect(result.scenarios[1].steps).toEqual(steps);
  expect(result.checkout['c/IN-01']).toEqual({ measured: 10, shown: 15, offset: 50 });
});

test("a scenario's setup gives counts, and nothing follows it", () => {
  const project = projectOf({ controllers: [{ id: 'c', ...sensor }] });
  const setup = { 'c/INP-00.lowLimit': 7000, 'c/INP-00.conversion': 51 };
  expect(applySetup(project, { name: '', setup, steps: [] }).project.controllers[0].objects.INP[0].lowLimit).toBe(7000);
});

const WELL = { A: 'WELL', P: 'INTERNAL', Q: 'ANL IN', Z: 'FEET', U: 12, L: 8 };

test("an SM805 line's range and limits keep their values when its decimals or its units change", () => {
  const { lines, said } = changed({ model: 'SM805', lines: { 1: WELL } }, setting('AC1', 2));
  expect(lines[1]).toMatchObject({ U: 1200, L: 800 });
  expect(said).toContain('WELL · RANGE/FS is kept: 12 FEET is now 12.00 FEET.');
  expect(changed({ model: 'SM805', lines: { 1: WELL } }, setting('Z1', 'INCH')).lines[1]).toMatchObject({
    U: 144,
    L: 96,
  });
});

test('a parameter that a new type takes for something else, or clears, is named', () => {
  const rtu = { id: 'rtu', model: 'SM805', lines: { 1: { ...WELL, U: 3 } } };
  const said = (recipe) => withMeaning(rtu, recipe, { given: ['Q1'] }).consequences.map(({ was, now }) => [was, now]);
  expect(said((draft) => storeCell(draft, 1, 'Q', 'DIG IN'))).toEqual([['3 FEET', 'Bit 3']]);
  expect(said((draft) => retype(draft, lineOf(rtu, 1), 'Q', 'DIG IN'))).toEqual([['3 FEET', 'cleared']]);
});

test('they keep their counts where the range would not fit, or another line works with them', () => {
  const large = changed({ model: 'SM805', lines: { 1: { ...WELL, U: 1200 } } }, setting('AC1', 2));
  expect(large.lines[1]).toMatchObject({ U: 1200, L: 8 });
  const read = changed(
    { model: 'SM805', lines: { 1: WELL, 2: { P: 'CALC-PT', S: 'CMPARE', T: 1, U: 3 } } },
    setting('AC1', 2),
  );
  expect(read.said.join(' ')).toContain(
    'WELL · RANGE/FS was 12 FEET, and is now 0.12 FEET. Its counts stay, as it shares them with',
  );
});

test('a whole number that looks like a reading is imported as counts, with a warning', () => {
  const rows = (limit) => [
    ['Line', 'HW TYPE', 'PT TYPE', 'Z', 'U', 'DEC.PT.', 'HI LIMIT'],
    ['1', 'INTERNAL', 'ANL IN', 'FEET', '1200', '2', limit],
  ];
  const warnings = (limit) => placed(importRows(member({ model: 'SM805' }), rows(limit)));
  expect(warnings('8')).toEqual([expect.stringContaining('which is 0.08 FEET. For 8.00 FEET, write 800')]);
  expect(warnings('800')).toEqual([]);
});

const DELAY = { name: 'delay', table: 'holding', address: 3, writable: true, units: 's', value: 60 };

test('a Modbus setting keeps its value under a new scale and a new name, and its counts under a new label', () => {
  const after = (fields, options) =>
    changed({ model: 'Modbus', points: [DELAY] }, (draft) => Object.assign(draft.points[0], fields), options);
  expect(after({ scale: 0.1, name: 'wait' }).points[0].value).toBe(600);
  expect(after({ scale: 0.1 }, { keep: 'counts' }).said).toEqual(['delay was 60 s, and is now 6.0 s.']);
  expect(after({ scale: 0.0001 }).said[0]).toContain('does not fit');
  expect(after({ scale: 7 }).said).toEqual(['delay, 60 s, is rounded to 63 s.']);
  expect(after({ units: 'min' }).said).toEqual([
    'delay was 60 s, and is now 60 min. The device decides what its registers count in, so only the label changed.',
  ]);
});

const OVEN = {
  model: 'AC-20',
  strategy: { 'AI1.units': '°C', 'AI1.high': 400, 'LOOP1.localSetpoint': 100 },
  programs: [{ number: 0, segments: [{ setpoint: 20 }, { setpoint: 200, time: 45, deviation: 5 }] }],
};

test("an ASCON's parameters stay when an input is relabelled, and are converted only when that is asked for", () => {
  expect(changed(OVEN, setting('AI1.units', '°F')).said).toContain(
    'Program 0 · Segment 1 setpoint was 200 °C, and is now 200 °F. The input is set at the unit, so only the label changed.',
  );
  const { result } = inDegrees(member(OVEN), '°F');
  expect(result.strategy).toMatchObject({ 'AI1.low': 32, 'AI1.high': 752, 'LOOP1.localSetpoint': 212 });
  expect(result.programs[0].segments[1]).toEqual({ setpoint: 392, time: 45, deviation: 9 });
});

test('its programs keep their times in other units, and a new range is said to be a new band', () => {
  expect(changed(OVEN, (draft) => (draft.programs[0].timeType = 1)).programs[0].segments[1].time).toBe(2700);
  expect(changed(OVEN, setting('AI1.high', 800)).said[0]).toMatch(/Proportional band was 40 °C, and is now 80 °C/);
});

test("a plant's levels, drops and rates are converted", () => {
  const { settings } = changed(
    { model: 'room', settings: { startsAt: 68, coolingDrop: 18, gains: 9 } },
    (draft) => (draft.units = '°C'),
  );
  expect(settings).toMatchObject({ startsAt: 20, coolingDrop: 10, gains: 5 });
});

test('a rule’s "or more" has no upper end after an edit of the decimals either', () => {
  const lines = { 1: { A: 'LEVEL', P: 'INTERNAL', Q: 'ANL IN', U: 1200, W: 3, Z: 'FEET', AC: 2 } };
  const rules = [{ name: 'high', when: { 'c/C1': [800, 32767] }, expect: { 'c/power': true } }];
  const project = projectOf({ controllers: [{ id: 'c', model: 'SM805', lines }], rules });
  const edited = withMeaning(project.controllers[0], (draft) => (draft.lines[1].AC = 1));
  expect(takeOutcome(project, edited).result.rules[0].when).toEqual({ 'c/C1': [80, 32767] });
});
