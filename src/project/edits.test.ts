import { produce } from 'immer';
import { expect, test } from 'vitest';
import { projectOf } from '../sim/testing/sites';
import { checkProject } from './check/project';
import { compareProjects } from './compare/compare';
import { configure } from './configure';
import { applyDelta, deltaOf } from './delta';
import { changeId, duplicateMember, removeMember, setNote } from './edits';
import { usedBy } from './points';

const site = projectOf({
  plants: [
    { id: 'fan-09', model: 'fan', name: 'Fan' },
    { id: 'tank', model: 'tank' },
  ],
  wires: [{ from: 'fan-09/proof', to: 'tank/pump1' }],
  watch: ['fan-09/speed'],
  scenarios: [{ name: 'a', setup: { 'fan-09/run': 100 }, steps: [{ expect: { 'fan-09/proof': true }, within: '9s' }] }],
});
const edited = (recipe) => produce(site, (draft) => void recipe(draft));

test('a new id is followed by wires, watches and scenarios', () => {
  const renamed = edited((draft) => changeId(draft, 'fan-09', 'supply'));
  expect(JSON.stringify(renamed, (key, value) => (key === 'uid' ? undefined : value))).toBe(
    JSON.stringify(site).replaceAll('fan-09', 'supply'),
  );
  expect(() => edited((draft) => changeId(draft, 'fan-09', 'tank'))).toThrow('is taken');
});

test('copies count on in their ids and names', () => {
  const { plants } = edited((draft) => duplicateMember(draft, 'fan-09', 2));
  expect(plants.slice(2).map(({ id, name }) => [id, name])).toEqual([
    ['fan-10', 'Fan 2'],
    ['fan-11', 'Fan 3'],
  ]);
});

test('removing a member takes its wires, and leaves its scenarios as problems', () => {
  expect(usedBy(site, 'fan-09')).toEqual([{ by: 'tank/pump1', source: 'fan-09/proof', how: 'wire' }]);
  const rest = edited((draft) => removeMember(draft, 'fan-09'));
  expect([rest.wires, rest.watch]).toEqual([[], []]);
  expect(checkProject(rest).map(({ message }) => message)).toContain(
    'Scenario "a": The project has no controller "fan-09"',
  );
});

test('a wire must run from an output to an input, and only contacts share an input', () => {
  const wires = [
    { from: 'tank/pump1', to: 'tank/pump2' },
    { from: 'fan-09/speed', to: 'tank/pump1' },
  ];
  expect(checkProject(edited((draft) => draft.wires.push(...wires))).map(({ message }) => message)).toEqual([
    expect.stringContaining('tank/pump1 is not an output terminal'),
    expect.stringContaining('only contacts can share'),
  ]);
});

test('a worker is sent only what changed, and keeps the rest as it was', () => {
  const after = edited((draft) => configure(draft, 'tank/height', 20));
  const delta = structuredClone(deltaOf(site, after));
  expect(delta.plants[0]).toBe('fan-09');
  expect(applyDelta(site, delta).plants).toEqual(after.plants);
  expect(applyDelta(site, delta).plants[0]).toBe(site.plants[0]);
});

test('a comparison gives settings by name in their units, and all else by its place', () => {
  const after = edited((draft) => {
    configure(draft, 'tank/height', 20);
    setNote(draft, 'tank', 'Relined');
    draft.watch.unshift('tank/level');
  });
  expect(compareProjects(site, after).map(({ name, left, right }) => [name, left, right])).toEqual([
    ['tank · Height', '12 ft', '20 ft'],
    ['note', undefined, 'Relined'],
    ['watch 1', undefined, 'tank/level'],
  ]);
  expect(compareProjects(site, structuredClone(site))).toEqual([]);
});
