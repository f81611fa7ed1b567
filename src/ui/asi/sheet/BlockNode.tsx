import {
  Handle,
  Position,
  useViewportStore,
  type Edge,
  type EdgeProps,
  type Node,
  type NodeProps,
} from '@xyflow/react';
import { useContext, type MouseEvent, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { DiagramBlock, Port } from '../../../studies/diagram';
import { BLOCK } from '../../../studies/layout';
import { LiveValue } from '../../controls/points/LiveValue';
import { openMenu } from '../../controls/overlays/Menu';
import { SeverityIcon } from '../../controls/notices';
import { pointMenu } from '../../controls/points/pointMenu';
import { useFindings } from '../../state/findings';
import { useMode } from '../../state/mode';
import { ControllerScope } from '../../state/points';
import { useSample } from '../../state/samples';
import { useSheetSelection } from './selection';

interface InputPort extends Port {
  caption?: string;
  late: boolean;
}

export type BlockNodeType = Node<{
  block: DiagramBlock;
  inputs: InputPort[];
  wired: ReadonlySet<string>;
  enabled: boolean;
}>;
export type WireEdgeType = Edge<{ path: string; late: boolean; binary: boolean }>;

/** Below this zoom, text cannot be read, so the blocks show only their names and nothing is watched. */
const LEGIBLE = 0.35;

function useLegible(): boolean {
  return useViewportStore(({ transform }) => transform[2] >= LEGIBLE);
}

export function BlockNode({ data: { block, inputs, wired, enabled } }: NodeProps<BlockNodeType>): ReactNode {
  const id = useContext(ControllerScope);
  const finding = useFindings(({ byPlace }) => byPlace.get(`${id}/${block.place}`));
  const legible = useLegible();
  const live = useMode() !== 'edit' && legible;
  return (
    <div
      className="sheet-block"
      data-side={block.side}
      data-enabled={enabled}
      data-legible={legible}
      title={finding?.message}
    >
      <div className="sheet-heading" style={{ height: BLOCK.header }}>
        <div className="row">
          <strong className="grow truncate">{block.name}</strong>
          {finding && <SeverityIcon severity={finding.severity} />}
        </div>
        <div className="row muted">
          <span className="grow truncate">{enabled ? block.kind : 'Not enabled'}</span>
          {block.name !== block.address && block.address}
        </div>
      </div>
      {Array.from({ length: Math.max(inputs.length, block.outputs.length) }, (_, row) => {
        const [input, output] = [inputs[row], block.outputs[row]];
        return (
          <div key={row} className="sheet-ports" style={{ height: BLOCK.row }}>
            {input && <Input {...input} />}
            <span className="grow" />
            {output && (
              <Output {...output} main={output.address === block.value} wired={wired.has(output.address)} live={live} />
            )}
          </div>
        );
      })}
    </div>
  );
}

function Input({ address, label, caption, late }: InputPort): ReactNode {
  return (
    <>
      <Handle type="target" id={address} position={Position.Left} title={label} />
      <span className="truncate">
        {label.replace(/^(Input|Variable) /, '').replace(/ input$/, '')}
        {caption && <strong> {caption}</strong>}
      </span>
      {late && (
        <span className="sheet-late" title="Its source is calculated later in the scan, so this is last second's value">
          +1 s
        </span>
      )}
    </>
  );
}

/** The block's main value needs no label. A value stands on its wire, if it has one. */
function Output({
  address,
  label,
  main,
  wired,
  live,
}: Port & { main: boolean; wired: boolean; live: boolean }): ReactNode {
  const point = joinAddress(useContext(ControllerScope), address);
  const open = (event: MouseEvent): void => openMenu(event, pointMenu(point));
  return (
    <>
      {!main && <span className="truncate">{label.replace(/ output$/, '')}</span>}
      <Handle type="source" id={address} position={Position.Right} title={label} />
      {live && (
        <span className="sheet-value nopan" data-on-wire={wired} onClick={open} onContextMenu={open}>
          <LiveValue address={point} plain />
        </span>
      )}
    </>
  );
}

export function WireEdge({ data, source, target, sourceHandleId }: EdgeProps<WireEdgeType>): ReactNode {
  const id = useContext(ControllerScope);
  const sample = useSample(useLegible() && data?.binary ? joinAddress(id, sourceHandleId ?? '') : undefined);
  const traced = useSheetSelection((selection) => selection.includes(source) || selection.includes(target));
  return (
    <>
      <path
        className="sheet-wire"
        d={data?.path}
        data-late={data?.late}
        data-traced={traced}
        data-on={sample?.quality === 'good' && sample.value !== 0}
      />
      <path className="sheet-wire-grip" d={data?.path} />
    </>
  );
}
