import { clamp } from '../../core/value';

/** A block, or a wire's lane, in one column of a diagram. */
export interface Item {
  top: number;
  /** With the room that it needs below it. */
  height: number;
}

/** A wire between two neighbouring columns. Each offset is from the top of its item. */
export interface Link {
  left: Item;
  leftOffset: number;
  right: Item;
  rightOffset: number;
}

const SWEEPS = 40;

/**
 * Sets each item's top so that wires run as level as they can, while each column keeps its order. The least top is 0.
 * With `packed`, all is no taller than the tallest column.
 */
export function stack(columns: readonly Item[][], links: readonly Link[], packed = false): void {
  const heights = columns.map((column) => column.reduce((sum, { height }) => sum + height, 0));
  const room = packed ? Math.max(...heights) : Infinity;
  const attached = new Map(columns.flat().map((item) => [item, [] as Link[]]));
  for (const link of links) for (const item of [link.left, link.right]) attached.get(item)!.push(link);
  const levelWith = (item: Item, own: Link[]): number[] =>
    own.map(({ left, leftOffset, right, rightOffset }) =>
      left === item ? right.top + rightOffset - leftOffset : left.top + leftOffset - rightOffset,
    );

  for (const column of columns) settle(column, room, () => [0]);
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (const column of sweep % 2 ? columns : columns.toReversed())
      settle(column, room, (item) => levelWith(item, attached.get(item)!));
  // Last, a lane follows only what is behind it, and so does whatever has just one wire in.
  for (const column of columns) {
    settle(column, room, (item) => {
      const incoming = attached.get(item)!.filter(({ right }) => right === item);
      return incoming.length === 1 ? levelWith(item, incoming) : [];
    });
  }
  const least = Math.min(...columns.flatMap(([first]) => first?.top ?? []));
  for (const item of attached.keys()) item.top = Math.round(item.top - least);
}

/**
 * Moves each item to the mean of its wishes; with none, it would stay. Items that would then overlap move as one, to the
 * mean of all their wishes, which is isotonic regression by pooling adjacent violators.
 */
function settle(column: readonly Item[], room: number, wishesOf: (item: Item) => number[]): void {
  const pools: { items: Item[]; top: number; height: number; weight: number }[] = [];
  for (const item of column) {
    const wishes = wishesOf(item);
    const top = wishes.length === 0 ? item.top : wishes.reduce((sum, wish) => sum + wish) / wishes.length;
    const pool = { items: [item], top, height: item.height, weight: wishes.length || 1 };
    for (let above = pools.at(-1); above && above.top + above.height > pool.top; above = pools.at(-1)) {
      pools.pop();
      pool.top = (above.top * above.weight + (pool.top - above.height) * pool.weight) / (above.weight + pool.weight);
      pool.items = [...above.items, ...pool.items];
      pool.height += above.height;
      pool.weight += above.weight;
    }
    pools.push(pool);
  }
  for (const pool of pools) {
    let { top } = pool;
    for (const item of pool.items) {
      item.top = top;
      top += item.height;
    }
  }
  if (room === Infinity) return;
  let [above, below] = [0, column.reduce((sum, { height }) => sum + height, 0)];
  for (const item of column) {
    item.top = clamp(item.top, above, room - below);
    [above, below] = [item.top + item.height, below - item.height];
  }
}
