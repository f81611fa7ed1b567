import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inserting, movesOf } from '../../devices/sm805/model/renumber';
import { projectOf } from '../../sim/testing/sites';
import { differencesOf } from '../../studies/compare/differences';
import { configure } from '../configure';
import { addMember, changeId, removeMember, renumber } from '../edits';
import { projectUid } from '../identity';
import { membersOf } from '../project';
import { saveProject } from '../save';

const site = projectOf(JSON.parse(readFileSync('examples/site.fieldbench.json', 'utf8')));
const edited = (recipe) => produce(site, (draft) => void (recipe(draft), (draft.uid = projectUid(site))));
const withoutUids = (project) =>
  projectOf(JSON.parse(saveProject(project), (key, value) => (key === 'uid' ? undefined : value)));
const between = (left, right) =>
  differencesOf(left, right).map(({ controller, left, right }) => [controller, left, right]);

test.each([
  ['by its uid', (project) => project],
  ['in files that have no uids', withoutUids],
])('a renamed controller is one difference, beside its changed setting: %s', (_, asFile) => {
  const after = edited((draft) => {
    configure(draft, 'lift/L1', 777);
    changeId(draft, 'lift', 'sump');
  });
  expect(between(site, asFile(after))).toEqual([
    ['sump', 'lift', 'sump'],
    ['sump', expect.any(String), expect.stringContaining('7.77')],
  ]);
});

test('every controller and plant is known again when all are renamed, in files that have no uids', () => {
  const ids = membersOf(site).map(({ id }) => id);
  const after = edited((draft) => {
    ids.forEach((id, index) => changeId(draft, id, `n${index}`));
    draft.controllers.reverse();
  });
  expect(between(site, withoutUids(after))).toEqual(ids.map((id, index) => [`n${index}`, id, `n${index}`]));
});

test('two that swap their ids keep their own settings', () => {
  const after = edited((draft) =>
    [
      ['fire', 'x'],
      ['stair', 'fire'],
      ['x', 'stair'],
    ].forEach((ids) => changeId(draft, ...ids)),
  );
  expect(between(site, after)).toEqual([
    ['stair', 'fire', 'stair'],
    ['fire', 'stair', 'fire'],
  ]);
});

test('one that is deleted and another that is added are not taken for a rename', () => {
  const meter = (id, name) => ({ id, model: 'Modbus', points: [{ name, table: 'input', address: 0 }] });
  const [left, right] = [meter('a', 'kw'), meter('b', 'flow')].map((only) => projectOf({ controllers: [only] }));
  const added = produce(left, (draft) => {
    draft.uid = projectUid(left);
    removeMember(draft, 'a');
    addMember(draft, meter('b', 'kw'));
  });
  for (const after of [right, added])
    expect(between(left, after)).toEqual([
      ['a', 'Modbus', undefined],
      ['b', undefined, 'Modbus'],
    ]);
});

test.each([
  ['as the project noted it', (project) => project],
  ['by their names, in a file', withoutUids],
])('lines that moved are listed as moved, and not as changed: %s', (_, asFile) => {
  const lift = site.controllers.find(({ id }) => id === 'lift');
  const after = edited((draft) => renumber(draft, 'lift', movesOf(inserting(lift, 1, 1))));
  expect(between(site, asFile(after))).toEqual(
    Object.keys(lift.lines).map((number) => ['lift', `line.${number}`, `line.${Number(number) + 1}`]),
  );
});
