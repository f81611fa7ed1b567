import type { ReactNode } from 'react';
import type { Sm805 } from '../../devices/sm805/controller';
import { stationSetting } from '../../devices/sm805/station';
import { Banner } from '../controls/notices';
import { PlaceLink } from '../controls/PointLink';
import { useSample } from '../state/samples';

export function ScanBanner({ controller }: { controller: Sm805 }): ReactNode {
  const running = useSample(`${controller.id}/station.scan`)?.value;
  if (running ?? stationSetting(controller, 'station.scan')) return null;
  return (
    <Banner tone="warning" actions={<PlaceLink to="station">Station</PlaceLink>}>
      The scan is off: nothing is worked out, and the outputs stay as they are.
    </Banner>
  );
}
