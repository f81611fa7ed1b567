import type { ReactNode } from 'react';
import { FRAMINGS, type Controller, type LinkSettings } from '../../../core/controller';
import { formatDuration, parseDuration } from '../../../core/time';
import { schemeOf, setsItsLine } from '../../../core/via';
import { FormRow, NumberInput, Select, Switch } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { editController } from '../../state/points';
import { reconnect } from '../connect';
import { protocolOf, useUnit } from '../link';
import { usePlannedWay } from '../planned-way';

const BAUDS = [300, 600, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];
const MODES = [
  { value: false, label: 'Modbus RTU' },
  { value: true, label: 'Modbus ASCII' },
];
const options = <T,>(values: readonly T[]): { value: T; label: string }[] =>
  values.map((value) => ({ value, label: String(value) }));

export function LineCard({ controller }: { controller: Controller }): ReactNode {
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

  const scheme = usePlannedWay(controller)?.scheme ?? schemeOf(settings.via);
  const hasLine = scheme !== 'modbus-tcp';
  const isSetHere = setsItsLine(scheme, settings.dial);
  const setElsewhere = settings.dial
    ? 'Of the port that the modem is on.'
    : 'Set the device server to this baud rate and framing: raw TCP cannot.';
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
    <Card title="Line settings">
      {protocol.wire && (
        <FormRow label="Address" hint={!hasLine && 'The unit ID. Behind a gateway, it is the unit’s bus address.'}>
          <NumberInput
            {...{ disabled }}
            min={0}
            max={protocol.search?.max ?? 0xffff}
            value={settings.unit}
            onCommit={(value) => set('unit', value)}
          />
        </FormRow>
      )}
      {hasLine && (
        <>
          <FormRow label="Baud rate" hint={!isSetHere && setElsewhere}>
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
        </>
      )}
      {hasLine && protocol.search?.ascii && (
        <FormRow label="Mode" hint="Most units use RTU. ASCII often has 7 data bits.">
          <Select {...{ disabled }} value={settings.ascii} options={MODES} onChange={(value) => set('ascii', value)} />
        </FormRow>
      )}
      {(protocol.wire || scheme) && (
        <FormRow label="Time-out" hint={scheme && 'Also for making the connection.'}>
          {duration('timeout', 10)}
        </FormRow>
      )}
      {protocol.wire && (
        <>
          <FormRow label="Gap" hint="A pause between requests, for a slow unit.">
            {duration('gap', 0)}
          </FormRow>
          <FormRow label="Retries" hint="For reads. A write is sent again only if the unit says that it was busy.">
            <NumberInput min={0} max={10} value={settings.retries} onCommit={(value) => set('retries', value)} />
          </FormRow>
          {hasLine && (
            <FormRow label="Adapter echoes" hint="Some two-wire adapters hear what they send.">
              <Switch checked={settings.echo ?? false} onChange={(value) => set('echo', value)} />
            </FormRow>
          )}
        </>
      )}
    </Card>
  );
}
