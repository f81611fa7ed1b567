import type { Diagram, DiagramBlock, DiagramWire } from '../diagram/diagram';

/** Part of a diagram: one block, and what feeds it as far back as fits. */
interface Sheet extends Diagram {
  end: DiagramBlock;
  /** The blocks whose own inputs are on another sheet. */
  continued: Set<string>;
}

/** Wires, from a sheet's end back to its furthest block. */
const MOST_DEEP = 5;
/** No more blocks have their inputs drawn once a sheet has this many. */
const MOST_BLOCKS = 14;

/** Cuts a diagram into sheets, each as deep as still `fits`. Every wire is on exactly one. */
export function sheetsOf({ blocks, wires }: Diagram, fits: (sheet: Diagram) => boolean): Sheet[] {
  const byAddress = new Map(blocks.map((block) => [block.address, block]));
  const into = new Map<string, DiagramWire[]>();
  for (const wire of wires) into.set(wire.to.block, [...(into.get(wire.to.block) ?? []), wire]);
  const undrawn = new Set(into.keys());
  const sheets: Sheet[] = [];

  function cut(end: DiagramBlock, deepest: number): Sheet {
    const depths = new Map([[end.address, 0]]);
    const own: DiagramWire[] = [];
    const continued = new Set<string>();
    for (const [address, depth] of depths) {
      if (depth < deepest && depths.size < MOST_BLOCKS && undrawn.has(address))
        for (const wire of into.get(address)!) {
          own.push(wire);
          if (!depths.has(wire.from.block)) depths.set(wire.from.block, depth + 1);
        }
      else if (into.has(address)) continued.add(address);
    }
    const drawn = [...depths.keys()].map((address) => byAddress.get(address)!);
    const trimmed = drawn.map((block) => (continued.has(block.address) ? { ...block, inputs: [] } : block));
    const sheet = { end, continued, blocks: trimmed, wires: own };
    return deepest === 1 || fits(sheet) ? sheet : cut(end, deepest - 1);
  }

  function draw(end: DiagramBlock): void {
    if (!undrawn.has(end.address)) return;
    const sheet = cut(end, MOST_DEEP);
    sheets.push(sheet);
    for (const { to } of sheet.wires) undrawn.delete(to.block);
    for (const address of sheet.continued) draw(byAddress.get(address)!);
  }

  // First the outputs, then whatever else feeds nothing. What is left after that is in closed loops.
  const feeds = new Set(wires.flatMap(({ from, to }) => (from.block === to.block ? [] : from.block)));
  const rank = ({ address, side }: DiagramBlock): number => (side === 'output' ? 0 : feeds.has(address) ? 2 : 1);
  blocks.toSorted((a, b) => rank(a) - rank(b)).forEach(draw);
  return sheets;
}
