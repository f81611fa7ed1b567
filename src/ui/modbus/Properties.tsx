import type { ReactNode } from 'react';
import { LONGEST_READ, type ModbusController } from '../../devices/modbus/model/controller';
import { FormRow, NumberInput, Switch } from '../controls/inputs/inputs';
import { editController } from '../state/points';

const SWITCHES = [
  {
    field: 'contiguousReads',
    label: 'Never read across a gap',
    hint: 'For a unit that refuses addresses with no point.',
  },
  {
    field: 'multipleWrites',
    label: 'Write with functions 15 and 16',
    hint: 'For a unit that lacks functions 05 and 06.',
  },
  { field: 'singleWrites', label: 'Write one register at a time', hint: 'For a unit that lacks function 16.' },
] as const;

export function Properties({ controller }: { controller: ModbusController }): ReactNode {
  const setMaxRead = (maxRead?: number): void =>
    editController(controller, 'Change the maximum read length', (draft) =>
      maxRead === undefined ? delete draft.maxRead : (draft.maxRead = maxRead),
    );
  return (
    <>
      <FormRow label="Maximum read length" hint="For a unit that refuses a long read, or answers it with zeros.">
        <NumberInput
          min={1}
          max={LONGEST_READ}
          units="registers"
          placeholder={String(LONGEST_READ)}
          value={controller.maxRead}
          onCommit={setMaxRead}
          onClear={setMaxRead}
        />
      </FormRow>
      {SWITCHES.map(({ field, label, hint }) => (
        <FormRow key={field} {...{ label, hint }}>
          <Switch
            checked={controller[field] ?? false}
            onChange={(on) => editController(controller, `Change "${label}"`, (draft) => (draft[field] = on))}
          />
        </FormRow>
      ))}
    </>
  );
}
