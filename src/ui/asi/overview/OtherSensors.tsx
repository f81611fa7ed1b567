import { useState, type ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { Instance } from '../../../devices/asi/model/instance';
import { inputRows } from '../../../devices/asi/objects/input/rows';
import { Banner } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { TRANSFER_PAGE } from '../../online/pages';
import { useSamples } from '../../state/samples';
import { fewOf } from '../UnitDifferences';

const SENSOR_ROWS = [inputRows.type, inputRows.conversion, inputRows.units];

/**
 * A unit sends counts, which are shown in the project's units. So this names the inputs that it has set up otherwise.
 * To spare the line, a setting is read only until it is seen to agree.
 */
export function OtherSensors({ inputs }: { inputs: readonly Instance[] }): ReactNode {
  const [agreed, setAgreed] = useState<Readonly<Record<string, unknown>>>({});
  const open = inputs
    .filter(({ enabled }) => enabled)
    .flatMap((input) =>
      SENSOR_ROWS.filter((row) => input.has(row) && input.applies(row)).map((row) => ({
        title: input.title,
        address: joinAddress(input.memory.controller.id, input.addressOf(row)),
        wanted: input.read(row),
      })),
    )
    .filter(({ address, wanted }) => agreed[address] !== wanted);
  const samples = useSamples(open.map(({ address }) => address));
  const same = open.filter(({ wanted }, at) => samples[at]?.quality === 'good' && samples[at].value === wanted);
  if (same.length > 0) setAgreed({ ...agreed, ...Object.fromEntries(same.map((one) => [one.address, one.wanted])) });

  const others = open.filter(({ wanted }, at) => (samples[at]?.value ?? wanted) !== wanted);
  if (others.length === 0) return null;
  return (
    <Banner tone="warning" actions={<PlaceLink to={`@${TRANSFER_PAGE}`}>Compare</PlaceLink>}>
      <strong>The unit has another sensor or other units</strong> for{' '}
      {fewOf([...new Set(others.map(({ title }) => title))])}. Values are shown in the project’s units, so these may be
      wrong.
    </Banner>
  );
}
