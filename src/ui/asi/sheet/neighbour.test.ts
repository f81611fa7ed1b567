import fc from 'fast-check';
import { expect, test } from 'vitest';
import { neighbour } from './neighbour';

const at = (column: number, y: number) => ({ x: 280 * column, y, width: 184, height: 64 });
const ARROWS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'] as const;

test('arrows keep to the column, or cross to the nearest block of the next', () => {
  const boxes = { low: at(0, 300), top: at(0, 0), far: at(1, 0), near: at(1, 250), last: at(2, 300) };
  expect(ARROWS.map((arrow) => neighbour(boxes, 'low', arrow))).toEqual(['low', 'near', 'top', 'low']);
  expect(neighbour(boxes, undefined, 'ArrowLeft')).toBe('top');
});

test('every block can be reached by arrows', () => {
  const places = fc.uniqueArray(fc.tuple(fc.nat(8), fc.nat(20)), { minLength: 1, selector: String });
  fc.assert(
    fc.property(places, (cells) => {
      const boxes = Object.fromEntries(cells.map(([column, row], id) => [id, at(column, 90 * row)]));
      const reached = new Set([neighbour(boxes, undefined, 'ArrowDown')]);
      for (const block of reached) for (const arrow of ARROWS) reached.add(neighbour(boxes, block, arrow));
      expect(reached.size).toBe(cells.length);
    }),
    { seed: 1 },
  );
});
