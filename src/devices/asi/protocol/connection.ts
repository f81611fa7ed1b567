import { NoReply } from '../../../core/link-errors';
import type { Assignment, Job } from '../../../core/protocol';
import type { AsiController } from '../model/controller';
import { find, setting } from '../model/settings';
import { CONNECTION, OUTPUT_DISABLE, PROTECT } from './stages';

const CHANGE = 'Change them';

interface Circumstances {
  /** Protect System Object was cleared for the download, and is to be set again. */
  protects: boolean;
  /** The user has left the outputs disabled, so the unit must stay within reach. */
  isHeldBack: boolean;
}

/** The last step of a download, after a question of its own. Gives what was not written, or not confirmed. */
export async function changeConnection(
  job: Job<AsiController>,
  writes: readonly Assignment[],
  { protects, isHeldBack }: Circumstances,
): Promise<string[]> {
  const list = (some: readonly Assignment[]): string[] => some.map((write) => describe(job.controller, write));
  const stillDisabled = setting(job.controller, OUTPUT_DISABLE)
    ? 'The outputs are disabled, as the project has them. '
    : '';
  const agreed =
    writes.length > 0 &&
    !isHeldBack &&
    (await job.ask({
      title: 'Change how the unit is reached?',
      text: `${stillDisabled}This can cut the connection, and front ends and other controllers must follow. An ASIC/2 takes a new system baud rate at its next power-up. With Modbus on, its local bus no longer answers Fieldbench.`,
      list: list(writes),
      choices: [CHANGE, 'Leave them as they are'],
    })) === CHANGE;
  const why = isHeldBack ? ', since a cut connection would leave the outputs disabled' : '';
  const warnings = writes.length > 0 && !agreed ? [`These were not written${why}: ${list(writes).join('; ')}.`] : [];

  const due = [...(agreed ? writes : []), ...(protects ? [{ point: PROTECT, value: 1 }] : [])];
  const ordered = CONNECTION.flatMap((point) => due.find((write) => write.point === point) ?? []);
  for (const [place, write] of ordered.entries())
    try {
      await job.write([write]);
    } catch (error) {
      if (!(error instanceof NoReply) || !agreed) throw error;
      const rest = ordered.slice(place + 1);
      return [
        `The unit stopped answering here at ${describe(job.controller, write)}, so that was not confirmed. Its program is complete.`,
        ...(rest.length > 0 ? [`Reach it by its new settings, and write these: ${list(rest).join('; ')}.`] : []),
      ];
    }
  return warnings;
}

function describe(controller: AsiController, { point }: Assignment): string {
  const { instance, row } = find(controller, point)!;
  return `${row.label}: ${instance.label(row)}`;
}
