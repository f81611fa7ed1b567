import { formatWithUnits } from '../../core/format';
import { describeIdentity } from '../../core/identity';
import { Forbidden } from '../../core/link-errors';
import type { Assignment } from '../../core/protocol';
import type { WriteEntry } from '../state';
import { addressRefusals } from '../transfer/in-order';
import type { RunningJob } from './job';
import { SHARED_ADDRESS } from './quirks';
import type { UnitConnection } from './unit-connection';

/** Sends one value, after a prompt with the unit, the old value and the new. */
export function sendValue(unit: UnitConnection, write: Assignment): Promise<WriteEntry> {
  return unit.run({ title: 'Send one value', writes: true }, async (job) => {
    const refusal = job.writer.refusal(write);
    if (refusal) throw new Forbidden(refusal);
    const point = unit.family.point(job.controller, write.point)!;
    await job.identify();
    // A command may hold no value to read. A setting that cannot be read is never written.
    const [old] = await job.read([point.address]).catch((error: unknown) => {
      if (point.role === 'setting' && !point.secret) throw error;
      return [];
    });
    const assignment = { ...write, point: point.address };
    const [taken] = await addressRefusals(unit, job, [assignment]);
    if (taken) throw new Forbidden(taken);
    // A prompt that is left open is idle time.
    unit.lock.touch();
    await job.ask({
      title: `Send to ${unit.id}?`,
      text: point.name,
      list: [
        `Unit: ${describeIdentity(unit.identity!)}`,
        `Now: ${old === undefined ? 'unknown' : formatWithUnits(old, point.format)}`,
        `New: ${point.secret ? 'not shown' : formatWithUnits(write.value, point.format)}`,
        ...warningsOf(unit, job, assignment),
      ],
      choices: ['Send'],
    });
    unit.lock.require();
    unit.lock.hold();
    if (unit.condition.recognition.state !== 'confirmed') await job.identify();
    await job.write([write]);
    await unit.identifier.identifyAfresh(job);
    return job.writer.entries.at(-1)!;
  });
}

function warningsOf({ protocol, requester }: UnitConnection, job: RunningJob, write: Assignment): string[] {
  const warnings = [
    protocol.overrideBy?.(job.controller, write) && 'This is an override: it stays in force until it is cleared.',
    job.writer.connectionChange(write)?.isLikely && 'This changes how the unit is reached, and can cut the connection.',
    requester.doubling.isHeard && SHARED_ADDRESS,
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}
