import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { openProject } from '../../../../project/open';
import { asi } from '../../family';
import { programOf, removeInstance } from '../../model/settings';
import { controllerWith } from '../../testing/programs';
import { insertPattern, proposeJoins } from './pattern';
import { SEQUENCES } from './sequences';

const { project } = openProject(readFileSync('cases/asi-patterns.fieldbench.json', 'utf8'));
const named = (name) => SEQUENCES.find((pattern) => pattern.name === name);
const inserted = (controller, pattern, degrees = '°F') =>
  produce(controller, (draft) => void insertPattern(draft, pattern, proposeJoins(controller, pattern), degrees));

// The scenarios of that file prove the patterns only for as long as its blocks are the ones that they add.
test.each(SEQUENCES)('$name, joined by name, is the program that its scenarios run', (pattern) => {
  const proved = project.controllers.find(({ name }) => name === pattern.name);
  const bare = produce(proved, (draft) => {
    for (const { name, object, index } of programOf(proved).all().toReversed()) {
      if (pattern.blocks.some(({ settings }) => settings.name === name)) removeInstance(draft, object.code, index);
      else if (name && object.rows.input) asi.configure(draft, `${name}.input`, '');
    }
  });
  expect(inserted(bare, pattern).objects).toEqual(proved.objects);
  expect(asi.check(proved, [])).toEqual([]);
  expect(pattern.blocks.map(({ code }) => programOf(proved).object(code).fidelity)).not.toContain('stand-in');
});

test.each(SEQUENCES)('$name, joined to nothing, is a problem until it is wired', (pattern) => {
  expect(asi.check(inserted(controllerWith({}), pattern), []).length).toBeGreaterThan(0);
});

const sensor = (name, conversion) => ({ name, enabled: true, type: 'Analog', conversion });

test('temperatures are in the units of the sensor, or else in those that the project prefers', () => {
  const celsius = inserted(controllerWith({ INP: { 0: sensor('Zone', 51) } }), named('Morning warm-up'));
  expect(celsius.objects.LOG[0]).toMatchObject({ inputB: '#2000', hysteresis: 100 });
  const unwired = inserted(controllerWith({}), named('Morning warm-up'), '°C');
  expect(unwired.objects.LOG[0]).toMatchObject({ inputB: '#20', hysteresis: 1 });
});

test('sensors in different units are refused', () => {
  const mixed = controllerWith({ INP: { 0: sensor('Outdoor air', 50), 1: sensor('Return air', 51) } });
  expect(() => inserted(mixed, named('Economiser'))).toThrow('cannot be compared');
});
