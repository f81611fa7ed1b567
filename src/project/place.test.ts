import { expect, test } from 'vitest';
import { placeIn } from './place';

const file = { plants: [{ id: 'weather', samples: [[0, 'x']] }], wires: [{ to: 3 }], controllers: [null] };

test.each([
  [['plants', 0, 'samples', 0, 1], 'plant "weather", sample 1, item 2'],
  [['wires', 0, 'to'], 'wire 1, to'],
  [['controllers', 0, 'link', 'baud'], 'controller 1, link, baud'],
])('%j is put in words', (path, words) => expect(placeIn(file, path)).toBe(words));
