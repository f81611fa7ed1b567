import { produce } from 'immer';
import { expect, test } from 'vitest';
import { renumber } from '../../../project/edits';
import { runScenario } from '../../../sim/scenario';
import { projectOf } from '../../../sim/testing/sites';
import { planRenumbering, scanOf } from './renumbering';
import { delays } from './scan-order';

const passing = (name, source) => ({ name, enabled: true, type: 'A or B', inputA: source });

const objects = {
  INP: { 0: { enabled: true, type: 'Normally open', scanInterval: 1 } },
  LOG: {
    0: passing('Last', 'LOG-01-00-IFLoB0S'),
    1: passing('Middle', 'LOG-02-00-IFLoB0S'),
    2: passing('First', 'INP-00-00-WD_VAL'),
  },
  OUT: { 0: { enabled: true, type: 'Standard', input: 'LOG-00-00-IFLoB0S' } },
};

function projectWith(more = {}) {
  return projectOf({
    controllers: [
      { id: 'c', model: 'ASIC/2-7540', objects: { ...objects, ...more }, notes: { 'LOG-02': 'From the switch' } },
    ],
    watch: ['c/LOG-00.binaryOutput'],
    scenarios: [
      {
        name: 'the relay follows in one scan',
        setup: { 'c/LOG-00-08': 'LOG-01-00-IFLoB0S' },
        steps: [{ wait: '5s' }, { set: { 'c/IN-01': 'closed' } }, { expect: { 'c/BO-01': true }, within: '1s' }],
      },
    ],
  });
}

const renumbered = (project) =>
  produce(project, (draft) => renumber(draft, 'c', planRenumbering(project.controllers[0]).moves));
const delayOf = (project) => delays(scanOf(project.controllers[0]), ['INP-00'], ['OUT-00'])[0].most;

test('renumbering removes the delay that it reports, as the simulation bears out', () => {
  const before = projectWith();
  const after = renumbered(before);
  expect([delayOf(before), delayOf(after)]).toEqual([2, 0]);
  expect(runScenario(before, before.scenarios[0]).failure).toBeDefined();
  expect(runScenario(after, after.scenarios[0]).failure).toBeUndefined();
});

test('handles, notes, the watch list and scenarios follow their blocks', () => {
  const { controllers, watch, scenarios } = renumbered(projectWith());
  expect(Object.values(controllers[0].objects.LOG).map(({ name }) => name)).toEqual(['First', 'Middle', 'Last']);
  expect(controllers[0].objects.OUT[0].input).toBe('LOG-02-00-IFLoB0S');
  expect(controllers[0].notes).toEqual({ 'LOG-00': 'From the switch' });
  expect(watch).toEqual(['c/LOG-02.binaryOutput']);
  expect(scenarios[0].setup).toEqual({ 'c/LOG-02-08': 'LOG-01-00-IFLoB0S' });
});

test('it is refused while the controller holds a raw object', () => {
  expect(() => renumbered(projectWith({ SEQ: { 0: { attributes: { 5: 20 } } } }))).toThrow(
    'SEQ-00 (Sequence) is kept as raw',
  );
});
