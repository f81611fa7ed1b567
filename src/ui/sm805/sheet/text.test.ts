import { expect, test } from 'vitest';
import { lineOf } from '../../../devices/sm805/model/line';
import { analogIn, controllerOf } from '../../../devices/sm805/testing/rtu';
import { isWatched, lackOf } from './text';

const line = lineOf(controllerOf({ 1: analogIn(0, { L: 900 }) }), 1);

test('a limit or an alarm that a log lacks is marked, and one that it has is not', () => {
  expect(lackOf(line, 'L', { quality: 'bad' })).toBe('not logged');
  expect(lackOf(line, 'E', { quality: 'bad' })).toBe('no value');
  expect(lackOf(line, 'E', { quality: 'good', value: 0 })).toBeUndefined();
  expect(lackOf(line, 'L', undefined)).toBeUndefined();
});

test('under a log every setting of a line in use is looked up there, and in a simulation only the limits', () => {
  const watched = (mode) => ['A', 'C', 'L', 'P', 'T'].filter((letter) => isWatched(line, letter, mode)).join('');
  expect(['edit', 'simulate', 'online', 'log'].map(watched)).toEqual(['', 'CL', '', 'CLPT']);
});
