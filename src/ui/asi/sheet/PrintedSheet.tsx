import type { ReactNode } from 'react';
import type { AsiController } from '../../../devices/asi/model/controller';
import { BLOCK } from '../../../studies/diagram/layout';
import { portName } from './lettering';
import { captionsOf, suspectedPorts, type Sheet, type SheetBlock } from './sheet';

/** How much of the sheet a landscape page holds legibly: seven columns. */
const PAGE = { width: 1700, height: 1020 };
const MARGIN = 20;

/** The sheet as drawings of a page each. A page with no block on it is left out. */
export function PrintedSheet({ controller, sheet }: { controller: AsiController; sheet: Sheet }): ReactNode {
  const { layout, blocks, wires, late } = sheet;
  const captions = captionsOf(controller, sheet);
  const boxes = Object.values(layout.boxes);
  const rows = cut(
    boxes.map(({ y, height }) => [y, y + height]),
    PAGE.height,
  );
  const columns = cut(
    boxes.map(({ x, width }) => [x, x + width]),
    PAGE.width,
  );
  const pages = rows.flatMap(([top, bottom], row) =>
    columns.flatMap(([left, right], column) => {
      const here = blocks.filter(({ address }) => {
        const { x, y, width, height } = layout.boxes[address]!;
        return y < bottom && y + height > top && x < right && x + width > left;
      });
      const place = rows.length * columns.length > 1 ? ` · row ${row + 1}, column ${column + 1}` : '';
      return here.length > 0
        ? { place, here, viewBox: `${left} ${top} ${right - left} ${bottom - top}`, share: (right - left) / PAGE.width }
        : [];
    }),
  );
  return pages.map(({ place, here, viewBox, share }) => (
    <div key={place} className="printed-sheet">
      <h2>
        {controller.name ?? controller.id} · wire sheet{place}
      </h2>
      <svg viewBox={viewBox} width={`${100 * share}%`}>
        {wires.map(({ id, to }) => (
          <path
            key={id}
            className="sheet-wire"
            d={layout.paths[id]}
            data-late={late.has(to.port)}
            data-suspected={suspectedPorts(controller).has(to.port)}
          />
        ))}
        {here.map((block) => (
          <PrintedBlock key={block.address} {...{ sheet, captions, block }} />
        ))}
      </svg>
    </div>
  ));
}

type Extent = [from: number, to: number];

/** Into pages along one axis. A page ends between blocks, if there is a gap in its second half. */
function cut(extents: Extent[], size: number): Extent[] {
  const end = Math.max(0, ...extents.map(([, to]) => to)) + MARGIN;
  const gaps = extents
    .map(([from]) => from - MARGIN / 2)
    .filter((at) => !extents.some(([from, to]) => from < at && at < to));
  const pages: Extent[] = [];
  for (let start = -MARGIN; start < end; start = pages.at(-1)![1]) {
    const fitting = gaps.filter((at) => at > start + size / 2 && at <= start + size);
    pages.push([start, start + size >= end ? end : fitting.length > 0 ? Math.max(...fitting) : start + size]);
  }
  return pages;
}

function PrintedBlock({
  sheet,
  captions,
  block,
}: {
  sheet: Sheet;
  captions: Map<string, string>;
  block: SheetBlock;
}): ReactNode {
  const { x, y, width, height } = sheet.layout.boxes[block.address]!;
  return (
    <g transform={`translate(${x} ${y})`}>
      <rect {...{ width, height }} rx={6} />
      <path d={`M0 ${block.header - 2}H${width}`} stroke="var(--border-strong)" />
      <foreignObject {...{ width, height }}>
        <div className="printed-heading" style={{ height: block.header }}>
          <strong>{block.name}</strong>
          <div>
            {block.address} · {block.kind}
          </div>
          <div>{block.detail}</div>
        </div>
        {Array.from({ length: Math.max(block.inputs.length, block.outputs.length) }, (_, row) => {
          const [input, output] = [block.inputs[row], block.outputs[row]];
          return (
            <div key={row} className="printed-ports" style={{ height: BLOCK.row }}>
              <span className="truncate">
                {input && `${portName(input.label)} ${captions.get(input.address) ?? ''}`}
              </span>
              {input && sheet.late.has(input.address) && <span>(+1 s)</span>}
              <span className="grow" />
              {output?.address !== block.value && <span>{output && portName(output.label)}</span>}
            </div>
          );
        })}
      </foreignObject>
    </g>
  );
}
