import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { projectOf } from '../sim/testing/sites';
import { addMember, changeId, duplicateMember, removeMember, renumber } from './edits';
import { follower } from './follow';
import { memberUid, projectUid } from './identity';
import { saveProject } from './save';

const points = ['a', 'b', 'c'].map((name, address) => ({ name, table: 'input', address }));
const fields = { name: 'Lab', controllers: [{ id: 'meter', model: 'Modbus', points }] };
const lab = projectOf(fields);
const edited = (base, recipe) => produce(base, (draft) => void recipe(draft));
const uidsOf = ({ controllers }) => controllers.map(memberUid);

test('a file with no uid is the same project each time, and another file of that name is not', () => {
  expect(projectUid(projectOf(fields))).toBe(projectUid(lab));
  expect(projectUid(projectOf({ ...fields, description: 'Next door' }))).not.toBe(projectUid(lab));
});

test('a uid outlasts a rename, and a rename back leaves the file as it was', () => {
  const renamed = edited(lab, (draft) => changeId(draft, 'meter', 'main'));
  expect(uidsOf(projectOf(JSON.parse(saveProject(renamed))))).toEqual(uidsOf(lab));
  expect(saveProject(edited(renamed, (draft) => changeId(draft, 'main', 'meter')))).toBe(saveProject(lab));
});

test('a duplicate, a copy made in a text editor, and a new one under an old id are each another', () => {
  const twice = edited(lab, (draft) => duplicateMember(draft, 'meter', 1));
  const copied = projectOf({ controllers: [...twice.controllers, { ...twice.controllers[1], id: 'third' }] });
  expect([new Set(uidsOf(copied)).size, uidsOf(copied).slice(0, 2)]).toEqual([3, uidsOf(twice)]);
  const replaced = edited(lab, (draft) => (removeMember(draft, 'meter'), addMember(draft, lab.controllers[0])));
  expect(follower(lab, replaced)('meter/a')).toBeUndefined();
});

test('an address is followed between any two versions, either way, to the same register', () => {
  const registerOf = (project, address) =>
    project.controllers[0].points.find(({ name }) => `meter/${name}` === address).address;
  const property = fc.property(fc.array(fc.tuple(fc.nat(2), fc.constantFrom(...'abcde'))), (renames) => {
    const versions = [lab];
    for (const [index, name] of renames) {
      const names = versions.at(-1).controllers[0].points.map((point) => point.name);
      if (!names.includes(name))
        versions.push(edited(versions.at(-1), (draft) => renumber(draft, 'meter', new Map([[names[index], name]]))));
    }
    for (const from of versions)
      for (const to of versions)
        for (const { name, address } of from.controllers[0].points)
          expect(registerOf(to, follower(from, to)(`meter/${name}`))).toBe(address);
    expect(saveProject(versions.at(-1))).not.toContain('renumbered');
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
