import type { ReactNode } from 'react';
import { hex } from '../../../core/value';
import { CODES } from '../../../devices/asi/model/catalog';
import type { Instance } from '../../../devices/asi/model/instance';
import {
  describeDestination,
  describeType,
  isTimeMessage,
  isToMany,
  MESSAGE_TYPES,
  OBJECT_WRITE,
  type Message,
} from '../../../devices/asi/network/message';
import { broadcastRows as R, messagesOf, STATIC_BYTES } from '../../../devices/asi/objects/broadcast';
import { systemSetting } from '../../../devices/asi/objects/system/system';
import { checksum, STX } from '../../../devices/asi/protocol/frames';
import { FormRow, Select } from '../../controls/inputs/inputs';
import { Card, Columns } from '../../controls/layout';
import { Caveat } from '../../controls/notices';
import { useInspect } from '../../state/simulation';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { Properties, Property, Readings, setProperties } from '../Properties';
import { DestinationField } from './DestinationField';
import { Routes } from './Routes';
import { idOf, useRoutes } from './stations';
import './network.css';

const WRITE_HEADER = ['Size', 'Object', 'Index', 'Attribute', 'Indexes', 'Attributes', 'Bytes', 'Framing'];

/** The manual's example of each message, as a start. */
const STARTERS: Readonly<Record<number, { bytes: number[]; dynamicCount: number }>> = {
  0x10: { bytes: [5], dynamicCount: 0 },
  0x12: { bytes: [3], dynamicCount: 0 },
  0x16: { bytes: [], dynamicCount: 2 },
  [OBJECT_WRITE]: { bytes: [2, 0x10, 2, 0, 1, 1, 2, 0x77], dynamicCount: 2 },
};

export function BroadcastView({ instance }: InstanceProps): ReactNode {
  const type = instance.get(R.messageType);
  const routes = useRoutes().filter(
    ({ station, sender }) => idOf(station) === instance.memory.controller.id && sender.address === instance.address,
  );
  const choose = (messageType: number): void => {
    const { bytes, dynamicCount } = STARTERS[messageType] ?? { bytes: [], dynamicCount: 0 };
    const fixed = Object.fromEntries(STATIC_BYTES.map((key, place) => [key, bytes[place] ?? 0]));
    setProperties(instance, 'Change the message', { messageType, staticCount: bytes.length, dynamicCount, ...fixed });
  };
  const picture = (
    <Card>
      <Readings instance={instance} names={['binaryTrigger', 'timer', 'broadcastNow']} />
      <Frame instance={instance} />
      {routes.length > 0 && <Routes routes={routes} />}
    </Card>
  );
  const content = (
    <Columns>
      <Properties
        instance={instance}
        title="When and where"
        names="type interval noGate anyChange trigger sense localBus"
      >
        <DestinationField instance={instance} />
      </Properties>
      <Card title="Message">
        <FormRow label="Start from">
          <Select
            value={type}
            placeholder="Another type"
            onChange={choose}
            options={Object.entries(MESSAGE_TYPES).map(([value, label]) => ({ value: Number(value), label }))}
          />
        </FormRow>
        {['messageType', 'dynamicCount', 'data', 'staticCount'].map((name) => (
          <Property key={name} {...{ instance, name }} />
        ))}
        {STATIC_BYTES.map((name, place) => (
          <Property
            key={name}
            {...{ instance, name }}
            label={type === OBJECT_WRITE ? WRITE_HEADER[place] : undefined}
          />
        ))}
      </Card>
    </Columns>
  );
  return <InstancePage {...{ instance, picture }} tabs={[{ label: 'Broadcast', content }]} />;
}

interface Part {
  label: string;
  /** `undefined` for a byte that is known only while it runs. */
  bytes: (number | undefined)[];
}

function partsOf(instance: Instance, { to, type, body }: Message, live: boolean): Part[] {
  const from = systemSetting(instance.memory, 'localBusAddress');
  const fixed = Math.min(instance.applies(R.staticCount) ? instance.get(R.staticCount) : 0, STATIC_BYTES.length);
  const known = live || !instance.target(R.data);
  const label = (place: number): string => {
    const name = (type === OBJECT_WRITE && WRITE_HEADER[place]) || `M${place + 1}`;
    return name === 'Object' ? (CODES[body[place]!] ?? name) : name;
  };
  const parts: Part[] = [
    { label: 'Start', bytes: [STX] },
    { label: `To ${describeDestination(to)}`, bytes: [to >> 8, to & 0xff] },
    { label: 'From', bytes: [from >> 8, from & 0xff] },
    { label: describeType(type), bytes: [type] },
    ...body.slice(0, fixed).map((byte, place) => ({ label: label(place), bytes: [byte] })),
    { label: 'Data', bytes: body.slice(fixed).map((byte) => (known ? byte : undefined)) },
    { label: 'The time, from the clock', bytes: isTimeMessage(type) ? [undefined] : [] },
  ];
  const all = parts.flatMap(({ bytes }) => bytes);
  const sum = all.every((byte) => byte !== undefined) ? checksum(all) : undefined;
  return [...parts.filter(({ bytes }) => bytes.length > 0), { label: 'Sum', bytes: [sum] }];
}

/** The bytes that it sends: with the data of this moment while it is simulated. */
function Frame({ instance }: InstanceProps): ReactNode {
  const live = useInspect<Message[]>(instance.address)?.[0];
  const message = live ?? messagesOf(instance)[0]!;
  return (
    <>
      <dl className="asi-frame" aria-label="The bytes that it sends">
        {partsOf(instance, message, !!live).map(({ label, bytes }, place) => (
          <div key={place}>
            <dt className="muted small">{label}</dt>
            <dd className="mono">{bytes.map((byte) => (byte === undefined ? '··' : hex(byte, 2))).join(' ')}</dd>
          </div>
        ))}
      </dl>
      <p className="muted small">
        Sent {isToMany(message.to) ? 'three times' : 'once'} on the local bus.{' '}
        <Caveat
          kind="inferred"
          why="The manual gives the message. The start byte and the sum are as in the one known capture."
        />
      </p>
    </>
  );
}
