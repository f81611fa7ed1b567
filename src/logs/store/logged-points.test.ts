import { produce } from 'immer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { renumber } from '../../project/edits';
import { setId } from '../../project/identity';
import { openProject } from '../../project/open';
import { saveProject } from '../../project/save';
import { PLANT_ROOM } from '../testing/logs';
import { findLogged, headingsOf, notePoints } from './logged-points';

test('a column follows a rename and a renumbering, also once the file is opened again', () => {
  const before = openProject(readFileSync('examples/air-handler.fieldbench.json', 'utf8')).project!;
  const logged = notePoints(before, ['ahu/LOG-00-00', 'ahu/LOG-01.enabled', 'ahu/INP-00.value']);
  const after = produce(before, (draft) => {
    renumber(draft, 'ahu', new Map(Object.entries({ 'LOG-00': 'LOG-01', 'LOG-01': 'LOG-00' })));
    setId(draft.controllers[0]!, 'east');
  });
  const expected = ['east/LOG-01-00', 'east/LOG-00.enabled', 'east/INP-00.value'];
  expect(findLogged(logged, after)).toEqual(expected);
  expect(findLogged(logged, openProject(saveProject(after)).project!)).toEqual(expected);
});

test.each([
  ['other units', { units: '°F' }],
  ['another register', { address: 5 }],
])('a column is not taken for a point that has %s now', (_, change) => {
  const logged = notePoints(PLANT_ROOM, ['meter/flow', 'meter/pump']);
  const after = produce(PLANT_ROOM, (draft) => void Object.assign(draft.controllers[0]!.points[0], change));
  expect(headingsOf(logged, after)).toEqual(['meter/flow (as it was)', 'meter/pump']);
});

test('a new controller does not inherit the columns of one that had its id', () => {
  const after = produce(PLANT_ROOM, (draft) => void (draft.controllers[0]!.uid = 'new'));
  expect(findLogged(notePoints(PLANT_ROOM, ['meter/flow']), after)).toEqual([undefined]);
});
