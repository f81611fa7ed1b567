import type { ReactNode } from 'react';
import { counted } from '../../controls/counted';
import { PlaceLink } from '../../controls/points/PointLink';
import type { ControllerProps } from '../object-view';
import { countOf, useCauses } from './causes';
import './ready.css';

/** For the status bar, so that "No problems" is never taken to mean that it can be downloaded. */
export function ReadyStatus({ controller }: ControllerProps): ReactNode {
  const causes = useCauses(controller);
  const count = countOf(causes);
  const text =
    count > 0 ? `Not ready to download: ${counted(count, 'cause')}` : `Ready to download${causes.errors ? '' : '?'}`;
  return (
    <span className="asi-ready">
      <PlaceLink to={{ controller: controller.id, place: 'ready' }}>{text}</PlaceLink>
    </span>
  );
}
