import type { Diagram, DiagramBlock, Port } from '../diagram/diagram';
import { layOut, portOffset, type Box, type Layout } from '../diagram/layout';
import { markup, type Content } from './markup';
import { sheetsOf } from './sheets';

/** The largest layout whose text can still be read once it is shrunk to a page. */
const PAGE = { width: 1750, height: 1100 };
/** More blocks than this never fit, and take long to lay out. */
const MOST_BLOCKS = 60;
const SCALE = 0.62;
/** Room for the wires that run backward. */
const MARGIN = 16;
/** So many letters fill a box's width. A longer text is set narrower, up to a point. */
const NAME_LENGTH = 22;
const ROW_LENGTH = 27;
const MOST_SQUEEZED = 1.7;

/** The whole program on one sheet if it fits, else in parts. */
export function diagramFigures(diagram: Diagram): Content {
  if (diagram.wires.length === 0) return undefined;
  const whole = diagram.blocks.length <= MOST_BLOCKS ? layOut(diagram) : undefined;
  if (whole && fitsPage(whole)) return figure('The whole program', diagram, whole);
  const sheets = sheetsOf(diagram, (sheet) => fitsPage(layOut(sheet)));
  return [
    markup`<p class="note">The inputs of a dashed block are in another diagram.</p>`,
    sheets.map((sheet) => figure(`Logic for ${sheet.end.name}`, sheet, layOut(sheet), sheet.continued)),
  ];
}

function fitsPage({ width, height }: Layout): boolean {
  return width <= PAGE.width && height <= PAGE.height;
}

function figure(
  caption: string,
  { blocks }: Diagram,
  { width, height, boxes, paths }: Layout,
  continued?: ReadonlySet<string>,
): Content {
  const [across, down] = [width + 2 * MARGIN, height + MARGIN + 1];
  return markup`<figure>
    <figcaption>${caption}</figcaption>
    <svg role="img" aria-label="${caption}" viewBox="${-MARGIN} -1 ${across} ${down}" width="${Math.round(across * SCALE)}">
      ${Object.values(paths).map((path) => markup`<path d="${path}" />`)}
      ${blocks.map((block) => box(block, boxes[block.address]!, continued?.has(block.address)))}
    </svg>
  </figure>`;
}

function box(
  { address, name, kind, side, inputs, outputs }: DiagramBlock,
  { x, y, width, height }: Box,
  continued?: boolean,
): Content {
  const room = width - 16;
  const labels = (ports: Port[], opposite: Port[], at: number, anchor: string): Content =>
    ports.map(({ label }, row) => {
      const share = opposite[row] ? 0.48 : 1;
      const place = markup`x="${at}" y="${portOffset(row) + 4}" text-anchor="${anchor}"`;
      return fitted(place, label, ROW_LENGTH * share, room * share);
    });
  const detail = [address, kind].filter((part) => part && part !== name).join(' · ');
  return markup`<g transform="translate(${x} ${y})">
    <rect class="${side && 'side'} ${continued && 'continued'}" width="${width}" height="${height}" rx="6" />
    ${fitted(markup`class="name" x="8" y="17"`, name, NAME_LENGTH, room)}
    ${fitted(markup`class="kind" x="8" y="32"`, detail, ROW_LENGTH + 2, room)}
    ${labels(inputs, outputs, 8, 'start')}${labels(outputs, inputs, width - 8, 'end')}
  </g>`;
}

function fitted(attributes: Content, text: string, length: number, room: number): Content {
  const [letters, most] = [[...text], Math.floor(length * MOST_SQUEEZED)];
  const shown = letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
  const squeezed = letters.length > length && markup` textLength="${Math.round(room)}" lengthAdjust="spacingAndGlyphs"`;
  return markup`<text ${attributes}${squeezed}>${shown}</text>`;
}
