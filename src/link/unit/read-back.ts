import { messageOf } from '../../core/errors';
import { formatWithUnits } from '../../core/format';
import { Interrupted, NoReply } from '../../core/link-errors';
import { sameValue, type Point } from '../../core/point';
import type { ConnectionChange } from '../../core/protocol';
import { SECOND } from '../../core/time';
import type { Value } from '../../core/value';
import type { RunningJob } from './job';
import type { UnitConnection } from './unit-connection';

/** A unit may take a scan to show a value, or fall silent while it stores it. One that said so, or restarts, takes longer. */
export const PATIENCE = { usual: 6 * SECOND, long: 20 * SECOND };
const PAUSES = { first: 100, longest: SECOND };
/** A unit may go on answering as before for a moment, after a change to how it is reached. */
const BEFORE_IT_MOVES = SECOND;

/** The unit holds another value than the one that was written. */
export class NotTaken extends Error {
  constructor(
    point: Point,
    readonly found: Value,
  ) {
    super(`it reads back as ${formatWithUnits(found, point.format)}`);
  }
}

interface Expected {
  point: Point;
  value: Value;
  patience: number;
  change?: ConnectionChange;
}

/** Reads a setting until it shows what was written, looking for the unit where the write may have moved it. */
export async function readBack(
  unit: UnitConnection,
  job: RunningJob,
  { point, value, patience, change }: Expected,
): Promise<void> {
  const before = { unit: job.unit, baud: unit.cable.settings.baud };
  // The baud rate is the whole line's.
  const after = {
    unit: change?.unit ?? before.unit,
    baud: (unit.neighbours.length === 0 && change?.baud) || before.baud,
  };
  const mayHaveMoved = after.unit !== before.unit || after.baud !== before.baud;
  const read = (): Promise<Value | NoReply> =>
    job.read([point.address]).then(
      ([found]) => found!,
      (error: unknown) => {
        if (error instanceof Interrupted) throw error;
        return new NoReply(messageOf(error));
      },
    );

  if (change?.isLikely) await job.cleanUp(() => job.sleep(BEFORE_IT_MOVES));
  const end = job.now() + patience;
  let place = before;
  // Even after Cancel, one read says what became of the write.
  let found = await job.cleanUp(read);
  for (let pause = PAUSES.first; job.now() < end; pause = Math.min(2 * pause, PAUSES.longest)) {
    if (!(found instanceof NoReply) && sameValue(point, found, value)) return;
    if (found instanceof NoReply && mayHaveMoved) await job.follow((place = place === before ? after : before));
    await job.sleep(pause);
    found = await read();
  }
  if (found instanceof NoReply && place !== before) await job.follow(before);
  if (found instanceof NoReply) throw found;
  if (!sameValue(point, found, value)) throw new NotTaken(point, found);
}
