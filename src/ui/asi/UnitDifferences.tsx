import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Instance } from '../../devices/asi/model/instance';
import { isGuessed, isLaidOut } from '../../devices/asi/model/object';
import type { Row } from '../../devices/asi/model/row';
import { Banner } from '../controls/notices';
import { PlaceLink } from '../controls/points/PointLink';
import { TRANSFER_PAGE } from '../online/pages';
import { useMode } from '../state/mode';
import { useSamples } from '../state/samples';
import type { InstanceProps } from './object-view';

const MOST_NAMED = 4;

export function fewOf(names: readonly string[]): string {
  return (
    names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '')
  );
}

/** Online, the settings that the unit is known to have otherwise than the project. */
export function useUnitDifferences(instance: Instance): Row[] {
  const compared = useMode() === 'online' && isLaidOut(instance.object);
  const rows = instance.object.properties.filter(
    (row) =>
      compared &&
      row.role === 'setting' &&
      row.kind !== 'text' &&
      instance.applies(row) &&
      !isGuessed(instance.object, row),
  );
  const samples = useSamples(rows.map((row) => joinAddress(instance.memory.controller.id, instance.addressOf(row))));
  return rows.filter((row, at) => samples[at]?.value !== undefined && samples[at].value !== instance.read(row));
}

/** A picture is drawn from the project's settings, so it must not pass for the unit's where those differ. */
export function UnitDifferences({ instance }: InstanceProps): ReactNode {
  const labels = useUnitDifferences(instance).map(({ label }) => label);
  if (labels.length === 0) return null;
  return (
    <Banner tone="warning" actions={<PlaceLink to={`@${TRANSFER_PAGE}`}>Compare</PlaceLink>}>
      <strong>The unit differs</strong> in {fewOf(labels)}. Pictures, names and units here follow the project.
    </Banner>
  );
}
