import { ReactFlowProvider } from '@xyflow/react';
import { Clock, Crosshair, Maximize2, Minimize2, Plus, Printer, Unlink, Workflow } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { counted } from '../../../core/counted';
import type { AsiController } from '../../../devices/asi/model/controller';
import { point } from '../../../devices/asi/model/points';
import { configure, find } from '../../../devices/asi/model/settings';
import { requireMember } from '../../../project/points';
import type { DiagramWire } from '../../../studies/diagram/diagram';
import { Button, IconButton } from '../../controls/inputs/Button';
import { Select } from '../../controls/inputs/inputs';
import { Page } from '../../controls/layout';
import { Badge, Empty, Progress } from '../../controls/notices';
import type { MenuItem } from '../../controls/overlays/Menu';
import { askToRemove } from '../../controls/points/askToRemove';
import { printView } from '../../controls/transfer';
import { editValues } from '../../state/meaning';
import { useMode } from '../../state/mode';
import { inspectPoint } from '../../state/panels';
import { usePreferences } from '../../state/preferences';
import { openPalette } from '../BlockPalette';
import { instanceActions } from '../instance-actions';
import { BesideSheet } from '../InstancePage';
import type { ControllerProps, InstanceProps } from '../object-view';
import { viewOf } from '../object-views';
import { Canvas } from './Canvas';
import { PrintedSheet } from './PrintedSheet';
import { showScanOrder } from './ScanOrder';
import { selectOnSheet, useSheetSelection } from './selection';
import { suspectedPorts, useSheet, wholeDiagram } from './sheet';
import { useRoom } from './useFraming';
import './sheet.css';

const CANVAS = '.react-flow';

export default function WireSheet({ controller }: ControllerProps): ReactNode {
  const { blocks, wires } = wholeDiagram(controller);
  const [narrowed, setFocus] = useState<string>();
  const focus = blocks.find(({ address }) => address === narrowed)?.address;
  const frame = useRef<HTMLDivElement>(null);
  const { sheet, busy } = useSheet(controller, focus, useRoom(frame));
  const wide = usePreferences(({ tree, inspector }) => !tree && !inspector);
  const mode = useMode();
  const selection = useSheetSelection();
  useEffect(() => () => selectOnSheet([]), []);

  const chosen = selection.filter((id) => blocks.some(({ address }) => address === id));
  const chosenWires = wires.filter(({ id, to }) => selection.includes(id) && !suspectedPorts(controller).has(to.port));
  const single = chosen.length === 1 ? find(controller, chosen[0]!)?.instance : undefined;
  const inHand = single && joinAddress(controller.id, single.address);
  useEffect(() => inspectPoint(inHand), [inHand]);
  const [wiring, setWiring] = useState(false);
  const focusOn = (selector: string): void => frame.current?.querySelector<HTMLElement>(selector)?.focus();
  // An editor that closes takes the focus with it.
  useEffect(() => () => void (inHand && document.activeElement === document.body && focusOn(CANVAS)), [inHand]);
  const add = (): Promise<void> => {
    setFocus(undefined);
    return openPalette(controller);
  };
  const actions: MenuItem[] = [
    {
      label: 'Show only what feeds this block',
      icon: Crosshair,
      enabled: !!single,
      run: () => setFocus(single?.address),
    },
    {
      label: 'Print the sheet…',
      icon: Printer,
      enabled: !busy,
      run: () => sheet && printView(<PrintedSheet {...{ controller, sheet }} />),
    },
    'separator',
    {
      label: 'Remove the wire',
      icon: Unlink,
      keys: 'Delete',
      enabled: chosenWires.length > 0,
      run: () => unwire(controller, chosenWires),
    },
    ...instanceActions(controller.id, chosen),
  ];
  const focuses = blocks.filter(({ side, address }) => side === 'output' || address === focus);
  const tools = (
    <>
      <div className="sheet-focus">
        <Select
          label="Show"
          value={focus}
          options={[
            { value: undefined, label: 'All blocks' },
            ...focuses.map(({ address, name }) => ({ value: address, label: `What feeds ${name}` })),
          ]}
          onChange={setFocus}
        />
      </div>
      <Button icon={Clock} onClick={() => showScanOrder(controller.id)}>
        Scan order
        {!!sheet?.late.size && <Badge>{counted(sheet.late.size, 'scan delay')}</Badge>}
      </Button>
      <Button icon={Plus} onClick={add}>
        Add block
      </Button>
      <IconButton
        icon={wide ? Minimize2 : Maximize2}
        label={wide ? 'Show the side panes' : 'Use the whole window'}
        onClick={() => usePreferences.setState({ tree: wide, inspector: wide })}
      />
    </>
  );
  return (
    <Page fill title="Wire sheet" {...{ tools, actions }}>
      <div ref={frame} className="sheet grow" aria-busy={busy} data-wiring={wiring}>
        <div className="sheet-canvas grow">
          {blocks.length === 0 ? (
            <Empty icon={Workflow} title="Nothing is programmed yet">
              Choose “Add block” for an input, some logic and an output. Then drag from a block’s right port to
              another’s left one, or type the source’s name in the block’s field.
            </Empty>
          ) : sheet ? (
            <ReactFlowProvider>
              <Canvas
                {...{ controller, sheet }}
                editing={!!single}
                onWiring={setWiring}
                onEnter={() => focusOn('.sheet-editor input')}
              />
            </ReactFlowProvider>
          ) : (
            <Progress label="Laying the sheet out" />
          )}
        </div>
        {single && <Editor key={single.address} instance={single} onEscape={() => focusOn(CANVAS)} />}
      </div>
      {suspectedPorts(controller).size > 0 && (
        <p className="muted small">
          A wire of short, thick dashes is raw words that look like a handle. Select the block that it leads to, to
          confirm it.
        </p>
      )}
      {mode === 'log' && (
        <p className="muted small">The values are the log’s, and the blocks and wires the project’s.</p>
      )}
      {mode === 'online' && (
        <p className="muted small">
          The values are the unit’s, and the blocks and wires the project’s. Select a block to check it against the
          unit.
        </p>
      )}
    </Page>
  );
}

/** The block's own page, narrowed. */
function Editor({ instance, onEscape }: InstanceProps & { onEscape(): void }): ReactNode {
  const { View } = viewOf(instance.memory, instance.object.code);
  // A field that is being typed in, and an open menu, have their own use for the key.
  const onKeyDown = ({ key, target }: KeyboardEvent): void => {
    if (key === 'Escape' && !(target as Element).closest('[data-keeps-escape], [role=menu]')) onEscape();
  };
  return (
    <section className="sheet-editor" aria-label="Selected block" onKeyDown={onKeyDown}>
      <BesideSheet value>
        <View instance={instance} />
      </BesideSheet>
    </section>
  );
}

async function unwire(controller: AsiController, wires: readonly DiagramWire[]): Promise<void> {
  const label = wires.length > 1 ? `Remove ${wires.length} wires` : 'Remove a wire';
  const clear = (draft: AsiController): void => wires.forEach(({ to }) => configure(draft, to.port, ''));
  const notice = `Nothing is wired to ${wires.map(({ to }) => point(controller, to.port)?.name).join(', ')} now.`;
  await askToRemove({
    label,
    recipe: (draft) => clear(requireMember(draft, controller.id)),
    cleared: wires.map(({ to }) => joinAddress(controller.id, to.port)),
    commit: (first) => editValues(controller, label, clear, { first, notice }),
  });
}
