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
import type { Port } from '../../../studies/diagram/diagram';
import { BLOCK } from '../../../studies/diagram/layout';
import { SeverityIcon } from '../../controls/notices';
import { openMenu } from '../../controls/overlays/Menu';
import { LiveValue } from '../../controls/points/LiveValue';
import { pointMenu } from '../../controls/points/pointMenu';
import { useFindings } from '../../state/findings';
import { useMode } from '../../state/mode';
import { ControllerScope } from '../../state/points';
import { useSample } from '../../state/samples';
import { farSize, portName } from './lettering';
import { useSheetSelection } from './selection';
import { FROM, type SheetBlock } from './sheet';

interface InputPort extends Port {
  caption?: string;
  late: boolean;
}

export type BlockNodeType = Node<{
  block: SheetBlock;
  inputs: InputPort[];
  enabled: boolean;
}>;
export type WireEdgeType = Edge<{ path: string; late: boolean; suspected: boolean; binary: boolean }>;

/** Below the first zoom a block shows only what matters most, in larger letters. Below the second, nothing is watched. */
const ZOOM = { detailed: 0.68, legible: 0.3 };

function useLegible(): boolean {
  return useViewportStore(({ transform }) => transform[2] >= ZOOM.legible);
}

export function BlockNode({ data: { block, inputs, enabled }, height = 0 }: NodeProps<BlockNodeType>): ReactNode {
  const id = useContext(ControllerScope);
  const finding = useFindings(({ byPlace }) => byPlace.get(`${id}/${block.place}`));
  const far = useViewportStore(({ transform }) => transform[2] < ZOOM.detailed);
  const legible = useLegible();
  const live = useMode() !== 'edit' && legible;
  const mark = finding && <SeverityIcon severity={finding.severity} />;
  const kind = enabled ? block.kind : 'Not enabled';
  const about = (enabled && block.detail) || shortKind(kind);
  return (
    <div className="sheet-block" data-side={block.side} data-enabled={enabled} data-far={far} title={finding?.message}>
      {far ? (
        <div className="sheet-label" style={{ fontSize: farSize(block.name, about, height) }}>
          <strong>{block.name}</strong>
          <span className="muted">{about}</span>
          {mark}
        </div>
      ) : (
        <div className="sheet-heading" style={{ height: block.header }}>
          <strong>{block.name}</strong>
          <div className="row muted">
            <span className="grow truncate">{shortKind(kind)}</span>
            {block.name !== block.address && block.address}
          </div>
          {block.detail && <div className="sheet-detail">{block.detail}</div>}
          {mark}
        </div>
      )}
      <div className="sheet-rows" style={{ top: block.header }}>
        {Array.from({ length: Math.max(inputs.length, block.outputs.length) }, (_, row) => {
          const [input, output] = [inputs[row], block.outputs[row]];
          const main = output?.address === block.value;
          return (
            <div key={row} className="sheet-ports" style={{ height: BLOCK.row }}>
              {input && <Input {...input} />}
              <span className="grow" />
              {output && <Output {...output} main={main} live={live && !far} />}
            </div>
          );
        })}
      </div>
      {far && live && block.value && <PortValue address={block.value} />}
    </div>
  );
}

/** The block's shade already says that it is an input or an output. */
function shortKind(kind: string): string {
  return kind.replace(/^Output: | input$/, '').replace(/^./, (first) => first.toUpperCase());
}

/** A click on a port starts or ends a wire. It must not also select the block, whose editor would cover other ports. */
function keepFromBlock(event: MouseEvent): void {
  event.stopPropagation();
}

function Input({ address, label, caption, late }: InputPort): ReactNode {
  return (
    <>
      <span className="sheet-port" onClick={keepFromBlock}>
        <Handle type="target" id={address} position={Position.Left} title={label} />
      </span>
      {caption?.startsWith(FROM) ? (
        <span className="sheet-source" title={`${label} ${caption}`}>
          <span>{portName(label)}</span>
          <strong>{caption}</strong>
        </span>
      ) : (
        <span className="truncate">
          {portName(label)}
          {caption && <strong> {caption}</strong>}
        </span>
      )}
      {late && (
        <span className="sheet-late" title="Its source is calculated later in the scan, so this is last second's value">
          +1 s
        </span>
      )}
    </>
  );
}

/** The block's main value needs no label. */
function Output({ address, label, main, live }: Port & { main: boolean; live: boolean }): ReactNode {
  return (
    <>
      {!main && <span className="truncate">{portName(label)}</span>}
      <span className="sheet-port" onClick={keepFromBlock}>
        <Handle type="source" id={address} position={Position.Right} title={label} />
      </span>
      {live && <PortValue address={address} />}
    </>
  );
}

function PortValue({ address }: Pick<Port, 'address'>): ReactNode {
  const point = joinAddress(useContext(ControllerScope), address);
  const open = (event: MouseEvent): void => openMenu(event, pointMenu(point));
  return (
    <span className="sheet-value nopan" onClick={open} onContextMenu={open}>
      <LiveValue address={point} plain />
    </span>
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
        data-suspected={data?.suspected}
        data-traced={traced}
        data-on={sample?.quality === 'good' && sample.value !== 0}
      />
      <path className="sheet-wire-grip" d={data?.path} />
    </>
  );
}
