import { ChartLine, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { splitAddress, type Address } from '../../../core/address';
import type { LocalTime } from '../../../core/time';
import { outputsOf } from '../../../studies/coverage';
import { nameOf } from '../../../studies/names';
import { Button, IconButton } from '../../controls/inputs/Button';
import { Chart } from '../../controls/charts/Chart';
import { Card, Page } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { PointPicker } from '../../controls/points/PointPicker';
import { NotConnected } from '../../online/LinkBanners';
import type { Action } from '../../state/actions';
import { useMode } from '../../state/mode';
import { usePanels } from '../../state/panels';
import { edit, useProject } from '../../state/project';
import { sourceTime } from '../../state/samples';
import { enterMode } from '../../state/switchMode';
import { attempt } from '../../state/toasts';
import { Cursors } from './Cursors';

const MOST_OUTPUTS = 24;
/** Milliseconds: the quickest scan. */
const CURSOR_STEP = 100;

/** It shows the points last charted, or else the project's watch list. */
export default function TrendsPage(): ReactNode {
  const project = useProject();
  const mode = useMode();
  const charted = usePanels((panels) => panels.charted);
  const [emptied, setEmptied] = useState(false);
  const [cursors, setCursors] = useState<LocalTime[]>([]);
  const addresses = charted.length > 0 || emptied ? charted : (project.watch ?? []);

  const show = (next: readonly Address[]): void => {
    usePanels.setState({ charted: [...new Set(next)] });
    setEmptied(next.length === 0);
  };
  const placeCursor = (time: LocalTime): void => setCursors([...cursors.slice(-1), time - (time % CURSOR_STEP)]);
  const outputs = outputsOf(project).map(({ address }) => address);
  const actions: Action[] = [
    { label: 'Put a cursor at the present', enabled: mode !== 'edit', run: () => placeCursor(sourceTime() ?? 0) },
    { label: 'Chart the watch list', enabled: !!project.watch?.length, run: () => show(project.watch ?? []) },
    { label: 'Chart the outputs', enabled: outputs.length > 0, run: () => show(outputs.slice(0, MOST_OUTPUTS)) },
    {
      label: 'Keep these points as the watch list',
      enabled: addresses.length > 0,
      run: () => edit('Change the watch list', (draft) => (draft.watch = [...addresses])),
    },
    { label: 'Clear the chart', enabled: addresses.length > 0, run: () => show([]) },
  ];
  const picker = (
    <div className="site-picker">
      <PointPicker
        label="Add a point to the trend"
        placeholder="Add a point"
        onPick={(added) => show([...addresses, added])}
      />
    </div>
  );

  return (
    <Page
      title="Trends"
      subtitle={{ edit: '', simulate: 'Simulated', online: 'Live', log: 'Logged' }[mode]}
      tools={picker}
      actions={actions}
    >
      {[...new Set(addresses.map((address) => splitAddress(address).controller))].map((id) => (
        <NotConnected key={id} id={id} />
      ))}
      <Card>
        {addresses.length === 0 ? (
          <Empty icon={ChartLine} title="Chart any points together">
            Type a point's name above, or click a value in any view and choose Chart.
          </Empty>
        ) : mode === 'edit' ? (
          <Empty
            icon={ChartLine}
            title="Nothing is running"
            actions={<Button onClick={() => attempt(() => enterMode('simulate'))}>Start the simulation</Button>}
          >
            Simulate or go online, to chart {addresses.map((address) => nameOf(project, address)).join(', ')}.
          </Empty>
        ) : (
          <Chart
            height={240}
            traces={addresses.map((address) => ({ address, label: nameOf(project, address) }))}
            cursors={cursors}
            onPick={placeCursor}
            tools={<span className="muted small">Drag to zoom. Click to put a cursor.</span>}
            legendTools={(address) => (
              <IconButton
                small
                icon={X}
                label={`Remove ${address}`}
                onClick={() => show(addresses.filter((other) => other !== address))}
              />
            )}
          />
        )}
      </Card>
      {mode !== 'edit' && addresses.length > 0 && cursors.length > 0 && (
        <Cursors addresses={addresses} cursors={cursors} onChange={setCursors} />
      )}
    </Page>
  );
}
