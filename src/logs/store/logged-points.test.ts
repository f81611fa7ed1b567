import { produce } from 'immer';
import { expect, test } from 'vitest';
import { PLANT_ROOM } from '../testing/logs';
import { findLogged, headingsOf, notePoints } from './logged-points';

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
