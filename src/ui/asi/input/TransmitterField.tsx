import type { ReactNode } from 'react';
import { ANALOG, inputRows as R } from '../../../devices/asi/objects/input/rows';
import { describeTransmitter, transmitterOf } from '../../../devices/asi/objects/input/transmitter';
import { FormRow } from '../../controls/inputs/inputs';
import type { InstanceProps, SummaryColumn } from '../object-view';
import { TextCell } from '../TextCell';

const USUAL = [
  '4-20 mA, 0-2000 ppm',
  '4-20 mA, 0-100 %RH',
  '4-20 mA, 0-2.5 inWC',
  '4-20 mA, 0-100 psi',
  '0-5 V, 0-100 %',
];

export const TRANSMITTER_COLUMN: SummaryColumn = {
  header: 'Signal and range',
  key: 'transmitter',
  width: 230,
  cell: (instance) =>
    instance.get(R.type) === ANALOG && (
      <TransmitterInput instance={instance} label={`${instance.title} · Signal and range`} placeholder="" />
    ),
};

function TransmitterInput(props: InstanceProps & { label?: string; placeholder: string }): ReactNode {
  const transmitter = transmitterOf(props.instance);
  const value = transmitter ? describeTransmitter(transmitter) : '';
  return <TextCell name="transmitter" suggestions={USUAL} value={value} {...props} />;
}

export function TransmitterField({ instance }: InstanceProps): ReactNode {
  return (
    <FormRow
      data-transmitter
      label="Signal and range"
      hint="For a transmitter. The type, the conversion, the units and the counts follow."
    >
      <TransmitterInput instance={instance} placeholder={`Such as ${USUAL[0]}`} />
    </FormRow>
  );
}
