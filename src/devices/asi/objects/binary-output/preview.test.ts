import { expect, test } from 'vitest';
import { programOf } from '../../model/settings';
import { controllerWith, inputOf } from '../../testing/rig';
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

test('the preview of a verified output shows a proved start, and each try once the proof is lost', () => {
  // Proof is lost at 11 s. It waits the delay of 5 s, rests for 5 s, and so on, for three tries.
  expect(relayOf({ 'OUT-03-06': 0x0601, 'OUT-03-07': 0x0305 }).map(([second]) => second)).toEqual([
    0, 1, 15, 20, 25, 30, 35,
  ]);
});

test.each([
  [0x1100, 0x0601, 'Switch is On, with its contact closed'],
  [0x1100, 0x0201, 'Switch is Off, with its contact open'],
  [0x1200, 0x0601, 'Switch is On, with its contact open'],
])('its caption says what counts as proof (%i, %i)', (input, output, words) => {
  const controller = controllerWith({
    ...inputOf(input),
    'INP-00.name': 'Switch',
    'OUT-00-06': output,
    'OUT-00-12': 'INP-00-00-WD_VAL',
  });
  expect(previewOutput(programOf(controller).instance('OUT', 0)).caption).toContain(words);
});
