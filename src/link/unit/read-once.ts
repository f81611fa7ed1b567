import type { PointAddress } from '../../core/address';
import { messageOf } from '../../core/errors';
import { Interrupted, isCancelled } from '../../core/link-errors';
import type { Sample } from '../../core/sample';
import type { RunningJob } from './job';
import type { UnitConnection } from './unit-connection';

export const READ_ONCE = 'Read';

/** Reads canonical points now, whatever is known of them. Throws if the unit does not answer at all. */
export function readOnce(unit: UnitConnection, points: readonly PointAddress[]): Promise<Sample[]> {
  const { values } = unit.services;
  return unit.run({ title: READ_ONCE }, async (job) => {
    const unread = await readUntilSilent(unit, job, points);
    // A unit may ignore the first reads that it is asked, and that shows only once it has answered another.
    if (unread.length > 0 && unit.cable.state === 'open') {
      await unit.requester.requireAnswer(job);
      await readUntilSilent(unit, job, unread);
    }
    return points.map((point) => values.sample(unit.id, point));
  });
}

/** Gives the points that are worth a second try. */
async function readUntilSilent(
  unit: UnitConnection,
  job: RunningJob,
  points: readonly PointAddress[],
): Promise<PointAddress[]> {
  const { values } = unit.services;
  const unheard = new Set(points);
  const { unanswered } = unit.requester;
  try {
    await unit.read(job, points, (point, reading) => {
      unheard.delete(point);
      if ('problem' in reading && unit.status === 'silent') throw new Interrupted(reading.problem);
    });
  } catch (error) {
    if (!(error instanceof Interrupted) || isCancelled(error)) throw error;
    for (const point of unheard) values.report(unit.id, point, { problem: messageOf(error) });
  }
  if (unit.requester.unanswered === unanswered) return [];
  return points.filter((point) => values.sample(unit.id, point).quality !== 'good');
}
