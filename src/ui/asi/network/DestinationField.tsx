import type { ReactNode } from 'react';
import { describeDestination, GLOBALS } from '../../../devices/asi/network/message';
import { systemSetting } from '../../../devices/asi/objects/system/system';
import { Field } from '../../controls/points/Field';
import { FormRow, Select } from '../../controls/inputs/inputs';
import type { InstanceProps } from '../object-view';
import { pointOf, setProperties } from '../Properties';
import { idOf, useStations } from './stations';

/** A destination, picked from the project's controllers, groups and the globals, or typed. */
export function DestinationField({ instance }: InstanceProps): ReactNode {
  const others = useStations().filter((station) => idOf(station) !== instance.memory.controller.id);
  const known = new Map<number, string>();
  for (const station of others) {
    for (const { address, name } of station.ports)
      if (address !== 0 && !known.has(address))
        known.set(address, name === 'system' ? idOf(station) : `${idOf(station)}, local port`);
    for (const key of ['groupAddress1', 'groupAddress2']) {
      const group = 256 * systemSetting(station.memory, key);
      if (group !== 0) known.set(group, describeDestination(group));
    }
  }
  for (const [address, label] of Object.entries(GLOBALS)) known.set(Number(address), label);
  return (
    <>
      <FormRow label="Send to">
        <Select
          value={instance.get('destination')}
          placeholder={instance.is('destination') ? 'Another address' : 'Choose'}
          options={[...known].map(([value, label]) => ({ value, label }))}
          onChange={(destination) => setProperties(instance, 'Change Destination', { destination })}
        />
      </FormRow>
      <Field
        point={pointOf(instance, 'destination')}
        label="Destination address"
        format={{ kind: 'number', min: 0, max: 0xffff }}
      />
    </>
  );
}
