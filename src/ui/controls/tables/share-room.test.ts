import { expect, test } from 'vitest';
import { shareRoom } from './share-room';

test.each([
  ['nothing is cut', [100, 100], [50, 100], [100, 100]],
  ['nothing is spare', [100, 100], [90, 150], [100, 100]],
  ['two give in proportion', [100, 100, 100], [46, 66, 130], [80, 90, 130]],
  ['the smallest lack is met first', [100, 100, 100], [900, 56, 110], [120, 70, 110]],
])('columns share their room when %s', (_, widths, needs, shared) => {
  expect(shareRoom(widths, needs)).toEqual(shared);
});
