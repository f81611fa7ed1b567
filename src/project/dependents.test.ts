import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { removeInstance } from '../devices/asi/model/settings';
import { projectOf } from '../sim/testing/sites';
import { checkProject } from './check';
import { dependentsOf } from './dependents';
import { removeMember } from './edits';

const example = (name) => JSON.parse(readFileSync(`examples/${name}.fieldbench.json`, 'utf8'));
const airHandler = projectOf({
  ...example('air-handler'),
  checkout: { 'ahu/BO-01': { result: 'pass', initials: 'AB' } },
});
const edited = (base, recipe) => produce(base, (draft) => void recipe(draft));
const messages = (project) => checkProject(project).map(({ message }) => message);

test.each([
  ['OUT', /wire from ahu.BO-01.*not in use/],
  ['ANO', /wire from ahu.AO-01.*not in use/],
  ['INP', /dangling handle/],
])('deleting the air handler’s first %s is a problem', (code, problem) => {
  const after = edited(airHandler, (draft) => removeInstance(draft.controllers[0], code, 0));
  expect([messages(airHandler), messages(after)]).toEqual([
    [],
    expect.arrayContaining([expect.stringMatching(problem)]),
  ]);
});

test.each([
  ['PID', 'PID-00-25-WD_VAL', { 0: { name: 'Gone' }, 1: { name: 'Stays' } }],
  ['STA', 'STA-00-00-WD_VAL', { 0: { name: 'Gone' }, 1: { name: 'Stays' } }],
  ['UTL', 'UTL-02-06-WD_VAL', { 2: { name: 'Gone' } }],
])('a deleted %s that is read is listed before, and is a problem after', (code, inputA, instances) => {
  const LOG = { 0: { enabled: true, type: 'A >= B', inputA, inputB: '#1' } };
  const before = projectOf({ controllers: [{ id: 'c', model: 'ASIC/2-7540', objects: { [code]: instances, LOG } }] });
  const after = edited(before, (draft) =>
    removeInstance(draft.controllers[0], code, Number(Object.keys(instances)[0])),
  );
  expect(dependentsOf(before, after).uses).toMatchObject([{ by: 'c/LOG-00.inputA' }]);
  expect([messages(before), messages(after)]).toEqual([[], [expect.stringContaining('blank')]]);
});

test('deleting a controller lists the signed rows that go with it, and the inputs that it drove', () => {
  const { deleted, left, unwired } = dependentsOf(
    airHandler,
    edited(airHandler, (draft) => removeMember(draft, 'ahu')),
  );
  expect(deleted.map(({ holder }) => holder)).toContain('The signed checkout row (pass, AB)');
  expect(new Set(left.map(({ path }) => path[1])).size).toBe(airHandler.scenarios.length);
  const driven = airHandler.wires.filter(({ from, to }) => from.startsWith('ahu/') && !to.startsWith('ahu/'));
  expect(unwired.map(({ input }) => input)).toEqual(driven.map(({ to }) => to));
});

test('removing a wire lists what reads its input, and a drift that needed it is a problem', () => {
  const steps = [{ fault: { 'ahu/IN-01': { drift: 1 } } }, { expect: { 'ahu/BO-01': false }, for: '1s' }];
  const before = projectOf({ ...airHandler, scenarios: [{ name: 'Drift', steps }] });
  const after = edited(before, (draft) => (draft.wires = draft.wires.filter(({ to }) => to !== 'ahu/IN-01')));
  expect(dependentsOf(before, after).unwired).toEqual([
    { input: 'ahu/IN-01', readers: expect.arrayContaining([expect.stringContaining('ahu/PID')]) },
  ]);
  expect([messages(before), messages(after)]).toEqual([[], [expect.stringContaining('no analog wire')]]);
});

test('a watch or a checkout row that names a missing controller is a warning', () =>
  expect(checkProject(projectOf({ watch: ['gone/C1'], checkout: { 'gone/AI.0': {} } }))).toMatchObject([
    { severity: 'warning', message: 'The watch list’s entry: The project has no controller "gone"' },
    { severity: 'warning', message: 'The checkout row: The project has no controller "gone"' },
  ]));

test('an ASCON programmer that starts with a deleted program is a problem', () =>
  expect(messages(edited(projectOf(example('oven')), (draft) => draft.controllers[0].programs.shift()))).toEqual([
    expect.stringContaining('starts with program 0'),
  ]));
