// Puts a diagram's long chains into fewer columns. A chain then runs down a column before it goes on to the next.
import type { Diagram, DiagramBlock, DiagramWire } from './diagram';

/** Each block's column, from its rank. Signals still never run to the left, and the columns are about as tall. */
export function foldColumns(
  { blocks, wires }: Diagram,
  ranks: ReadonlyMap<string, number>,
  most: number,
  heightOf: (block: DiagramBlock) => number,
): Map<string, number> {
  if (Math.max(...ranks.values()) < most) return new Map(ranks);
  const readersOf = (address: string): number[] =>
    wires.flatMap(({ from, to }) => (from.block === address && to.block !== address ? ranks.get(to.block)! : []));
  // Those that are needed soonest come first, so that an input that is read late does not crowd the first column.
  const due = new Map(blocks.map(({ address }) => [address, Math.min(...readersOf(address), ranks.size)]));
  const waiting = blocks.toSorted(
    (a, b) => ranks.get(a.address)! - ranks.get(b.address)! || due.get(a.address)! - due.get(b.address)!,
  );
  const share = blocks.reduce((sum, block) => sum + heightOf(block), 0) / most;
  const columns = new Map<string, number>();
  let filled = 0;
  for (const block of waiting) {
    columns.set(block.address, Math.min(Math.floor((filled + heightOf(block) / 2) / share), most - 1));
    filled += heightOf(block);
  }
  const used = [...new Set(columns.values())];
  return new Map([...columns].map(([address, column]) => [address, used.indexOf(column)]));
}

/** A column's order, with each block that is fed from within it moved to just below what feeds it. */
export function inChains(
  column: string[],
  wires: readonly DiagramWire[],
  ranks: ReadonlyMap<string, number>,
): string[] {
  const order = [...column];
  const blocks = column.filter((name) => ranks.has(name)).sort((a, b) => ranks.get(a)! - ranks.get(b)!);
  for (const block of blocks) {
    const above = wires.flatMap(({ from, to }) =>
      to.block === block && ranks.get(from.block)! < ranks.get(block)! && order.includes(from.block) ? from.block : [],
    );
    if (above.length === 0) continue;
    order.splice(order.indexOf(block), 1);
    order.splice(Math.max(...above.map((source) => order.indexOf(source))) + 1, 0, block);
  }
  return order;
}
