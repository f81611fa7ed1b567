import { Graph, layout } from '@dagrejs/dagre';
import type { Diagram, DiagramBlock, DiagramWire } from './diagram';
import { foldColumns, inChains } from './folding';
import { stack, type Item, type Link } from './stacking';

/** A block is a header above rows of ports: inputs down its left edge, outputs down its right. */
export const BLOCK = { width: 184, header: 40, row: 20, foot: 4 };
const COLUMN_GAP = 52;
const ROW_GAP = 22;
const LANE_GAP = 10;
const GROUP_GAP = 40;
/** How far a wire that does not run forward stands off its blocks. Neighbours take turns, so as not to run as one. */
const STAND_OFFS = [11, 17, 6];
/** A larger diagram is not read whole, so it is not worth the time of folding it. */
const MOST_FOLDED = 64;
const FEWEST_COLUMNS = 4;
/** Wires within a column are harder to follow, so a fold must make the diagram this much larger on the screen. */
const WORTH_FOLDING = 1.04;
/** Text is easily read at this scale, and more is not worth a fold. */
const READABLE = 0.6;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Room = Pick<Box, 'width' | 'height'>;

export interface Layout {
  width: number;
  height: number;
  /** By the block's address. */
  boxes: Record<string, Box>;
  /** By the wire's id: the data of an SVG path, from port to port. */
  paths: Record<string, string>;
}

/** How far below the top of its block the port in this row lies. */
export function portOffset(row: number, { header = BLOCK.header }: Pick<DiagramBlock, 'header'> = {}): number {
  return header + (row + 0.5) * BLOCK.row;
}

/** Whether the wire between two blocks is too long for the eye to follow, or runs back behind other blocks. */
export function isHardToFollow(from: Box, to: Box): boolean {
  const columns = (to.x - from.x) / (BLOCK.width + COLUMN_GAP);
  return columns > 3 || columns < -1 || Math.abs(from.y - to.y) > 500;
}

/** Long chains of blocks are folded into fewer columns, for as long as that lets a frame show them larger. */
export function layOutToFit(diagram: Diagram, frame: Room): Layout {
  const scaleOf = ({ width, height }: Layout): number => Math.min(frame.width / width, frame.height / height, READABLE);
  let best = layOut(diagram);
  if (diagram.blocks.length > MOST_FOLDED) return best;
  const unfolded = Math.round((best.width + COLUMN_GAP) / (BLOCK.width + COLUMN_GAP));
  for (let columns = unfolded; columns >= FEWEST_COLUMNS && scaleOf(best) < READABLE; columns--) {
    const folded = layOut(diagram, columns);
    if (scaleOf(folded) > scaleOf(best) * WORTH_FOLDING) best = folded;
  }
  return best;
}

/** Signals run from left to right. Groups of blocks that no wire joins lie one below the other. */
export function layOut(diagram: Diagram, mostColumns = Infinity): Layout {
  const result: Layout = { width: 0, height: 0, boxes: {}, paths: {} };
  const groups = groupsOf(diagram);
  for (const group of groups) if (group.wires.length > 0) layOutGroup(group, mostColumns, result);
  layOutLoose(
    groups.filter(({ wires }) => wires.length === 0).flatMap(({ blocks }) => blocks),
    result,
  );
  return result;
}

function layOutGroup({ blocks, wires }: Diagram, mostColumns: number, result: Layout): void {
  const ranks = columnsOf({ blocks, wires });
  const columnOf = foldColumns({ blocks, wires }, ranks, mostColumns, (block) => heightOf(block) + ROW_GAP);
  const byAddress = new Map(blocks.map((block) => [block.address, block]));
  const span = ({ from, to }: DiagramWire): number => columnOf.get(to.block)! - columnOf.get(from.block)!;
  const offsets = ({ from, to }: DiagramWire): [number, number] => [
    portOffset(rowOf(byAddress.get(from.block)!.outputs, from.port), byAddress.get(from.block)),
    portOffset(rowOf(byAddress.get(to.block)!.inputs, to.port), byAddress.get(to.block)),
  ];
  // A wire takes a lane through each column that it crosses, and all the wires from one port share their lanes.
  const lanesOf = (wire: DiagramWire): string[] =>
    Array.from({ length: Math.max(0, span(wire) - 1) }, (_, crossed) => `${crossed} past ${wire.from.port}`);

  const items = new Map<string, Item>(
    blocks.map((block) => [block.address, { top: 0, height: heightOf(block) + ROW_GAP }]),
  );
  const links = new Map<string, Link>();
  const edges: [string, string][] = [];
  for (const wire of wires) {
    const stops = [wire.from.block, ...lanesOf(wire), wire.to.block];
    lanesOf(wire).forEach((lane, crossed) => {
      if (!items.has(lane)) items.set(lane, { top: 0, height: LANE_GAP });
      columnOf.set(lane, columnOf.get(wire.from.block)! + crossed + 1);
    });
    if (span(wire) < 0) edges.push([wire.to.block, wire.from.block]);
    for (let leg = 1; leg <= span(wire); leg++) {
      const [left, right, last] = [stops[leg - 1]!, stops[leg]!, leg === span(wire)];
      const [leftOffset, rightOffset] = [leg === 1 ? offsets(wire)[0] : 0, last ? offsets(wire)[1] : 0];
      links.set(last ? wire.id : right, { left: items.get(left)!, right: items.get(right)!, leftOffset, rightOffset });
      edges.push([left, right]);
    }
  }
  stack(
    ordered(columnOf, edges).map((column) => inChains(column, wires, ranks).map((name) => items.get(name)!)),
    [...links.values()],
    mostColumns < Infinity,
  );

  const top = result.height && result.height + GROUP_GAP;
  for (const block of blocks) place(block, columnOf.get(block.address)!, top + items.get(block.address)!.top, result);
  const topOf = (address: string): number => result.boxes[address]!.y;
  const turning = wires
    .filter((wire) => span(wire) <= 0)
    .sort((a, b) => columnOf.get(a.to.block)! - columnOf.get(b.to.block)! || topOf(a.to.block) - topOf(b.to.block));
  const standOff = (wire: DiagramWire): number => STAND_OFFS[turning.indexOf(wire) % STAND_OFFS.length]!;
  for (const wire of wires) {
    const [from, to] = [result.boxes[wire.from.block]!, result.boxes[wire.to.block]!];
    const [start, end] = [from.y + offsets(wire)[0], to.y + offsets(wire)[1]];
    const lanes = lanesOf(wire).map((lane) => top + items.get(lane)!.top);
    result.paths[wire.id] =
      span(wire) > 0
        ? forwardPath(from.x + from.width, [start, ...lanes, end])
        : backwardPath(from, start, to, end, standOff(wire));
    result.height = Math.max(result.height, ...lanes);
  }
}

/** Each column from top to bottom, in the order in which dagre finds the fewest crossings. */
function ordered(columnOf: ReadonlyMap<string, number>, edges: readonly [string, string][]): string[][] {
  const graph = new Graph().setGraph({ ranker: 'tight-tree' });
  for (const name of columnOf.keys()) graph.setNode(name, { width: 1, height: 1 });
  // With each edge as long as the columns that it spans, dagre's ranks are those columns.
  for (const [left, right] of edges) graph.setEdge(left, right, { minlen: columnOf.get(right)! - columnOf.get(left)! });
  layout(graph);
  const names = [...columnOf.keys()].sort((a, b) => graph.node(a).x - graph.node(b).x);
  return Array.from({ length: Math.max(...columnOf.values()) + 1 }, (_, column) =>
    names.filter((name) => columnOf.get(name) === column),
  );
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

function heightOf({ inputs, outputs, header = BLOCK.header }: DiagramBlock): number {
  return header + Math.max(inputs.length, outputs.length) * BLOCK.row + BLOCK.foot;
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

/** Keeps to the gaps: under the block that it leaves, along the next gap between columns, and under the one it enters. */
function backwardPath(from: Box, start: number, to: Box, end: number, off: number): string {
  const under = ({ y, height }: Box): number => y + height + off;
  const right = from.x + from.width;
  if (from.x === to.x && to.y > from.y)
    return `M${right} ${start}H${right + off}V${to.y - off}H${to.x - off}V${end}H${to.x}`;
  const leaving = `M${right} ${start}H${right + off}V${under(from)}H${from.x - (from.x > to.x ? 2 : 1) * off}`;
  return `${leaving}V${under(to)}H${to.x - off}V${end}H${to.x}`;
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
