import { ArrowUpRight, ChartLine, Copy, Eye, EyeOff, Hand, StickyNote, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Address } from '../../../core/address';
import type { Point } from '../../../core/point';
import { setNote } from '../../../project/edits';
import { findPoint } from '../../../project/points';
import type { Action } from '../../state/actions';
import { getExtensions } from '../../state/extensions';
import { useMode } from '../../state/mode';
import { setCharted, showPanel } from '../../state/panels';
import { goToPoint, setWatched } from '../../state/points';
import { edit, getProject } from '../../state/project';
import { sampleOf } from '../../state/samples';
import { forcePoint, releasePoint } from '../../state/simulation';
import { askText } from '../overlays/askText';
import { Dialog, showDialog } from '../overlays/Dialog';
import { FormRow } from '../inputs/inputs';
import type { MenuItem } from '../overlays/Menu';
import { ValueInput } from '../inputs/ValueInput';

/** What can be done with a point, wherever it is shown. Pass it to `openMenu`. */
export function pointMenu(given: Address): MenuItem[] {
  const project = getProject();
  const found = findPoint(project, given);
  if (!found) return [];
  const { address, controller, point } = found;
  const watched = project.watch?.includes(address) ?? false;
  const sample = sampleOf(given);
  const forcing: Action[] = [
    { label: 'Force…', icon: Hand, run: () => askToForce(given, point) },
    { label: 'Release', icon: Undo2, enabled: !!sample?.forced, run: () => releasePoint(address) },
  ];
  return [
    ...(useMode.getState() === 'simulate' && point.format.kind !== 'reference' ? forcing : []),
    ...getExtensions().flatMap((extension) => extension.pointMenu?.({ address, point }) ?? []),
    'separator',
    {
      label: watched ? 'Stop watching' : 'Watch',
      icon: watched ? EyeOff : Eye,
      run: () => setWatched(address, !watched),
    },
    { label: 'Chart', icon: ChartLine, run: () => chartPoint(address) },
    { label: 'Note…', icon: StickyNote, run: () => askForNote(address, point.name, controller.notes?.[point.address]) },
    'separator',
    { label: 'Go to its view', icon: ArrowUpRight, run: () => goToPoint(address) },
    { label: 'Copy the address', icon: Copy, run: () => navigator.clipboard.writeText(address) },
  ];
}

function chartPoint(address: Address): void {
  const chart = getExtensions().find((extension) => extension.chart)?.chart;
  if (chart) return chart(address);
  setCharted(address, true);
  showPanel('chart');
}

function askForNote(address: Address, name: string, initial: string | undefined): Promise<void> {
  return askText({
    title: `Note on ${name}`,
    label: 'Note',
    action: 'Save the note',
    multiline: true,
    initial,
    accept: (text) => edit('Change a note', (draft) => setNote(draft, address, text.trim())),
  });
}

async function askToForce(address: Address, point: Point): Promise<void> {
  await showDialog((close) => <ForceDialog {...{ address, point }} close={() => close()} />);
}

function ForceDialog({ address, point, close }: { address: Address; point: Point; close(): void }): ReactNode {
  const [value, setValue] = useState(sampleOf(address)?.value ?? 0);
  const run = async (): Promise<void> => {
    await forcePoint(address, value);
    close();
  };
  return (
    <Dialog title={`Force ${point.name}`} onClose={close} submit={{ label: 'Force', run }}>
      <FormRow label="Hold it at">
        <ValueInput format={point.format} value={value} onCommit={setValue} />
      </FormRow>
      <p className="muted">It holds in the simulation until you release it. No real unit is touched.</p>
    </Dialog>
  );
}
