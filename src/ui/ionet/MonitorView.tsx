import { Activity } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatBytes } from '../../core/bytes';
import { settingsOf } from '../../core/link-settings';
import type { InputState } from '../../devices/ionet/language/syntax';
import type { IonetController } from '../../devices/ionet/model/controller';
import { stationAt } from '../../devices/ionet/model/references';
import { CONTROL, describeControl, STAND_IN } from '../../devices/ionet/protocol/frames';
import { SHOW_ALL, type Entry, type Filter, type HeardStation, type Show } from '../../devices/ionet/protocol/monitor';
import { ionetProtocol, WIRING_ADVICE } from '../../devices/ionet/protocol/protocol';
import { counted } from '../controls/counted';
import { Button } from '../controls/inputs/Button';
import { Select, Switch } from '../controls/inputs/inputs';
import { Page } from '../controls/layout';
import { Badge, Banner, Caveat, Empty } from '../controls/notices';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { disconnect, ensureOnline } from '../online/connect';
import { useLink } from '../online/link';
import { useMode } from '../state/mode';
import { useProject } from '../state/project';
import { attempt } from '../state/toasts';
import { askCodes, BIT_PAIRS } from './InputCodes';
import { neighboursOf, type ViewProps } from './places';
import { useMonitor } from './useMonitor';

const SHOWS: { value: Show; label: string }[] = [
  { value: 'all', label: 'All messages' },
  { value: 'different', label: 'Different from the last' },
  { value: 'changes', label: 'Changes of state only' },
  { value: 'none', label: 'Nothing' },
];

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(2);

export default function MonitorView({ controller }: ViewProps): ReactNode {
  const mode = useMode();
  const network = [controller, ...neighboursOf(useProject(), controller)];
  // One port hears the whole network, whichever of its controllers it was opened for.
  const onlineId = useLink(({ units }) => network.find(({ id }) => Object.hasOwn(units, id))?.id);
  const online = mode === 'online' ? network.find(({ id }) => id === onlineId) : undefined;
  const [filter, setFilter] = useState(SHOW_ALL);
  const [held, setHeld] = useState<Entry[]>();
  const monitor = useMonitor((online ?? controller).id, filter);
  const change = (changed: Partial<Filter>): void => setFilter({ ...filter, ...changed });
  const clear = (): void => {
    monitor.clear();
    setHeld(held && []);
  };

  if (mode !== 'simulate' && !online)
    return (
      <Empty icon={Activity} title="The monitor shows the network’s messages">
        Start the simulation, or go online to listen to a real network. Fieldbench never sends on it. {WIRING_ADVICE}
      </Empty>
    );

  const codes = online ? online.inputCodes : STAND_IN.codes;
  const nameOf = (address: number): string => `${address} ${stationAt(network, address)?.id ?? ''}`;
  const stationColumns: Column<HeardStation>[] = [
    { header: 'Station', width: 100, cell: ({ address }) => nameOf(address) },
    {
      header: 'Show',
      width: 170,
      cell: ({ address }) => (
        <Select
          label={`Messages shown from station ${address}`}
          value={filter.stations[address] ?? filter.show}
          options={SHOWS}
          onChange={(show) => change({ stations: { ...filter.stations, [address]: show } })}
        />
      ),
    },
    { header: 'Last heard at (s)', width: 118, align: 'end', cell: ({ time }) => seconds(time) },
    {
      header: codes ? 'Inputs 1-32: Normal, Alarm, Short, Open' : 'Inputs 1-32, as bit pairs',
      cell: ({ inputs }) => <Mono small={!codes} text={inputs ? statusText(inputs, codes) : ''} />,
    },
  ];
  const columns: Column<Entry>[] = [
    { header: 'Time (s)', width: 100, align: 'end', cell: ({ time }) => seconds(time) },
    ...(filter.rawBytes
      ? []
      : ([
          { header: 'From', width: 90, cell: ({ frame }) => frame && frame.check !== 'bad' && nameOf(frame.source) },
          { header: 'Message', cell: (entry) => <Message entry={entry} codes={codes} /> },
        ] satisfies Column<Entry>[])),
    {
      header: 'Bytes',
      width: filter.rawBytes ? undefined : 345,
      cell: ({ bytes }) => <Mono text={formatBytes(bytes)} />,
    },
  ];

  return (
    <Page
      fill
      title="Monitor"
      subtitle={
        online ? (
          <Badge tone="online">Listening only</Badge>
        ) : (
          <Caveat
            kind="stand-in"
            why="The CRC, the input codes and the zone data are not documented. These are our own."
          />
        )
      }
      tools={
        <>
          <span role="status" aria-live="off">
            {counted(monitor.frames, 'frame')}
            {monitor.crc && (
              <>
                , <b>{monitor.badCrcs}</b> with a bad CRC
              </>
            )}
          </span>
          <Button onClick={clear}>Clear</Button>
        </>
      }
    >
      {online && <BaudBanner {...{ online, network }} />}
      {online && (
        <Banner
          actions={<Button onClick={() => attempt(() => askCodes(network, online))}>Name the input codes…</Button>}
        >
          {monitor.crc ? `The CRC is ${monitor.crc.name}.` : 'No usual CRC fits yet, so the frames are unchecked.'}{' '}
          {!codes && 'Inputs show as raw bit pairs.'} {monitor.frames === 0 && WIRING_ADVICE}
        </Banner>
      )}
      <div className="row wrap ionet-options">
        <Select
          label="Messages shown"
          value={filter.show}
          options={SHOWS}
          onChange={(show) => change({ show, stations: {} })}
        />
        <Switch checked={filter.rawBytes} onChange={(rawBytes) => change({ rawBytes })}>
          Raw bytes
        </Switch>
        <Switch checked={held !== undefined} onChange={(hold) => setHeld(hold ? [...monitor.entries] : undefined)}>
          Hold
        </Switch>
        <Switch checked={filter.paused} onChange={(paused) => change({ paused })}>
          Discard
        </Switch>
      </div>
      <DataTable
        label="Stations heard"
        rows={[...monitor.stations.values()].sort((a, b) => a.address - b.address)}
        columns={stationColumns}
        rowKey={({ address }) => String(address)}
        maxHeight={170}
        empty={<p className="muted">No station has been heard yet.</p>}
      />
      <DataTable
        fill
        label="Messages, newest first"
        rows={(held ?? monitor.entries).toReversed()}
        columns={columns}
        rowKey={({ id }) => String(id)}
        empty={
          <Empty title="No messages">
            {online && monitor.frames === 0
              ? 'Check the wiring and the baud rate. Raw bytes shows whether anything comes at all.'
              : 'None has come that the filters let through.'}
          </Empty>
        }
      />
    </Page>
  );
}

/** An edit in Setup does not move the port that is open. */
function BaudBanner({ online, network }: { online: IonetController; network: IonetController[] }): ReactNode {
  const units = useLink(({ units }) => units);
  const unit = units[online.id];
  const { baud } = settingsOf(online, ionetProtocol);
  if (!unit || unit.line.baud === baud) return null;
  const ids = network.flatMap(({ id }) => (units[id]?.port === unit.port ? id : []));
  const reopen = async (): Promise<void> => {
    await disconnect(...ids);
    for (const id of new Set([online.id, ...ids])) await ensureOnline(id, unit.port);
  };
  return (
    <Banner tone="warning" actions={<Button onClick={() => attempt(reopen)}>Reconnect</Button>}>
      The port is open at {unit.line.baud} baud, but {online.id} is now set to {baud}.
    </Banner>
  );
}

function Mono({ text, small }: { text: string; small?: boolean }): ReactNode {
  return (
    <span className={`mono truncate ${small ? 'ionet-pairs' : ''}`} title={text}>
      {text}
    </span>
  );
}

function stateText(pair: number, codes: InputState[] | undefined): string {
  return (codes ?? BIT_PAIRS)[pair]!;
}

function statusText(inputs: number[], codes: InputState[] | undefined): string {
  const gapAfter = (at: number): string => (codes ? (at % 8 === 7 ? ' ' : '') : at === 15 ? '\n' : ' ');
  return inputs.map((pair, at) => stateText(pair, codes) + gapAfter(at)).join('');
}

function Message({ entry: { frame, changed }, codes }: { entry: Entry; codes?: InputState[] }): ReactNode {
  if (!frame) return null;
  const { check, control, destination, inputs, zones } = frame;
  if (check === 'bad') return <Badge tone="alarm">Bad CRC</Badge>;
  const changes = inputs && changed?.map((number) => `I${number} ${stateText(inputs[number - 1]!, codes)}`).join(', ');
  const data = changes || (inputs ? 'inputs' : zones && `zones of panel ${zones.panel}`);
  const to = control === CONTROL.broadcast ? '' : ` to ${destination}`;
  const text = [describeControl(control) + to, data, check === 'unchecked' && 'unchecked'].filter(Boolean).join(' · ');
  return (
    <span className="truncate" title={text}>
      {changes ? <b>{text}</b> : text}
    </span>
  );
}
