import { isChartable } from '../../../logs/values';
import { canBeRead, type SitePoint } from '../../../project/points';
import { useLoggedPoints } from '../../state/log';
import { useMode } from '../../state/mode';

/** Whether a point is worth offering for a chart: online, one that a unit gives, and of a log, one that it has. */
export function useCanChart(): (candidate: SitePoint) => boolean {
  const mode = useMode();
  const logged = useLoggedPoints();
  return (candidate) => {
    const { address, point } = candidate;
    if (!isChartable(point)) return false;
    return mode === 'log' ? logged.has(address) : mode !== 'online' || canBeRead(candidate);
  };
}
