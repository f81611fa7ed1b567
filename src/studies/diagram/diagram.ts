import { joinAddress, type PointAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import type { Family } from '../../core/family';
import type { Block, Point } from '../../core/point';

export interface Port {
  address: PointAddress;
  label: string;
}

export interface DiagramBlock extends Block {
  inputs: Port[];
  outputs: Port[];
  /** It stands for a field terminal, or for a point of another controller. */
  side?: 'input' | 'output';
  /** The height above its ports, where it needs more than the usual. */
  header?: number;
}

interface WireEnd {
  block: string;
  port: PointAddress;
}

export interface DiagramWire {
  id: string;
  from: WireEnd;
  to: WireEnd;
}

/** A controller's program as blocks and the wires between them. */
export interface Diagram {
  blocks: DiagramBlock[];
  wires: DiagramWire[];
}

/** The ports that a block shows even with no wire on them. A block with none is drawn only if it has a wire. */
type OpenPorts = (block: Block) => { inputs: PointAddress[]; outputs: PointAddress[] } | undefined;

/** Works for any family, from its blocks and references. A reference that leads nowhere is left out. */
export function diagramOf<C extends Controller>(
  family: Family<C>,
  controller: C,
  peers: readonly C[],
  openPorts?: OpenPorts,
): Diagram {
  const known = new Map(family.blocks(controller).map((block) => [block.address, block]));
  const drawn = new Map<string, DiagramBlock>();

  const attach = (point: Point, list: 'inputs' | 'outputs'): WireEnd => {
    const address = point.block ?? point.address;
    const alone = { address, name: point.name, kind: '', place: point.place, value: point.address };
    const side = address.includes('/') ? ('input' as const) : undefined;
    const block = drawn.get(address) ?? { ...(known.get(address) ?? alone), inputs: [], outputs: [], side };
    drawn.set(address, block);
    if (!block[list].some((port) => port.address === point.address))
      block[list].push({ address: point.address, label: point.label });
    return { block: address, port: point.address };
  };

  for (const block of known.values()) {
    const ports = openPorts?.(block);
    for (const list of ['inputs', 'outputs'] as const) {
      for (const address of ports?.[list] ?? []) {
        const point = family.point(controller, address);
        if (point) attach(point, list);
      }
    }
  }

  const wires = new Map<string, DiagramWire>();
  for (const reference of family.references(controller, peers)) {
    const reader = family.point(controller, reference.reader);
    const source = reference.controller
      ? foreignPoint(family, peers, reference.controller, reference.source)
      : family.point(controller, reference.source);
    if (!reader || !source) continue;
    const [from, to] = reference.writes ? [reader, source] : [source, reader];
    const id = `${from.address}>${to.address}`;
    wires.set(id, { id, from: attach(from, 'outputs'), to: attach(to, 'inputs') });
  }
  markTerminals(family, controller, drawn);
  return { blocks: [...drawn.values()], wires: [...wires.values()] };
}

/** One block and all that feeds it, however indirectly. */
export function feeding(diagram: Diagram, address: string): Diagram {
  const kept = new Set([address]);
  for (const reached of kept) for (const { from, to } of diagram.wires) if (to.block === reached) kept.add(from.block);
  return {
    blocks: diagram.blocks.filter((block) => kept.has(block.address)),
    wires: diagram.wires.filter(({ to }) => kept.has(to.block)),
  };
}

/** A terminal that is not drawn itself is stood for by the block that reads it. */
function markTerminals<C extends Controller>(family: Family<C>, controller: C, drawn: Map<string, DiagramBlock>): void {
  for (const { address, block = address, terminal } of family.points(controller)) {
    if (!terminal) continue;
    const reading = terminal.reading ? family.point(controller, terminal.reading) : undefined;
    const marked = drawn.get(block) ?? drawn.get(reading?.block ?? '');
    if (marked) marked.side = terminal.direction;
  }
}

function foreignPoint<C extends Controller>(
  family: Family<C>,
  peers: readonly C[],
  id: string,
  address: PointAddress,
): Point | undefined {
  const peer = peers.find((candidate) => candidate.id === id);
  const point = peer && family.point(peer, address);
  return point && { ...point, address: joinAddress(id, point.address), block: undefined };
}
