import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SHARED_VARIABLES } from '../devices/ascon/model/stand-in';
import { paste } from '../devices/asi/editing/clip';
import { twoDigits } from '../devices/asi/model/catalog';
import { programOf, removeInstance } from '../devices/asi/model/settings';
import { withChapters } from '../devices/asi/testing/defined';
import { ANALOG_OUTPUT } from '../devices/asi/testing/made-up';
import { projectOf } from '../sim/testing/sites';
import { checkProject } from './check/project';
import { dependentsOf, namedFromOutside } from './dependents';
import { noteDisconnected, silentlyDisconnected, withoutReconnected, withUnsentNoted } from './disconnected';
import { changeId, removeMember } from './edits';
import { inheritedBy, withLayoutsFollowed } from './named-addresses';
import { findPoint } from './points';
import { findMember } from './project';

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

/** As the page makes a removal. */
function removed(before, recipe, cleared) {
  const after = edited(before, recipe);
  const unwired = dependentsOf(before, after, cleared).unwired.map(({ input }) => input);
  return edited(after, (draft) => noteDisconnected(draft, silentlyDisconnected(before, after, unwired)));
}

test('an input that lost its wire is a problem under any name, until it is wired again', () => {
  const cut = removed(airHandler, (draft) => (draft.wires = draft.wires.filter(({ to }) => to !== 'ahu/IN-01')));
  const renamed = edited(cut, (draft) => changeId(draft, 'ahu', 'north'));
  expect(messages(renamed)).toEqual([expect.stringMatching(/^north.*IN-01.* is disconnected: its wire was removed/)]);
  expect(withoutReconnected(cut)).toBe(cut);
  expect(withoutReconnected({ ...cut, wires: airHandler.wires })).toEqual(airHandler);
});

test('a handle that may be left open is a problem once its wire is removed, and no other is said twice', () => {
  const LOG = { 0: { name: 'Gate', enabled: true, type: 'A or B', inputA: '#1', inputB: 'LOG-00-00-IFLoB0S' } };
  const before = projectOf({ controllers: [{ id: 'c', model: 'ASIC/2-7540', objects: { LOG } }] });
  const without = (key) =>
    messages(removed(before, (draft) => delete draft.controllers[0].objects.LOG[0][key], [`c/LOG-00.${key}`]));
  expect(without('inputB')).toEqual([expect.stringContaining('Input B is disconnected')]);
  expect(without('inputA')).toEqual([expect.stringContaining('Input A is not set')]);
});

test('whatever is removed of what sends on a bus, each point that it fed is listed before and a problem after', () => {
  const site = projectOf({ ...example('asi-network'), scenarios: [], watch: [] });
  const removals = site.controllers.flatMap(({ id, objects }, at) =>
    Object.keys(objects.BRD ?? {}).flatMap((index) => [
      (draft) => removeInstance(draft.controllers[at], 'BRD', Number(index)),
      (draft) => removeMember(draft, id),
    ]),
  );
  expect(removals).not.toEqual([]);
  for (const recipe of removals) {
    const { unwired } = dependentsOf(site, edited(site, recipe));
    expect(unwired).not.toEqual([]);
    expect(messages(removed(site, recipe)).length).toBeGreaterThanOrEqual(unwired.length);
  }
});

test.each([{ enabled: false }, { destination: 999 }])(
  'what a broadcast fed is a problem after %j, until it is put back',
  (change) => {
    // A table that is not blank may well hold constants, so no other check minds that nothing writes it.
    const site = edited(projectOf({ ...example('asi-network'), scenarios: [], watch: [] }), (draft) => {
      findMember(draft, 'annex').objects.UTL = { 2: { name: 'Outdoor air' } };
    });
    const changed = (before, settings) =>
      edited(before, (draft) => Object.assign(findMember(draft, 'gateway').objects.BRD[0], settings));
    const completed = (before, settings) => withoutReconnected(withUnsentNoted(before, changed(before, settings)));
    const silent = completed(site, change);
    expect(messages(changed(site, change))).toEqual([]);
    expect(messages(silent)).toEqual([expect.stringMatching(/^annex.*Outdoor air.* is disconnected/)]);
    expect(completed(silent, findMember(site, 'gateway').objects.BRD[0])).toEqual(site);
    expect(completed(site, { name: 'Renamed' }).disconnected).toBeUndefined();
  },
);

test.each([
  ['PID', 'a scenario', { scenarios: [{ name: 'S', steps: [{ expect: { 'c/pid-2-25': 1 } }] }] }, 2],
  ['LOG', 'a watch', { watch: ['c/LOG-20'] }, 20],
  ['OUT', 'a wire', { wires: [{ from: 'c/BO-01', to: 'c/IN-01' }] }, 0],
])('a new %s keeps clear of the index that %s still names', (code, _, held, index) => {
  const others = Object.fromEntries(Array.from({ length: index }, (_, at) => [at, { name: `Other ${at}` }]));
  const before = projectOf({ controllers: [{ id: 'c', model: 'ASIC/2-7540', objects: { [code]: others } }], ...held });
  const clip = { blocks: [{ code, index: 0, settings: { name: 'New', enabled: true } }] };
  const added = (clear) => edited(before, (draft) => paste(draft.controllers[0], clip, clear));
  expect(added(namedFromOutside(before, 'c')).controllers[0].objects[code][index + 1].name).toBe('New');
  expect(inheritedBy(before, added(namedFromOutside(before, 'c')), 'c')).toEqual([]);
  expect(inheritedBy(before, added([]), 'c')).toHaveLength(1);
});

test('a scenario’s attribute numbers follow the properties that a definition moves', () => {
  const raw = (key) => `ANO-00-${twoDigits(programOf(airHandler.controllers[0]).object('ANO').rows[key].attribute)}`;
  const steps = [{ set: { [`ahu/${raw('inputHigh')}`]: 9, 'ahu/LOG-00.inputA': `${raw('inputHigh')}-WD_VAL` } }];
  const before = projectOf({ ...airHandler, scenarios: [{ name: 'Raw', steps }] });
  const defined = edited(
    before,
    (draft) => (draft.controllers[0] = withChapters(before.controllers[0], ANALOG_OUTPUT)),
  );
  const after = withLayoutsFollowed(before, defined);
  const [[address], [, handle]] = Object.entries(after.scenarios[0].steps[0].set);
  expect(findPoint(defined, `ahu/${raw('inputHigh')}`)?.address).not.toBe('ahu/ANO-00.inputHigh');
  expect([address, `ahu/${handle}`].map((one) => findPoint(after, one).address)).toEqual(
    Array(2).fill('ahu/ANO-00.inputHigh'),
  );
});

test('an ASCON shared variable that is read is a problem once its producer is deleted', () => {
  const reader = {
    id: 'b',
    model: 'AC-20',
    link: { unit: 2 },
    strategy: { 'DO1.source': SHARED_VARIABLES[3].address },
  };
  const before = projectOf({
    controllers: [{ id: 'a', model: 'AC-20', arcnet: [{ variable: 3, source: 'C1' }] }, reader],
  });
  const after = removed(before, (draft) => removeMember(draft, 'a'));
  expect([messages(before), messages(after)]).toEqual([[], [expect.stringContaining('no unit on its bus produces')]]);
});
