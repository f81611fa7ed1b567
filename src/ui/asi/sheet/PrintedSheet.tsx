import type { ReactNode } from 'react';
import type { AsiController } from '../../../devices/asi/controller';
import type { DiagramBlock } from '../../../studies/diagram';
import { BLOCK, portOffset, type Layout } from '../../../studies/layout';
import { constantAt, type Sheet } from './sheet';

/** A landscape page's height to its width, less the heading. */
const PAGE_SHAPE = 0.6;
const LEAST_WIDTH = 1200;
const MARGIN = 20;

interface Props {
  controller: AsiController;
  sheet: Sheet;
}

/** The sheet as drawings of a page each. */
export function PrintedSheet({ controller, sheet }: Props): ReactNode {
  const { layout, blocks, wires, late } = sheet;
  const width = Math.max(layout.width + 2 * MARGIN, LEAST_WIDTH);
  const cuts = pageCuts(layout, width * PAGE_SHAPE);
  return cuts.slice(1).map((bottom, page) => {
    const top = cuts[page]!;
    const here = blocks.filter(
      ({ address }) =>
        layout.boxes[address]!.y < bottom && layout.boxes[address]!.y + layout.boxes[address]!.height > top,
    );
    return (
      <div key={page} className="printed-sheet">
        <h2>
          {controller.name ?? controller.id} · wire sheet · page {page + 1} of {cuts.length - 1}
        </h2>
        <svg viewBox={`${-MARGIN} ${top} ${width} ${bottom - top}`}>
          {wires.map(({ id, to }) => (
            <path key={id} className="sheet-wire" d={layout.paths[id]} data-late={late.has(to.port)} />
          ))}
          {here.map((block) => (
            <PrintedBlock key={block.address} {...{ controller, sheet, block }} />
          ))}
        </svg>
      </div>
    );
  });
}

/** A page ends between blocks, if there is a gap in its lower half. */
function pageCuts({ boxes, height }: Layout, pageHeight: number): number[] {
  const all = Object.values(boxes);
  const gaps = all.map(({ y }) => y - 4).filter((y) => !all.some((box) => box.y < y && y < box.y + box.height));
  const cuts = [-MARGIN];
  for (let top = -MARGIN; top + pageHeight < height + MARGIN; top = cuts.at(-1)!) {
    const fitting = gaps.filter((y) => y > top + pageHeight / 2 && y <= top + pageHeight);
    cuts.push(fitting.length > 0 ? Math.max(...fitting) : top + pageHeight);
  }
  return [...cuts, height + MARGIN];
}

function PrintedBlock({ controller, sheet, block }: Props & { block: DiagramBlock }): ReactNode {
  const { x, y, width, height } = sheet.layout.boxes[block.address]!;
  return (
    <g transform={`translate(${x} ${y})`}>
      <rect {...{ width, height }} rx={6} />
      <path d={`M0 ${BLOCK.header - 2}H${width}`} stroke="var(--border-strong)" />
      <svg width={width - 4} height={height}>
        <text x={8} y={12} fontWeight={600} fontSize={13}>
          {block.name}
        </text>
        <text x={8} y={28}>
          {block.address} · {block.kind}
        </text>
        {block.inputs.map(({ address, label }, row) => (
          <text key={address} x={8} y={portOffset(row)}>
            {[label, constantAt(controller, address)].filter(Boolean).join(' = ')}
            {sheet.late.has(address) && ' (+1 s)'}
          </text>
        ))}
        {block.outputs.map(({ address, label }, row) => (
          <text key={address} x={width - 8} y={portOffset(row)} textAnchor="end">
            {label}
          </text>
        ))}
      </svg>
    </g>
  );
}
