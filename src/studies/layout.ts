import { Graph, layout } from '@dagrejs/dagre';
import type { Diagram, DiagramBlock, DiagramWire } from './diagram';

/** A block is a header above rows of ports: inputs down its left edge, outputs down its right. */
export const BLOCK = { width: 184, header: 40, row: 20, foot: 4 };
const COLUMN_GAP = 96;
const ROW_GAP = 24;
const GROUP_GAP = 40;
/** How far a wire that runs backward stands off the blocks that it joins. */
const STAND_OFF = 12;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Layout {
  width: number;
  height: number;
  /** By the block's address. */
  boxes: Record<string, Box>;
  /** By the wire's id: the data of an SVG path, from port to port. */
  paths: Record<string, string>;
}

/** How far below the top of its block the port in this row lies. */
export function portOffset(row: number): number {
  return BLOCK.header + (row + 0.5) * BLOCK.row;
}

/** Signals run from left to right. Groups of blocks that no wire joins lie one below the other. */
export function layOut(diagram: Diagram): Layout {
  const result: Layout = { width: 0, height: 0, boxes: {}, paths: {} };
  const groups = groupsOf(diagram);
  for (const group of groups) if (group.wires.length > 0) layOutGroup(group, result);
  layOutLoose(
    groups.filter(({ wires }) => wires.length === 0).flatMap(({ blocks }) => blocks),
    result,
  );
  return result;
}

function layOutGroup({ blocks, wires }: Diagram, result: Layout): void {
  const columns = columnsOf({ blocks, wires });
  const span = ({ from, to }: DiagramWire): number => columns.get(to.block)! - columns.get(from.block)!;
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: ROW_GAP, edgesep: 10, ranker: 'tight-tree' });
  for (const block of blocks) graph.setNode(block.address, { width: BLOCK.width, height: heightOf(block) });
  // With each edge as long as its span, dagre has no ranks to choose, and only orders and spaces each column.
  for (const wire of wires) {
    const [left, right] = span(wire) > 0 ? [wire.from, wire.to] : [wire.to, wire.from];
    if (span(wire) !== 0) graph.setEdge(left.block, right.block, { minlen: Math.abs(span(wire)) });
  }
  layout(graph);

  const top = result.height && result.height + GROUP_GAP;
  for (const block of blocks) {
    const y = top + graph.node(block.address).y - heightOf(block) / 2;
    place(block, columns.get(block.address)!, Math.round(y), result);
  }
  const byAddress = new Map(blocks.map((block) => [block.address, block]));
  for (const wire of wires) {
    const from = result.boxes[wire.from.block]!;
    const to = result.boxes[wire.to.block]!;
    const start = from.y + portOffset(rowOf(byAddress.get(wire.from.block)!.outputs, wire.from.port));
    const end = to.y + portOffset(rowOf(byAddress.get(wire.to.block)!.inputs, wire.to.port));
    if (span(wire) <= 0) {
      result.paths[wire.id] = backwardPath(from, start, to, end);
      continue;
    }
    // dagre gives the two ends, and between them a point in each gap and in each column that the wire crosses.
    const points: { y: number }[] = graph.edge(wire.from.block, wire.to.block).points;
    const lanes = points.slice(1, -1).flatMap(({ y }, index) => (index % 2 ? [Math.round(top + y)] : []));
    result.paths[wire.id] = forwardPath(from.x + from.width, [start, ...lanes, end]);
    result.height = Math.max(result.height, ...lanes);
  }
}

/** Blocks with no wire wait in rows below the rest. */
function layOutLoose(blocks: DiagramBlock[], result: Layout): void {
  const perRow = Math.max(3, Math.round(result.width / (BLOCK.width + COLUMN_GAP)));
  let top = 0;
  blocks.forEach((block, index) => {
    if (index % perRow === 0) top = result.height && result.height + (index ? ROW_GAP : GROUP_GAP);
    place(block, index % perRow, top, result);
  });
}

function place(block: DiagramBlock, column: number, y: number, result: Layout): void {
  const box = { x: column * (BLOCK.width + COLUMN_GAP), y, width: BLOCK.width, height: heightOf(block) };
  result.boxes[block.address] = box;
  result.width = Math.max(result.width, box.x + box.width);
  result.height = Math.max(result.height, box.y + box.height);
}

function heightOf({ inputs, outputs }: DiagramBlock): number {
  return BLOCK.header + Math.max(inputs.length, outputs.length) * BLOCK.row + BLOCK.foot;
}

function rowOf(ports: DiagramBlock['inputs'], address: string): number {
  return ports.findIndex((port) => port.address === address);
}

/** Curves in the gaps between columns, and runs level through each column that it crosses. */
function forwardPath(startX: number, heights: number[]): string {
  const legs = heights.slice(1).map((y, index) => {
    const x = startX + index * (BLOCK.width + COLUMN_GAP);
    const middle = x + COLUMN_GAP / 2;
    return `H${x}C${middle} ${heights[index]} ${middle} ${y} ${x + COLUMN_GAP} ${y}`;
  });
  return `M${startX} ${heights[0]}${legs.join('')}`;
}

function backwardPath(from: Box, start: number, to: Box, end: number): string {
  const below = Math.max(from.y + from.height, to.y + to.height) + STAND_OFF;
  const right = from.x + from.width;
  return `M${right} ${start}H${right + STAND_OFF}V${below}H${to.x - STAND_OFF}V${end}H${to.x}`;
}

/** Field inputs take the first column, and field outputs the last, unless they feed something in turn. */
function columnsOf({ blocks, wires }: Diagram): Map<string, number> {
  const readers = new Map(blocks.map(({ address }) => [address, [] as string[]]));
  for (const { from, to } of wires) readers.get(from.block)!.push(to.block);

  // Depth first from the inputs: a wire that runs against this order closes a loop, and is drawn backward.
  const seen = new Set<string>();
  const order: string[] = [];
  const visit = (address: string): void => {
    if (seen.has(address)) return;
    seen.add(address);
    readers.get(address)!.forEach(visit);
    order.unshift(address);
  };
  const inputs = new Set(blocks.filter(({ side }) => side === 'input').map(({ address }) => address));
  [...inputs, ...readers.keys()].forEach(visit);
  const position = new Map(order.map((address, index) => [address, index]));
  const later = (address: string): string[] =>
    readers.get(address)!.filter((reader) => position.get(reader)! > position.get(address)!);

  const columns = new Map(order.map((address) => [address, 0]));
  for (const address of order)
    for (const reader of later(address)) columns.set(reader, Math.max(columns.get(reader)!, columns.get(address)! + 1));
  const last = Math.max(...columns.values());
  for (const { address, side } of blocks)
    if (side === 'output' && later(address).length === 0) columns.set(address, last);
  // What nothing feeds moves up to its first reader, to keep wires short.
  for (const address of order)
    if (columns.get(address) === 0 && !inputs.has(address) && later(address).length > 0)
      columns.set(address, Math.min(...later(address).map((reader) => columns.get(reader)!)) - 1);
  return columns;
}

function groupsOf({ blocks, wires }: Diagram): Diagram[] {
  const neighbours = new Map(blocks.map(({ address }) => [address, [] as string[]]));
  for (const { from, to } of wires) {
    neighbours.get(from.block)!.push(to.block);
    neighbours.get(to.block)!.push(from.block);
  }
  const groupOf = new Map<string, Diagram>();
  for (const block of blocks) {
    if (!groupOf.has(block.address)) {
      const members = new Set([block.address]);
      for (const member of members) for (const neighbour of neighbours.get(member)!) members.add(neighbour);
      const group: Diagram = { blocks: [], wires: [] };
      for (const member of members) groupOf.set(member, group);
    }
    groupOf.get(block.address)!.blocks.push(block);
  }
  for (const wire of wires) groupOf.get(wire.to.block)!.wires.push(wire);
  return [...new Set(groupOf.values())];
}
