import { feeding, type Diagram, type DiagramBlock, type Port } from '../diagram';
import { layOut, portOffset, type Box, type Layout } from '../layout';
import { markup, type Content } from './markup';

/** The largest layout whose text can still be read once it is shrunk to a page. */
const PAGE = { width: 1750, height: 1000 };
/** More blocks than this never fit, and take long to lay out. */
const MOST_BLOCKS = 60;
const SCALE = 0.8;
/** Room for the wires that run backward. */
const MARGIN = 16;
const NAME_LENGTH = 24;
const ROW_LENGTH = 27;

/** The whole program on one sheet if it fits, else a sheet for what feeds each of its ends. */
export function diagramFigures(diagram: Diagram): Content {
  if (diagram.wires.length === 0) return undefined;
  const whole = diagram.blocks.length <= MOST_BLOCKS ? layOut(diagram) : undefined;
  if (whole && whole.width <= PAGE.width && whole.height <= PAGE.height)
    return figure('The whole program', diagram, whole);
  return sheetsOf(diagram).map(({ name, part }) => figure(`What decides ${name}`, part, layOut(part)));
}

/** Every wire is on some sheet. Outputs come first, then what feeds nothing, then closed loops. */
function sheetsOf(diagram: Diagram): { name: string; part: Diagram }[] {
  const feeds = new Set(diagram.wires.map(({ from }) => from.block));
  const rank = ({ address, side }: DiagramBlock): number => (side === 'output' ? 0 : feeds.has(address) ? 2 : 1);
  const drawn = new Set<string>();
  return diagram.blocks
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap(({ address, name }) => {
      if (drawn.has(address)) return [];
      const part = feeding(diagram, address);
      for (const block of part.blocks) drawn.add(block.address);
      return part.wires.length > 0 ? { name, part } : [];
    });
}

function figure(caption: string, { blocks }: Diagram, { width, height, boxes, paths }: Layout): Content {
  const [across, down] = [width + 2 * MARGIN, height + MARGIN + 1];
  return markup`<figure>
    <figcaption>${caption}</figcaption>
    <svg role="img" aria-label="${caption}" viewBox="${-MARGIN} -1 ${across} ${down}" width="${Math.round(across * SCALE)}">
      ${Object.values(paths).map((path) => markup`<path d="${path}" />`)}
      ${blocks.map((block) => box(block, boxes[block.address]!))}
    </svg>
  </figure>`;
}

function box({ address, name, kind, side, inputs, outputs }: DiagramBlock, { x, y, width, height }: Box): Content {
  const labels = (ports: Port[], opposite: Port[], at: number, anchor: string): Content =>
    ports.map(({ label }, row) => {
      const text = clipped(label, opposite[row] ? ROW_LENGTH / 2 : ROW_LENGTH);
      return markup`<text x="${at}" y="${portOffset(row) + 4}" text-anchor="${anchor}">${text}</text>`;
    });
  const detail = [address, kind].filter((part) => part && part !== name).join(' · ');
  return markup`<g transform="translate(${x} ${y})">
    <rect class="${side && 'side'}" width="${width}" height="${height}" rx="6" />
    <text class="name" x="8" y="17">${clipped(name, NAME_LENGTH)}</text>
    <text class="kind" x="8" y="32">${clipped(detail, ROW_LENGTH + 2)}</text>
    ${labels(inputs, outputs, 8, 'start')}${labels(outputs, inputs, width - 8, 'end')}
  </g>`;
}

function clipped(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length + 1 ? `${letters.slice(0, length).join('')}…` : text;
}
