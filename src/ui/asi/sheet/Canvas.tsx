import {
  Background,
  Controls,
  MiniMap,
  Panel,
  Position,
  ReactFlow,
  useReactFlow,
  useReactFlowStoreApi,
  type Connection,
  type EdgeChangeset,
  type NodeChangeset,
  type NodeHandle,
} from '@xyflow/react';
import { useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import type { AsiController } from '../../../devices/asi/model/controller';
import { point } from '../../../devices/asi/model/points';
import { handleTo } from '../../../devices/asi/model/references';
import { find } from '../../../devices/asi/model/settings';
import type { DiagramBlock } from '../../../studies/diagram/diagram';
import { BLOCK, portOffset } from '../../../studies/diagram/layout';
import { setSetting } from '../../state/points';
import { attempt } from '../../state/toasts';
import { BlockNode, WireEdge, type BlockNodeType, type WireEdgeType } from './BlockNode';
import { isArrow, neighbour } from './neighbour';
import { selectOnSheet, useSheetSelection } from './selection';
import { captionsOf, suspectedPorts, type Sheet } from './sheet';
import { LARGE_FROM, MAP, useFraming, ZOOM } from './useFraming';
import '@xyflow/react/dist/style.css';

const NODE_TYPES = { block: BlockNode };
const EDGE_TYPES = { wire: WireEdge };

interface CanvasProps {
  controller: AsiController;
  sheet: Sheet;
  /** The selected block's editor covers a part of the canvas. */
  editing: boolean;
  /** Enter was pressed, to edit the selected block. */
  onEnter(): void;
  /** A wire is being drawn, or no longer. */
  onWiring(wiring: boolean): void;
}

/** It is one tab stop, and the arrows move the selection: a large sheet renders only the blocks that are in view. */
export function Canvas({ controller, sheet, editing, onEnter, onWiring }: CanvasProps): ReactNode {
  const selection = useSheetSelection();
  const drawn = useMemo(
    () => ({ nodes: nodesOf(controller, sheet), edges: edgesOf(controller, sheet) }),
    [controller, sheet],
  );
  const { nodes, edges } = useMemo(() => {
    const mark = <T extends { id: string }>(one: T): T =>
      selection.includes(one.id) ? { ...one, selected: true } : one;
    return { nodes: drawn.nodes.map(mark), edges: drawn.edges.map(mark) };
  }, [drawn, selection]);
  const latest = sheet.blocks.find(({ address }) => address === selection.at(-1));
  const flow = useReactFlow();
  const { connectionStore, optionsStore } = useReactFlowStoreApi();
  useFraming(sheet, latest?.address, editing);

  /** Drops a wire that a click on a port began. Tells whether there was one. */
  function stopWiring(): boolean {
    const begun = connectionStore.getState().connectionClickStartHandle !== null;
    optionsStore.getState().updateConnectionClickStart(null);
    onWiring(false);
    return begun;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (event.target !== event.currentTarget || event.ctrlKey || event.altKey || event.metaKey) return;
    if (isArrow(key)) {
      const next = neighbour(sheet.layout.boxes, latest?.address, key)!;
      if (!latest && flow.getViewport().zoom < ZOOM.part) void flow.zoomTo(ZOOM.part);
      selectOnSheet([...(shiftKey ? selection.filter((id) => id !== next) : []), next]);
    } else if (key === 'Enter') onEnter();
    else if (key === 'Escape' && !stopWiring()) selectOnSheet([]);
    else if (key === '+' || key === '=') void flow.zoomIn();
    else if (key === '-') void flow.zoomOut();
    else return;
    event.preventDefault();
  }

  return (
    <ReactFlow
      {...{ nodes, edges, onKeyDown }}
      tabIndex={0}
      disableKeyboardA11y
      nodesFocusable={false}
      edgesFocusable={false}
      aria-label="Wire sheet"
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      onNodesChange={select}
      onEdgesChange={select}
      onConnect={(connection) => attempt(() => connect(controller, connection))}
      onConnectStart={() => onWiring(true)}
      onConnectEnd={() => onWiring(false)}
      onClickConnectStart={() => onWiring(true)}
      onClickConnectEnd={() => onWiring(false)}
      onPaneClick={stopWiring}
      onNodeClick={(event, { id }) => {
        stopWiring();
        // A block of a selected group, as a pattern's are, would otherwise leave the selection as it is.
        if (!event.ctrlKey && !event.metaKey && !event.shiftKey) selectOnSheet([id]);
      }}
      nodesDraggable={false}
      deleteKeyCode={null}
      onlyRenderVisibleElements={nodes.length > LARGE_FROM}
      minZoom={0.03}
      maxZoom={1.5}
      elevateEdgesOnSelect={false}
      elevateNodesOnSelect={false}
      panOnScroll
    >
      <Background />
      <Panel position="bottom-left" className="sheet-keys muted small">
        Arrows select · Shift adds · Enter edits · + and − zoom
      </Panel>
      <span className="visually-hidden" role="status">
        {latest && `${latest.name}, ${latest.kind}`}
      </span>
      <Controls position="bottom-left" orientation="horizontal" showInteractive={false} />
      {nodes.length > LARGE_FROM && <MiniMap pannable zoomable style={MAP} />}
    </ReactFlow>
  );
}

function select(changes: NodeChangeset<BlockNodeType> | EdgeChangeset<WireEdgeType>): void {
  const before = useSheetSelection.getState();
  const selected = new Set(before);
  for (const change of changes) if (change.type === 'select') selected[change.selected ? 'add' : 'delete'](change.id);
  if ([...selected].join() !== before.join()) selectOnSheet([...selected]);
}

function connect(controller: AsiController, { sourceHandle, targetHandle }: Connection): void {
  const handle = handleTo(controller, sourceHandle ?? '');
  if (!handle || !targetHandle || find(controller, targetHandle)?.row.kind !== 'handle')
    throw new InputError('No handle can join these two ports');
  setSetting(joinAddress(controller.id, targetHandle), handle);
}

function nodesOf(controller: AsiController, sheet: Sheet): BlockNodeType[] {
  const { blocks, layout, late } = sheet;
  const captions = captionsOf(controller, sheet);
  return blocks.map((block) => {
    const { x, y, width, height } = layout.boxes[block.address]!;
    const inputs = block.inputs.map((port) => ({
      ...port,
      caption: captions.get(port.address),
      late: late.has(port.address),
    }));
    const instance = find(controller, block.address)?.instance;
    return {
      ...{ id: block.address, type: 'block', position: { x, y }, width, height, measured: { width, height } },
      ariaRole: 'group',
      ariaLabel: `${block.name}, ${block.kind}`,
      handles: [...handlesOf(block, 'target'), ...handlesOf(block, 'source')],
      data: { block, inputs, enabled: !instance?.object.rows.enabled || instance.enabled },
    };
  });
}

/** Given beforehand, so that a wire can be drawn to a block that is out of view. */
function handlesOf(block: DiagramBlock, type: NodeHandle['type']): NodeHandle[] {
  const [position, x] = type === 'target' ? [Position.Left, 0] : [Position.Right, BLOCK.width];
  return block[type === 'target' ? 'inputs' : 'outputs'].map(({ address }, row) => ({
    id: address,
    type,
    position,
    x,
    y: portOffset(row, block),
  }));
}

function edgesOf(controller: AsiController, { wires, layout, late }: Sheet): WireEdgeType[] {
  return wires.map(({ id, from, to }) => {
    const source = point(controller, from.port);
    const suspected = suspectedPorts(controller).has(to.port);
    return {
      ...{ id, type: 'wire', source: from.block, sourceHandle: from.port, target: to.block, targetHandle: to.port },
      ariaLabel: `${suspected ? 'Possible wire' : 'Wire'} from ${source?.name ?? from.port} to ${point(controller, to.port)?.name}`,
      data: { path: layout.paths[id]!, late: late.has(to.port), suspected, binary: source?.format.kind === 'flag' },
    };
  });
}
