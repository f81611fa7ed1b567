import type { ReactNode } from 'react';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { stationSetting } from '../../devices/sm805/model/station';
import { Banner } from '../controls/notices';
import { PlaceLink } from '../controls/points/PointLink';
import { useMode } from '../state/mode';
import { useSample } from '../state/samples';
import { TERMINAL_PLACE } from './terminal/sessions';

/** Says why the page shows no running values: the unit is a real one, or its scan is off. */
export function UnitBanner({ controller }: { controller: Sm805 }): ReactNode {
  const running = useSample(`${controller.id}/station.scan`)?.value;
  const mode = useMode();
  if (mode === 'online')
    return (
      <Banner actions={<PlaceLink to={TERMINAL_PLACE}>Terminal</PlaceLink>}>
        This page shows and changes only the project. The real unit is read and changed in its terminal.
      </Banner>
    );
  if (running ?? (mode === 'log' || stationSetting(controller, 'station.scan'))) return null;
  return (
    <Banner tone="warning" actions={<PlaceLink to="station">Station</PlaceLink>}>
      The scan is off: nothing is worked out, and the outputs stay as they are.
    </Banner>
  );
}
