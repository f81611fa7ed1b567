import { InputError } from '../../../core/errors';
import type { LocalTime } from '../../../core/time';
import { simulation, useSimulation } from '../../state/simulation';

let wanted: number | undefined;
let rewinding: Promise<void> | undefined;

/** A drag asks faster than the worker replays, so only the newest moment waits its turn. */
export function rewindTo(time: number): Promise<void> {
  wanted = time;
  return (rewinding ??= catchUp().finally(() => (rewinding = undefined)));
}

async function catchUp(): Promise<void> {
  while (wanted !== undefined) {
    const time = wanted;
    wanted = undefined;
    await simulation().rewind(time);
  }
}

export async function rewindToClock(clock: LocalTime): Promise<void> {
  const { status } = useSimulation.getState();
  if (!status) return;
  const time = clock - status.clock + status.now;
  if (time < status.earliest) throw new InputError('That moment is further back than this run remembers');
  await rewindTo(time);
}
