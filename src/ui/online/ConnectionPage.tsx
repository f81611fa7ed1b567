import { Cable, Radio, Search, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { FRAMINGS, type Controller, type LinkSettings } from '../../core/controller';
import { describeIdentity } from '../../core/identity';
import { formatDuration, parseDuration } from '../../core/time';
import type { PortState } from '../../link/state';
import { Button } from '../controls/inputs/Button';
import { confirm } from '../controls/overlays/Dialog';
import { Checkbox, FormRow, NumberInput, Select, Switch } from '../controls/inputs/inputs';
import { Card, Columns, Page } from '../controls/layout';
import { Badge, Banner, Caveat } from '../controls/notices';
import { editController } from '../state/points';
import { attempt } from '../state/toasts';
import { disconnect, ensureOnline, reconnect, serve } from './connect';
import { findDevices } from './FindDevices';
import { link, protocolOf, useLink, useUnit } from './link';
import { isTroubled, STATUSES } from './marks';
import { AddPortButton, hasWebSerial, NO_WEB_SERIAL, usePorts } from './ports';
import { allowInferredWrites, ensureUnlocked } from './writing';
import './online.css';

const BAUDS = [300, 600, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];
const MODES = [
  { value: false, label: 'Modbus RTU' },
  { value: true, label: 'Modbus ASCII' },
];
const options = <T,>(values: readonly T[]): { value: T; label: string }[] =>
  values.map((value) => ({ value, label: String(value) }));

export default function ConnectionPage({ controller }: { controller: Controller }): ReactNode {
  const { id } = controller;
  const unit = useUnit(id);
  const protocol = protocolOf(controller);
  const tools = (
    <>
      {protocol?.search && (
        <Button icon={Search} onClick={() => attempt(() => findDevices(id))}>
          Find devices…
        </Button>
      )}
      <Button
        icon={unit ? Unplug : Cable}
        variant={unit ? undefined : 'primary'}
        onClick={() => attempt(() => (unit ? disconnect(id) : ensureOnline(id)))}
      >
        {unit ? 'Disconnect' : 'Connect'}
      </Button>
    </>
  );
  const status = unit && <Badge tone={isTroubled(unit.status) ? 'alarm' : 'online'}>{STATUSES[unit.status]}</Badge>;
  return (
    <Page
      title="Connection"
      subtitle={
        <>
          {id}
          {status}
        </>
      }
      tools={tools}
    >
      {!hasWebSerial() && <Banner tone="warning">{NO_WEB_SERIAL}</Banner>}
      <Columns>
        <LineSettings controller={controller} />
        <div className="stack">
          <UnitCard controller={controller} />
          {hasWebSerial() && <PortsCard />}
          {protocol?.wire && <SlaveSimulator id={id} />}
        </div>
      </Columns>
    </Page>
  );
}

function LineSettings({ controller }: { controller: Controller }): ReactNode {
  const { id } = controller;
  const protocol = protocolOf(controller)!;
  const defaults: LinkSettings = {
    baud: 9600,
    framing: '8N1',
    timeout: '1s',
    gap: '0s',
    retries: 1,
    echo: false,
    ascii: false,
    ...protocol.defaults(controller),
  };
  const settings = { ...defaults, ...controller.link };
  const unit = useUnit(id);

  /** Another address or line means another unit, so the link lets go, and is opened again on the same port. */
  async function set<K extends keyof LinkSettings>(key: K, value: LinkSettings[K]): Promise<void> {
    editController(id, `Change how ${id} is reached`, (draft) => {
      draft.link = { ...draft.link, [key]: value };
      if (value === defaults[key]) delete draft.link[key];
    });
    if (unit && ['unit', 'baud', 'framing', 'ascii'].includes(key)) await reconnect(id, unit);
  }

  const disabled = unit?.job !== undefined;
  const duration = (key: 'timeout' | 'gap', min: number): ReactNode => (
    <NumberInput
      units="ms"
      min={min}
      max={60_000}
      value={parseDuration(settings[key]!)}
      onCommit={(value) => set(key, formatDuration(value))}
    />
  );
  return (
    <Card title="Line">
      {protocol.wire && (
        <FormRow label="Address">
          <NumberInput
            {...{ disabled }}
            min={0}
            max={protocol.search?.max ?? 0xffff}
            value={settings.unit}
            onCommit={(value) => set('unit', value)}
          />
        </FormRow>
      )}
      <FormRow label="Baud rate">
        <Select
          {...{ disabled }}
          value={settings.baud}
          options={options(BAUDS)}
          onChange={(value) => set('baud', value)}
        />
      </FormRow>
      <FormRow label="Framing" hint="Data bits, parity (none, even or odd) and stop bits.">
        <Select
          {...{ disabled }}
          value={settings.framing}
          options={options(FRAMINGS)}
          onChange={(value) => set('framing', value)}
        />
      </FormRow>
      {protocol.search?.ascii && (
        <FormRow label="Mode" hint="Nearly all units speak RTU. An ASCII one often has 7 data bits.">
          <Select {...{ disabled }} value={settings.ascii} options={MODES} onChange={(value) => set('ascii', value)} />
        </FormRow>
      )}
      {protocol.wire && (
        <>
          <FormRow label="Time-out">{duration('timeout', 10)}</FormRow>
          <FormRow label="Gap" hint="Between requests. The protocol's own is always kept.">
            {duration('gap', 0)}
          </FormRow>
          <FormRow label="Retries" hint="For reads. A write is sent again only if the unit says that it was busy.">
            <NumberInput min={0} max={10} value={settings.retries} onCommit={(value) => set('retries', value)} />
          </FormRow>
          <FormRow label="Adapter echoes" hint="Some two-wire adapters hear what they send.">
            <Switch checked={settings.echo ?? false} onChange={(value) => set('echo', value)} />
          </FormRow>
        </>
      )}
    </Card>
  );
}

function UnitCard({ controller }: { controller: Controller }): ReactNode {
  const { id } = controller;
  const unit = useUnit(id);
  const { inferredWrites, listenOnly } = protocolOf(controller)!;
  if (!unit)
    return (
      <Card title="Unit">
        <p className="muted">Not connected. Connecting only reads: nothing is written until you unlock the unit.</p>
      </Card>
    );
  const allow = (allowed: boolean): Promise<unknown> =>
    allowed ? allowInferredWrites(id) : link().allowInferredWrites(id, false);
  return (
    <Card title="Unit">
      <p>
        {unit.identity ? describeIdentity(unit.identity) : controller.model}, on {unit.portName}
      </p>
      {!listenOnly && !unit.watching && (
        <FormRow
          label="Writing unlocked"
          hint="Until you disconnect, the adapter is unplugged, or ten minutes pass idle."
        >
          <Switch checked={unit.unlocked} onChange={(unlocked) => (unlocked ? ensureUnlocked(id) : link().lock(id))} />
        </FormRow>
      )}
      {inferredWrites && (
        <FormRow label="Inferred writes" aside={<Caveat kind="inferred" why={inferredWrites} />}>
          <Switch checked={unit.inferredWrites ?? false} onChange={allow} />
        </FormRow>
      )}
    </Card>
  );
}

function PortsCard(): ReactNode {
  const { ports, refresh } = usePorts();
  async function mark({ id, name }: PortState, marked: boolean): Promise<void> {
    const body = `Sending can disturb a fire network. Clear the mark only if ${name} is no longer wired to one.`;
    if (
      !marked &&
      !(await confirm({ title: 'Clear the listen-only mark?', body, action: 'Clear the mark', danger: true }))
    )
      return;
    await link().markListenOnly(id, marked);
    await refresh();
  }
  return (
    <Card title="Ports" tools={<AddPortButton onAdded={refresh} />}>
      {ports?.length === 0 && <p className="muted">No port yet. Plug in the serial adapter, then add its port.</p>}
      {ports?.map((port) => (
        <div key={port.id} className="row port-row">
          <span className="grow truncate">{port.name}</span>
          {port.users.length > 0 && <Badge tone="online">{port.users.join(', ')}</Badge>}
          <Checkbox
            label={`Listen-only: ${port.name}`}
            checked={port.listenOnly}
            onChange={(marked) => mark(port, marked)}
          >
            Listen-only
          </Checkbox>
        </div>
      ))}
    </Card>
  );
}

function SlaveSimulator({ id }: { id: string }): ReactNode {
  const served = useLink((state) => Object.hasOwn(state.served, id));
  const button = (
    <Button icon={Radio} onClick={() => attempt(() => (served ? link().stopServing(id) : serve(id)))}>
      {served ? 'Stop' : 'Start the slave simulator'}
    </Button>
  );
  return (
    <Card title="Slave simulator" tools={button}>
      <p className="muted">
        The simulated {id} answers a master, such as a SCADA system, with these line settings. Keep it off a line that
        has the real unit.
      </p>
    </Card>
  );
}
