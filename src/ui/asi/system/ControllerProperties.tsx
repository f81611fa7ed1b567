import type { ReactNode } from 'react';
import type { AsiController } from '../../../devices/asi/model/controller';
import { portsOf } from '../../../devices/asi/network/ports';
import { programOf } from '../../../devices/asi/model/settings';
import { FormRow, Select, TextInput } from '../../controls/inputs/inputs';
import { editController } from '../../state/points';
import { useStations } from '../network/stations';
import type { ControllerProps } from '../object-view';

/** What the project knows of a controller, and the unit itself does not say. */
export function ControllerProperties({ controller }: ControllerProps): ReactNode {
  const memory = programOf(controller);
  const releases = Object.keys(memory.platform.model.firmware);
  const locals = portsOf(memory).slice(1);
  const buses = new Set(useStations().flatMap(({ ports }) => ports.flatMap(({ bus }) => bus || [])));
  const set = (field: 'firmware' | 'localBus' | 'localBus2', value: string): void =>
    editController<AsiController>(
      controller.id,
      `Change the ${field === 'firmware' ? field : 'local bus'}`,
      (draft) => {
        if (value) draft[field] = value;
        else delete draft[field];
      },
    );
  return (
    <>
      <FormRow label="Firmware" hint="What an earlier one lacks is hidden, and flagged where it is set.">
        <Select
          value={controller.firmware ?? releases[0]}
          options={releases.map((value, place) => ({ value, label: place === 0 ? `${value} (latest)` : value }))}
          onChange={(value) => set('firmware', value === releases[0] ? '' : (value ?? ''))}
        />
      </FormRow>
      {locals.map(({ name }, place) => {
        const field = name === 'local' ? 'localBus' : 'localBus2';
        const label = locals.length > 1 ? `Local bus ${place + 1}` : 'Local bus';
        return (
          <FormRow key={name} label={label} hint="Name it, and give that name as the bus of the controllers on it.">
            <TextInput
              value={controller[field] ?? ''}
              placeholder="Its own bus"
              suggestions={[...buses]}
              onCommit={(text) => set(field, text.trim())}
            />
          </FormRow>
        );
      })}
    </>
  );
}
