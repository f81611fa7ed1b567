import { useEffect, useMemo, useRef, useState } from 'react';
import { memoize } from '../../../core/memoize';
import { decidingSetting } from '../../../devices/asi/analysis/deciding-setting';
import { changesInScan, scanOf } from '../../../devices/asi/analysis/renumbering';
import { lateness } from '../../../devices/asi/analysis/scan-order';
import { suspectedHandles } from '../../../devices/asi/definitions/suspects';
import { asi } from '../../../devices/asi/family';
import type { AsiController } from '../../../devices/asi/model/controller';
import type { Instance } from '../../../devices/asi/model/instance';
import { handleRows } from '../../../devices/asi/model/references';
import { find } from '../../../devices/asi/model/settings';
import { constantText } from '../../../devices/asi/objects/constants';
import {
  diagramOf,
  feeding,
  type Diagram,
  type DiagramBlock,
  type DiagramWire,
} from '../../../studies/diagram/diagram';
import { isHardToFollow, type Layout, type Room } from '../../../studies/diagram/layout';
import type { Service } from '../../../worker/services';
import { attempt } from '../../state/toasts';
import { startWorker, type Started } from '../../state/workers';
import { headerFor } from './lettering';

export interface SheetBlock extends DiagramBlock {
  header: number;
  /** Its deciding setting: the setpoint, the delay, the hours. */
  detail: string;
}

export interface Sheet extends Diagram {
  blocks: SheetBlock[];
  layout: Layout;
  /** The input ports that get last second's value. */
  late: ReadonlySet<string>;
  /** The block that it is narrowed to. */
  focus?: string;
}

/** Drawn only where something is wired to them. */
const BACKGROUND = ['SYS', 'CLK', 'UTL'];

/** The input ports that are raw words which only look like a handle. */
export const suspectedPorts = memoize(
  (controller: AsiController): ReadonlySet<string> => new Set(suspectedHandles(controller).map(({ reader }) => reader)),
);

const withSuspects: typeof asi = {
  ...asi,
  references: (controller, peers) => [
    ...asi.references(controller, peers),
    ...suspectedHandles(controller).map(({ reader, point }) => ({ reader, source: point })),
  ],
};

export const wholeDiagram = memoize((controller: AsiController): Diagram =>
  diagramOf(withSuspects, controller, [], ({ address, value }) => {
    const instance = find(controller, address)?.instance;
    if (!instance?.used || BACKGROUND.includes(instance.object.code)) return undefined;
    const second = instance.object.code === 'PID' ? [`${address}.binaryOutput`] : [];
    return { inputs: inputPorts(instance), outputs: [value ?? address, ...second] };
  }),
);

/** From this many blocks, a layout that is no longer wanted costs more than a new worker does. */
const SLOW_FROM = 100;

function withDetail(controller: AsiController, block: DiagramBlock): SheetBlock {
  const instance = find(controller, block.address)?.instance;
  const detail = instance ? decidingSetting(instance) : '';
  return { ...block, detail, header: headerFor(block.name, detail) };
}

/** A calculated point shows its variables up to the first free one. */
function inputPorts(instance: Instance): string[] {
  const rows = handleRows(instance);
  const count = instance.object.code === 'CAL' ? rows.findLastIndex((row) => instance.handle(row)) + 2 : rows.length;
  return rows.slice(0, count).map((row) => instance.addressOf(row));
}

/** Starts the caption that names a wire's source. */
export const FROM = '←';

/** By input port, what to write beside it: its constant, or the name of a source whose wire is hard to follow. */
export function captionsOf(controller: AsiController, { blocks, wires, layout }: Sheet): Map<string, string> {
  const captions = new Map<string, string>();
  for (const { address } of blocks.flatMap(({ inputs }) => inputs)) {
    const constant = constantAt(controller, address);
    if (constant) captions.set(address, `= ${constant}`);
  }
  for (const { from, to } of wires)
    if (isHardToFollow(layout.boxes[from.block]!, layout.boxes[to.block]!))
      captions.set(to.port, `${FROM} ${find(controller, from.block)?.instance.title ?? from.block}`);
  for (const port of suspectedPorts(controller)) captions.set(port, '?');
  return captions;
}

function constantAt(controller: AsiController, port: string): string | undefined {
  const { instance, row } = find(controller, port) ?? {};
  return instance && row?.kind === 'handle' ? constantText(instance, row) : undefined;
}

function lateWires(controller: AsiController, wires: readonly DiagramWire[]): DiagramWire[] {
  const isLate = lateness(scanOf(controller).order);
  return wires.filter(
    ({ from, to }) => changesInScan(controller, from.port) && isLate({ from: from.block, to: to.block }),
  );
}

/** Laid out in a worker, and only when the wiring or the room changes. Until a new layout arrives, the last sheet stays. */
export function useSheet(
  controller: AsiController,
  focus: string | undefined,
  room: Room | undefined,
): { sheet?: Sheet; busy: boolean } {
  const wanted = useMemo(() => {
    const whole = wholeDiagram(controller);
    const shown = focus ? feeding(whole, focus) : whole;
    const diagram = { ...shown, blocks: shown.blocks.map((block) => withDetail(controller, block)) };
    const late = new Set(lateWires(controller, diagram.wires).map(({ to }) => to.port));
    const ports = diagram.blocks.map(({ address, side, header, inputs, outputs }) => [
      address,
      side,
      header,
      [...inputs, ...outputs].map((port) => port.address),
    ]);
    return { ...diagram, late, focus, shape: JSON.stringify([focus, ports, diagram.wires]) };
  }, [controller, focus]);
  const [placed, setPlaced] = useState<Sheet & { shape: string }>();

  const worker = useRef<Started<Service<'layout'>>>(undefined);
  const stopWorker = (): void => {
    worker.current?.stop();
    worker.current = undefined;
  };
  useEffect(() => stopWorker, []);
  useEffect(() => {
    if (!room) return;
    const { api } = (worker.current ??= startWorker('layout', stopWorker));
    let pending = true;
    void attempt(async () => {
      const layout = await api.layOutToFit({ blocks: wanted.blocks, wires: wanted.wires }, room);
      if (pending) setPlaced({ ...wanted, layout });
      pending = false;
    });
    return () => {
      if (pending && wanted.blocks.length >= SLOW_FROM) stopWorker();
      pending = false;
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The shape stands for all that the layout depends on.
  }, [wanted.shape, room]);

  return useMemo(() => {
    const current = placed?.shape === wanted.shape;
    return { sheet: current ? { ...wanted, layout: placed.layout } : placed, busy: !current };
  }, [placed, wanted]);
}
