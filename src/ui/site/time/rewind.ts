import { InputError } from '../../../core/errors';
import type { LocalTime } from '../../../core/time';
import { putOff } from '../../state/putOff';
import { perProject } from '../../state/scope';
import { simulation, useSimulation } from '../../state/simulation';

const wanted = perProject(() => ({ time: 0 }));

const rewinding = putOff(
  () => simulation().rewind(wanted().time),
  () => 'none',
);

/** A drag asks faster than the worker replays, so only the newest moment waits its turn. */
export function rewindTo(time: number): Promise<void> {
  wanted().time = time;
  rewinding.request();
  return rewinding.settled();
}

export async function rewindToMoment(time: number): Promise<void> {
  if (time < (useSimulation.getState().status?.earliest ?? 0))
    throw new InputError('That moment is further back than this run remembers');
  await rewindTo(time);
}

export async function rewindToClock(clock: LocalTime): Promise<void> {
  await rewindToMoment(await simulation().momentAt(clock));
}
