import { expect, test } from 'vitest';
import { programOf } from '../../model/settings';
import { controllerWith } from '../../testing/rig';
import { previewOutput } from './preview';

const relayOf = (setup) => previewOutput(programOf(controllerWith(setup)).instance('OUT', 3)).lanes.at(-1).steps;

test('the preview of a pulse width ends each pulse on its tenth of a second', () => {
  expect(relayOf({ 'OUT-03-06': 20, 'OUT-03-08': 100, 'OUT-03-16': 100 }).slice(0, 4)).toEqual([
    [0, 1],
    [2.5, 0],
    [10, 1],
    [12.5, 0],
  ]);
});

test('the preview of a verified output shows each try', () => {
  expect(relayOf({ 'OUT-03-06': 0x0601, 'OUT-03-07': 0x0305 }).filter(([, level]) => level === 1)).toEqual([
    [1, 1],
    [11, 1],
    [21, 1],
  ]);
});
