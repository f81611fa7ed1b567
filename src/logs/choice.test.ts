import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openProject } from '../project/open';
import { projectOf } from '../sim/testing/sites';
import { alarmsNotIn, alarmsOf, blockValues, inputsAndOutputs, unreadTerminals } from './choice';
import { PLANT_ROOM } from './testing/logs';

test('an ASIC/2 is logged by the objects behind its terminals, which are all that a unit gives', () => {
  const project = openProject(readFileSync('examples/air-handler.fieldbench.json', 'utf8')).project!;
  const blocks = 'INP-00 INP-01 INP-02 INP-03 INP-04 INP-05 OUT-00 OUT-01 OUT-02'.split(' ');
  expect(inputsAndOutputs(project, project.controllers[0]!)).toEqual(blocks.map((block) => `ahu/${block}.value`));
  // Analog Output has only a stand-in, which never decodes a real unit.
  expect(unreadTerminals(project, project.controllers[0]!)).toEqual(['AO-01']);
});

test('its alarms and its blocks in use are a click each', () => {
  const project = openProject(readFileSync('examples/air-handler.fieldbench.json', 'utf8')).project!;
  const blocks = 'SCH-00 PID-00 LOG-00 LOG-01 LOG-02 LOG-03 LOG-04 TIM-00 CAL-00 TRD-00 UTL-00 UTL-01'.split(' ');
  const logged = blockValues(project, project.controllers[0]!).map((address) => address.slice(4, 10));
  expect(logged.sort()).toEqual(blocks.sort());
  expect(alarmsOf(project, project.controllers[0]!)).toContain('ahu/OUT-00.verifyAlarm');
});

test('a meter is logged by all its points', () => {
  expect(inputsAndOutputs(PLANT_ROOM, PLANT_ROOM.controllers[0]!)).toEqual(
    ['flow', 'pump', 'serial', 'energy'].map((name) => `meter/${name}`),
  );
});

test('the limits and alarms that a log lacks are named', () => {
  const points = [
    { name: 'fan alarm', table: 'discrete', address: 0 },
    { name: 'pump fault', table: 'discrete', address: 1 },
    { name: 'pump', table: 'discrete', address: 2 },
    { name: 't', table: 'input', address: 0 },
  ];
  const project = projectOf({ controllers: [{ id: 'u', model: 'Modbus', points }], limits: { 'u/t': { high: 80 } } });
  expect(alarmsNotIn(project, new Set(['u/fan alarm']))).toEqual(['u/t', 'u/pump fault']);
});
