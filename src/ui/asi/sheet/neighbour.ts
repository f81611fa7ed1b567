import type { Box } from '../../../studies/diagram/layout';

const DIRECTIONS = {
  ArrowLeft: { axis: 'x', sign: -1 },
  ArrowRight: { axis: 'x', sign: 1 },
  ArrowUp: { axis: 'y', sign: -1 },
  ArrowDown: { axis: 'y', sign: 1 },
} as const;

type Arrow = keyof typeof DIRECTIONS;

export function isArrow(key: string): key is Arrow {
  return key in DIRECTIONS;
}

/**
 * The block that an arrow leads to: the next in the column, or the nearest in the next column. At an edge it is the
 * same block, and from no block it is the top left one.
 */
export function neighbour(
  boxes: Readonly<Record<string, Box>>,
  from: string | undefined,
  arrow: Arrow,
): string | undefined {
  const here = from === undefined ? undefined : boxes[from];
  const origin = here ?? { x: 0, y: 0 };
  const { axis, sign } = DIRECTIONS[arrow];
  const isAhead = (box: Box): boolean => sign * (box[axis] - origin[axis]) > 0 && (axis === 'x' || box.x === origin.x);
  const distance = (box: Box, along: 'x' | 'y'): number => Math.abs(box[along] - origin[along]);
  const [nearest] = Object.entries(boxes)
    .filter(([, box]) => !here || isAhead(box))
    .sort(([, a], [, b]) => distance(a, 'x') - distance(b, 'x') || distance(a, 'y') - distance(b, 'y'));
  return nearest?.[0] ?? from;
}
