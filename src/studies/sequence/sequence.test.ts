import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { familyOf } from '../../devices/families';
import { PANEL, station } from '../../devices/ionet/testing/sources';
import { openProject } from '../../project/open';
import { projectOf } from '../../sim/testing/sites';
import { sequenceChanges } from './changes';
import { sequenceOf, sequencesOf } from './sequence';
import { entriesOf, linesOf } from './text';
import { workbookOf } from './workbook';

const opened = (file) => openProject(readFileSync(`${file}.fieldbench.json`, 'utf8')).project;
const [airHandler, smoke] = [opened('examples/air-handler'), opened('examples/smoke-control')];

/** By the name of each entry. */
function said(project, place = 0) {
  const entries = entriesOf(sequenceOf(project, project.controllers[place]));
  return Object.fromEntries(entries.map(({ name, statements }) => [name, linesOf(statements).join('\n')]));
}

const equations = (...lines) => said(projectOf({ controllers: [station(0, ...lines)] }));
const objects = (given) => said(projectOf({ controllers: [{ id: 'c', model: 'ASIC/2-7540', objects: given }] }));
const edited = (project, address, value) =>
  produce(project, ({ controllers: [draft] }) => void familyOf(draft).configure(draft, address, value));

test('a schedule, a latch of gates, a proof and a loop, in the project’s names and units', () => {
  const text = said(airHandler);
  expect(text['Supply fan']).toMatch(
    /^Supply fan runs Monday to Friday, 07:00 to 19:30, unless Freeze lockout is set\./,
  );
  expect(text['Supply fan']).toMatch(/Fan proof is closed.* 15 s .* 3 failed tries/);
  expect(text['Freeze lockout']).toBe(
    'Freeze lockout is set when Freeze stat is closed. It is cleared when Reset button is closed, provided that Freeze stat is open.',
  );
  expect(text['Cooling valve']).toMatch(/hold Supply air .* 58.00 °F.* 63.00 °F.* 70.00 °F.* 53.00 °F.* 76.00 °F/);
  expect(text['Chiller request']).toMatch(/above 20.0 %.* at or below 9.8 %.* 5 min .* 2 min/);
});

test('the terminals that a program reads are listed whole, with a name or without', () => {
  const controller = { ...station(0, 'O1 = I0/1A OR I0/4A'), names: { I1: 'Smoke' } };
  expect(said(projectOf({ controllers: [controller] })).Terminals).toBe('The program reads Smoke (I1) and I4.');
  expect(said(airHandler).Terminals).toMatch(/^The program reads Supply air \(IN-01\), /);
});

test('lead and lag is recognised in two families', () => {
  const patterns = opened('cases/asi-patterns');
  const pumps = said(
    patterns,
    patterns.controllers.findIndex(({ name }) => name === 'Lead and lag'),
  );
  expect(pumps['Pump 1']).toContain('alternates with Pump 2 as lead and lag');
  expect(pumps['Second leads']).toBe('Second leads changes over each time Pump request opens.');
  const lift = said(opened('examples/lift-station'));
  expect(lift['PUMP 2']).toContain('alternates with PUMP 1 as lead and lag');
  expect(lift['LAG CTL']).toMatch(/set when WET WELL is above 8.00 FEET.* below 4.00 FEET/);
});

test('a condition that defeats the stair fan shows, and Compare says what it affects', () => {
  const planted = produce(smoke, ({ controllers: [, stair] }) => {
    stair.source = stair.source.map((line) => (line.startsWith('V2 =') ? `${line} AND NOT (I0/3S AND I0/4S)` : line));
  });
  const [change] = sequenceChanges([{ project: smoke }, { project: planted }]);
  expect(change).toMatchObject({
    controller: 'stair',
    name: expect.stringMatching(/^Stair fan wanted \(affects Stair fan, /),
  });
  expect(change.left).not.toContain('Silence button');
  expect(change.right).toMatch(/Reset button .*Silence button/);
});

test('a backup is compared in its unit’s place', () => {
  const [controller] = edited(airHandler, 'TIM-00.timingDuration', 45).controllers;
  const backup = { project: projectOf({ controllers: [controller] }), backup: { controller } };
  expect(sequenceChanges([{ project: airHandler }, backup], { controller: 'ahu' })).toMatchObject([
    { left: expect.stringContaining('after a delay of 30 s'), right: expect.stringContaining('after a delay of 45 s') },
  ]);
});

test('logic is simplified, a shared condition is named once, and zones are given as a range', () => {
  expect(equations('O1 = I0/1A AND I0/2A OR I0/1A AND NOT I0/2A').O1).toBe('O1 is on while I1 is in alarm.');
  expect(equations('O1 = I0/1A AND I0/1S').O1).toBe('O1 is always off.');
  const zones = Array.from({ length: 24 }, (_, place) => `Z3:${place + 1}A`);
  const sums = [0, 8, 16].map((first, place) => `V${place + 2} = ${zones.slice(first, first + 8).join(' OR ')}`);
  const text = equations(...PANEL, ...sums, 'V1 = V2 OR V3 OR V4', 'O1 = V1', 'O2 = NOT V1');
  expect(text['Variable 1']).toBe('Variable 1 is on while any of Z3:1 to Z3:24 is in alarm.');
  expect(text.O2).toBe('O2 is on while Variable 1 is off.');
});

test('a lag of one scan is said only where it makes a pulse, and a latch that power-up sets says so', () => {
  expect(equations('O1 = V1', 'V1 = I0/1A').O1).toBe('O1 is on while I1 is in alarm.');
  expect(equations('O1 = I0/1A AND NOT V1', 'V1 = I0/1A').O1).toBe('O1 is on for one scan when I1 goes into alarm.');
  expect(equations('O1 = O1N XOR (I0/1A AND NOT V1)', 'V1 = I0/1A').O1).toContain(
    'O1 changes over each time I1 goes into alarm.',
  );
  expect(equations('O1 = NOT V1 OR O1N AND NOT I0/2S', 'V1 = I0/1N').O1).toContain('comes on at power-up too');
});

test('what is not understood, or is not running, is said to be so', () => {
  const text = objects({
    OUT: { 0: { enabled: true, type: 'Standard', input: 'SEQ-00-03-WD_VAL' } },
    SEQ: { 0: { name: 'Stages' } },
  });
  expect(Object.values(text).join()).toContain(
    'Fieldbench cannot say how Attribute 3 of Stages (Sequence) is calculated',
  );
  expect(said(edited(airHandler, 'LOG-02.enabled', 0))['Supply fan']).toMatch(
    /never runs.*Fan request \(LOG-02\), which is not enabled/,
  );
  const broken = projectOf({ controllers: [station(0, 'O1 = (')] });
  expect(sequenceOf(broken, broken.controllers[0]).warnings[0]).toContain('runs no program');
});

test('numbers whose scales differ are never passed off as engineering units', () => {
  const sensor = (name, units) => ({ name, enabled: true, type: 'Analog', units });
  const text = objects({
    INP: { 0: sensor('Fine', '0.01 °F'), 1: sensor('Coarse', '0.1 °F') },
    LOG: { 0: { enabled: true, type: 'A > B', inputA: 'INP-00-00-WD_VAL', inputB: 'INP-01-00-WD_VAL' } },
  });
  expect(text['LOG-00']).toBe('LOG-00 is on while Fine is above Coarse (in raw counts).');
});

test('a device with no neutral form has its connections, settings and programs listed', () => {
  const oven = opened('examples/oven');
  const text = said(oven);
  expect(text.Chamber).toMatch(/Measured value: Chamber temperature.*Proportional band: 8 %/s);
  expect(Object.values(text).join()).toContain('Segment 1:');
  expect(linesOf(sequenceOf(oven, oven.controllers[0]).notes).join()).toContain('those of the simulation');
});

test('the workbook has the points, setpoints, schedules, delays and alarms, with numbers as numbers', () => {
  const sheets = Object.fromEntries(
    workbookOf(airHandler, sequencesOf(airHandler)).map(({ title, rows }) => [title, rows]),
  );
  expect(sheets.Points.map((cells) => cells.slice(1, 3))).toContainEqual(['IN-05', 'Freeze stat']);
  expect(sheets.Setpoints).toContainEqual(['ahu', 'Cooling valve', 'Setpoint', 58, '°F', 'PID-00.occupiedSetpoint']);
  expect(sheets.Schedules).toEqual([['ahu', 'Supply fan', 'Monday to Friday', '07:00 to 19:30']]);
  expect(sheets.Delays).toContainEqual(['ahu', 'Air is moving', 'On delay', 30, 's', 'TIM-00.timingDuration']);
  expect(sheets.Alarms.map(([, name]) => name)).toEqual(['Supply fan · Verify alarm']);
});

test('an SM805 alarm with a delay says how it clears: after that delay, but 6 s at most', () => {
  const lines = {
    1: { A: 'WELL', L: 600, M: 300, P: 'INTERNAL', Q: 'ANL IN', Z: 'FEET', AC: 2, AF: 30 },
    2: { A: 'FLOAT', P: 'INTERNAL', AF: 4 },
  };
  const text = said(projectOf({ controllers: [{ id: 'c', model: 'SM805', lines }] }));
  expect(text['WELL · Alarm']).toContain('It goes off after a delay of 6 s when WELL is');
  expect(text['FLOAT · Alarm']).toBe(
    'FLOAT · Alarm comes on after a delay of 4 s when FLOAT is closed. It goes off after a delay of 4 s when FLOAT is open.',
  );
});
