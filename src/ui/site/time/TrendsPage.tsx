import { ChartLine, FileClock, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { splitAddress, type Address } from '../../../core/address';
import { HOUR } from '../../../core/time';
import { findPoint } from '../../../project/points';
import { outputsOf } from '../../../studies/coverage';
import { nameOf } from '../../../studies/names';
import { Chart } from '../../controls/charts/Chart';
import { useCanChart } from '../../controls/charts/useCanChart';
import { Button, IconButton } from '../../controls/inputs/Button';
import { Card, Page } from '../../controls/layout';
import { Banner, Empty } from '../../controls/notices';
import { PointPicker } from '../../controls/points/PointPicker';
import { NotConnected } from '../../online/LinkBanners';
import type { Action } from '../../state/actions';
import { useLoggedPoints } from '../../state/log';
import { useMode } from '../../state/mode';
import { edit, useProject } from '../../state/project';
import { sourceTime, useSourceCount } from '../../state/samples';
import { enterMode } from '../../state/switchMode';
import { attempt } from '../../state/toasts';
import { pickLog } from '../log/open';
import { Cursors } from './Cursors';
import { setTrend, useTrends } from './trends';

const MOST_AT_ONCE = 24;
const FIRST_OF_A_LOG = 8;
/** Milliseconds: the quickest scan. */
const CURSOR_STEP = 100;
const SUBTITLES = { edit: '', simulate: 'Simulated', online: 'Live', log: 'Logged' };

/** It shows the project's own set of points, which starts as the watch list. */
export default function TrendsPage(): ReactNode {
  const project = useProject();
  const mode = useMode();
  const source = useSourceCount();
  const { cursors, visit } = useTrends();
  const logged = [...useLoggedPoints().keys()];
  const canChart = useCanChart();
  const fits = (address: Address): boolean => {
    const found = findPoint(project, address);
    return !!found && canChart(found);
  };
  const kept = project.trend ?? project.watch ?? [];
  const chosen = visit?.addresses ?? kept;
  const isLogsOwn = mode === 'log' && !visit && project.trend?.length !== 0 && !kept.some(fits);
  const addresses = isLogsOwn ? logged.filter(fits).slice(0, FIRST_OF_A_LOG) : chosen.filter(fits);
  const leftOut = chosen.filter((address) => !fits(address) && findPoint(project, address));

  // What cannot be charted just now stays in the set.
  const show = (next: readonly Address[]): void =>
    visit
      ? useTrends.setState({ visit: { ...visit, addresses: [...new Set(next)] } })
      : setTrend([...chosen.filter((address) => !fits(address) || next.includes(address)), ...next]);
  const setCursors = (times: number[]): void => useTrends.setState({ cursors: times });
  const placeCursor = (time: number): void =>
    setCursors([...cursors.slice(-1), mode === 'log' ? time : time - (time % CURSOR_STEP)]);
  const chartAll = (label: string, all: readonly Address[]): Action => ({
    label,
    enabled: all.some(fits),
    run: () => setTrend(all.filter(fits).slice(0, MOST_AT_ONCE)),
  });
  const actions: Action[] = [
    {
      label: mode === 'log' ? 'Put a cursor at the moment shown' : 'Put a cursor at the present',
      enabled: mode !== 'edit',
      run: () => placeCursor(sourceTime() ?? 0),
    },
    { label: 'Chart the watch list', enabled: !!project.watch?.length, run: () => setTrend(project.watch ?? []) },
    chartAll(
      'Chart the outputs',
      outputsOf(project).map(({ address }) => address),
    ),
    chartAll('Chart the log’s points', logged),
    {
      label: 'Keep these points as the watch list',
      enabled: addresses.length > 0,
      run: () => edit('Change the watch list', (draft) => (draft.watch = [...addresses])),
    },
    { label: 'Clear the chart', enabled: chosen.length + addresses.length > 0, run: () => setTrend([]) },
  ];
  const tools = (
    <>
      <div className="site-picker">
        <PointPicker
          label="Add a point to the trend"
          placeholder={mode === 'log' ? 'Add a logged point' : 'Add a point'}
          filter={canChart}
          onPick={(added) => show([...addresses, added])}
        />
      </div>
      <Button icon={FileClock} onClick={() => attempt(pickLog)}>
        Open a log file…
      </Button>
    </>
  );
  const names = (list: readonly Address[]): string => list.map((address) => nameOf(project, address)).join(', ');

  return (
    <Page title="Trends" subtitle={SUBTITLES[mode]} tools={tools} actions={actions}>
      {[...new Set(addresses.map((address) => splitAddress(address).controller))].map((id) => (
        <NotConnected key={id} id={id} />
      ))}
      {visit && <VisitBanner addresses={visit.addresses} />}
      <Card>
        {addresses.length === 0 ? (
          <Empty icon={ChartLine} title="Chart any points together">
            Type a point's name above, or click a value in any view and choose Add to Trends.
          </Empty>
        ) : mode === 'edit' ? (
          <Empty
            icon={ChartLine}
            title="Nothing is running"
            actions={<Button onClick={() => attempt(() => enterMode('simulate'))}>Start the simulation</Button>}
          >
            Simulate, go online or open a log, to chart {names(addresses)}.
          </Empty>
        ) : (
          <Chart
            key={`${source} ${visit?.key}`}
            height={240}
            span={mode === 'log' ? Infinity : HOUR}
            zoom={visit?.range}
            traces={addresses.map((address) => ({ address, label: nameOf(project, address) }))}
            cursors={cursors}
            onPick={placeCursor}
            tools={<span className="muted small truncate">Drag to zoom. Click to place a cursor.</span>}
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
        {leftOut.length > 0 && (
          <p className="muted small">
            {mode === 'log' ? 'Not in this log' : mode === 'online' ? 'Cannot be read online' : 'Cannot be charted'}:{' '}
            {names(leftOut)}.
          </p>
        )}
      </Card>
      {mode !== 'edit' && addresses.length > 0 && cursors.length > 0 && (
        <Cursors addresses={addresses} cursors={cursors} onChange={setCursors} />
      )}
    </Page>
  );
}

function VisitBanner({ addresses }: { addresses: readonly Address[] }): ReactNode {
  const actions = (
    <>
      <Button small onClick={() => setTrend(addresses)}>
        Keep these points
      </Button>
      <Button small onClick={() => useTrends.setState({ visit: undefined })}>
        Show the saved points
      </Button>
    </>
  );
  return <Banner actions={actions}>This is not the project’s saved set of points.</Banner>;
}
