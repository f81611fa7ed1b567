// How a controller is reached, and what is forced in it, in each mode.
import { Cable, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { joinAddress, splitAddress, type Address } from '../../../core/address';
import type { UnitState } from '../../../link/state';
import { Badge } from '../../controls/notices';
import { useLink } from '../../online/link';
import { isTroubled, statusOf } from '../../online/marks';
import { noticesAbout } from '../../online/owners';
import { useLoggedPoints } from '../../state/log';
import { useMode } from '../../state/mode';
import { usePoweredOff, useSimulation } from '../../state/simulation';

/** Its own connection, or the one that hears it on a bus with another master. */
function useConnection(id: string): UnitState | undefined {
  return useLink(({ units }) =>
    Object.hasOwn(units, id) ? units[id] : Object.values(units).find(({ watching }) => watching?.includes(id)),
  );
}

export function useHasValues(id: string): boolean {
  const [mode, unit, logged] = [useMode(), useConnection(id), useLoggedPoints()];
  if (mode === 'log') return [...logged.keys()].some((address) => splitAddress(address).controller === id);
  return mode === 'simulate' || unit !== undefined;
}

export function LinkBadge({ id }: { id: string }): ReactNode {
  const [mode, unit, isOff, hasValues] = [useMode(), useConnection(id), usePoweredOff(id), useHasValues(id)];
  if (mode === 'log') return <Badge>{hasValues ? 'Logged' : 'Not in the log'}</Badge>;
  if (mode === 'simulate') return isOff ? <Badge tone="alarm">Power off</Badge> : <Badge>Simulated</Badge>;
  if (!unit) return <Badge>Not connected</Badge>;
  const troubled = isTroubled(unit.status);
  return (
    <Badge tone={troubled ? 'alarm' : 'online'} title={unit.portName}>
      {troubled ? <TriangleAlert aria-hidden /> : <Cable aria-hidden />}
      {statusOf(unit)}
    </Badge>
  );
}

/** A real unit's overrides have their own words. A log does not say what was forced. */
export function useForces(id: string): { address: Address; text?: string }[] {
  const mode = useMode();
  const forced = useSimulation(useShallow(({ status }) => Object.keys(status?.forces ?? {})));
  const notices = useLink((link) => link.notices);
  if (mode === 'simulate')
    return forced.flatMap((address) => (splitAddress(address).controller === id ? { address } : []));
  return noticesAbout(id, mode === 'online' ? notices : []).flatMap((notice) =>
    notice.kind === 'override' ? { address: joinAddress(id, notice.point), text: notice.label } : [],
  );
}
