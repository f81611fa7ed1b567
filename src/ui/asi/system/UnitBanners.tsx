import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import { suspectedHandles } from '../../../devices/asi/definitions/suspects';
import { disableRows, systemOf } from '../../../devices/asi/objects/system/system';
import { unnamedCodes } from '../../../devices/asi/model/select-codes';
import { programOf } from '../../../devices/asi/model/settings';
import { counted } from '../../controls/counted';
import { Banner } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import { isOfUnit, useMode } from '../../state/mode';
import { useSample, useSamples } from '../../state/samples';
import type { ControllerProps } from '../object-view';

/** What anyone who looks at the controller should know first. Online, the link has a banner for each disable flag. */
export function UnitBanners({ controller }: ControllerProps): ReactNode {
  const system = systemOf(programOf(controller));
  const mode = useMode();
  const rows = disableRows(system);
  const live = useSamples(
    mode !== 'online' ? rows.map((row) => joinAddress(controller.id, system.addressOf(row))) : [],
  );
  const disabled = rows.filter((row, place) => live[place]?.value ?? (!isOfUnit(mode) && system.is(row)));
  const synchronized = useSample(isOfUnit(mode) ? joinAddress(controller.id, 'SYS-00.synchronized') : undefined);
  const unnamed = unnamedCodes(controller).size;
  const used = programOf(controller)
    .all()
    .filter((instance) => instance.used && instance.object.fidelity === 'raw');
  const raw = [...new Set(used.map(({ object }) => object.title))];
  const suspects = suspectedHandles(controller).length;
  return (
    <>
      {disabled.map((row) => (
        <Banner key={row.key} tone="warning">
          <strong>{row.label}</strong> is set. {row.help}
        </Banner>
      ))}
      {synchronized?.value === 0 && (
        <Banner tone="warning">
          <strong>The unit’s clock is not synchronised</strong>, so its schedules cannot be trusted. The message that
          sets the time is not known: set it from a time keeper or with the vendor’s tool.
        </Banner>
      )}
      {unnamed > 0 && (
        <Banner tone="warning" actions={<PlaceLink to="selects">Name {counted(unnamed, 'code')}</PlaceLink>}>
          What is read through a select code with no name is not simulated.
        </Banner>
      )}
      {raw.length > 0 && (
        <Banner actions={<PlaceLink to="definitions">Object definitions</PlaceLink>}>
          These have no definition, and are kept as raw attributes: {raw.join(', ')}.{' '}
          {suspects > 0 && `${counted(suspects, 'place')} in them ${suspects === 1 ? 'looks' : 'look'} like a handle.`}
        </Banner>
      )}
    </>
  );
}
