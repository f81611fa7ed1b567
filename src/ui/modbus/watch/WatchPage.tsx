import { Download, Ear, Eraser, Square } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { FRAMINGS, type LinkSettings } from '../../../core/controller';
import { formatLocalTime } from '../../../core/time';
import { NO_BUS_TO_WATCH, schemeOf } from '../../../core/via';
import type { ModbusController } from '../../../devices/modbus/model/controller';
import { MOST_FRAMES, type WatchQuery, type WatchReport } from '../../../devices/modbus/watch/session';
import { Button } from '../../controls/inputs/Button';
import { Select } from '../../controls/inputs/inputs';
import { Page } from '../../controls/layout';
import { Banner, Empty } from '../../controls/notices';
import { downloadTable } from '../../controls/tables/downloadTable';
import { Tabs } from '../../controls/Tabs';
import { disconnect, watchBus } from '../../online/connect';
import { link, linkSettingsOf, protocolOf, useLink } from '../../online/link';
import { editController, useController } from '../../state/points';
import { attempt } from '../../state/toasts';
import { usePoll } from '../../state/poll';
import { Frames, type FrameFilter } from './Frames';
import { PassingValues } from './PassingValues';
import { Units } from './Units';
import '../explore/explore.css';

const REFRESH = 400;
const FRAMES_SHOWN = 300;
/** With fewer bytes than this, it is too soon to blame the settings. */
const ENOUGH_NOISE = 40;
const MODES = [
  { value: false, label: 'RTU' },
  { value: true, label: 'ASCII' },
];

function ask(id: string, query: WatchQuery): Promise<WatchReport> {
  return link().command(id, query) as Promise<WatchReport>;
}

/** What another master and its units say to each other. It never sends. */
export function WatchPage({ controller: selected }: { controller: ModbusController }): ReactNode {
  // One watch serves every controller on its line.
  const watcher = useLink(({ units }) => Object.keys(units).find((id) => units[id]!.watching?.includes(selected.id)));
  const controller = useController<ModbusController>(watcher) ?? selected;
  const { id } = controller;
  const unit = useLink(({ units }) => (watcher ? units[watcher] : undefined));
  const [filter, setFilter] = useState<FrameFilter>({});
  const [inspected, setInspected] = useState<string>();
  const query = { ...filter, frames: FRAMES_SHOWN, passing: inspected };
  const isHearing = unit?.status === 'watching';
  const report = usePoll(
    isHearing ? JSON.stringify([id, unit.line]) : undefined,
    // The watch may end while a question is on its way, which is no failure.
    () => ask(id, query).catch(() => undefined),
    REFRESH,
    JSON.stringify(query),
  );

  const { baud = 9600, framing, ascii = false } = linkSettingsOf(controller);
  async function setLine(fields: LinkSettings): Promise<void> {
    editController(id, `Change how ${id} is reached`, (draft) => (draft.link = { ...draft.link, ...fields }));
    if (unit) await watchBus(id, unit.port);
  }
  const start = (
    <Button icon={Ear} variant="primary" onClick={() => attempt(() => watchBus(id))}>
      Start watching
    </Button>
  );
  const stop = (
    <Button icon={Square} onClick={() => attempt(() => disconnect(id))}>
      Stop watching
    </Button>
  );
  const actions = [
    { label: 'Export the frames', icon: Download, enabled: isHearing, run: () => exportFrames(id, filter) },
    {
      label: 'Clear the frames and counts',
      icon: Eraser,
      enabled: isHearing,
      run: () => ask(id, { clear: true, frames: 0 }),
    },
  ];
  const bauds = [...new Set([...protocolOf(controller)!.search!.bauds, baud])];

  if (schemeOf(controller.link?.via) === 'modbus-tcp')
    return (
      <Page fill title="Watch the bus">
        <Empty icon={Ear} title={`${id} is reached by Modbus TCP`}>
          {NO_BUS_TO_WATCH}, by a serial port or a device server. Choose that on the Connection page.
        </Empty>
      </Page>
    );
  return (
    <Page fill title="Watch the bus" subtitle={unit?.portName} tools={unit && stop} actions={actions}>
      <div className="row wrap register-tools">
        <Select
          label="Baud rate"
          value={baud}
          options={bauds.map((value) => ({ value, label: `${value} baud` }))}
          onChange={(chosen) => setLine({ baud: chosen })}
        />
        <Select
          label="Framing"
          value={framing}
          options={FRAMINGS.map((value) => ({ value, label: value }))}
          onChange={(chosen) => setLine({ framing: chosen })}
        />
        <Select label="Mode" value={ascii} options={MODES} onChange={(chosen) => setLine({ ascii: chosen })} />
        <span className="grow" />
        {report && (
          <span className="muted">
            {report.bytes} bytes heard, {report.noiseBytes} of them noise · {Math.round(100 * report.load)} % busy
          </span>
        )}
      </div>
      {!unit && (
        <Empty icon={Ear} title="Listen to a bus that has a master" actions={start}>
          Wire the adapter beside the units, and set the bus's baud rate and framing. You see each request with its
          reply, and the values that pass. Fieldbench sends nothing.
        </Empty>
      )}
      {unit && !isHearing && <Empty title="The adapter is unplugged">The watch starts afresh when it is back.</Empty>}
      {report && report.noiseBytes >= ENOUGH_NOISE && report.noiseBytes > report.bytes / 2 && (
        <Banner tone="warning">
          Most of what passes is not Modbus {ascii ? 'ASCII' : 'RTU'} at {baud} {framing}. Try another baud rate,
          framing or mode, or A and B the other way round.
        </Banner>
      )}
      {report && (
        <Tabs
          fill
          tabs={[
            { label: 'Frames', content: <Frames {...{ report, filter }} onFilter={setFilter} /> },
            {
              label: 'Units',
              mark: <span className="muted">{report.units.length}</span>,
              content: <Units {...{ report, controller }} />,
            },
            {
              label: 'Values',
              content: <PassingValues {...{ report, controller, inspected }} onInspect={setInspected} />,
            },
          ]}
        />
      )}
    </Page>
  );
}

async function exportFrames(id: string, filter: FrameFilter): Promise<void> {
  const { frames } = await ask(id, { ...filter, frames: MOST_FRAMES });
  await downloadTable('bus.csv', [
    ['Time', 'Unit', 'Request', 'Reply', 'Reply time (ms)', 'Request bytes', 'Reply bytes'],
    ...frames
      .toReversed()
      .map(({ time, unit = null, request, reply, replyTime, requestBytes, replyBytes }) => [
        formatLocalTime(Math.round(time)).replace('T', ' '),
        unit,
        request,
        reply,
        replyTime === undefined ? null : Math.round(replyTime),
        requestBytes,
        replyBytes,
      ]),
  ]);
}
