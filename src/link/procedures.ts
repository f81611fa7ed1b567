import { Forbidden } from '../core/link-errors';
import type { Procedure } from '../core/protocol';
import { saveBackup } from './backup';
import type { RunningJob } from './job';
import type { Unit } from './unit';
import { readSettings } from './upload';

/** Runs one of the family's procedures, under the rules for its kind. */
export async function runProcedure(unit: Unit, name: string, input: unknown): Promise<unknown> {
  const procedure = procedureOf(unit, name);
  const { title, kind } = procedure;
  const refusals = procedure.refusals?.(unit.controller, input) ?? [];
  if (refusals.length > 0) throw new Forbidden(refusals.join('\n'));
  if (kind === 'reads') return unit.run({ title }, (job) => procedure.run(job, input));

  unit.lock.require();
  await unit.run({ title: procedure.needsBackup ? `Back up before: ${title}` : title }, async (job) => {
    if (!procedure.needsBackup) return job.identify();
    const upload = await readSettings(unit, job);
    job.check();
    await saveBackup(unit, upload);
  });
  return unit.run({ title, writes: true, alone: kind === 'unbroken' }, async (job) => {
    const { ledger, clock } = unit.services;
    if (kind === 'unbroken') {
      job.record = ledger.newId();
      await ledger.raise(
        { id: job.record, kind: 'procedure', owner: unit.owner, since: clock.localTime(), name, title },
        { input },
      );
    }
    try {
      return await complete(unit, job, () => procedure.run(job, input));
    } catch (error) {
      // With nothing sent, there is nothing to finish.
      if (job.record && job.writer.entries.length === 0) await ledger.clear(job.record);
      throw error;
    }
  });
}

/** Finishes the procedure that was cut off. */
export async function finishProcedure(unit: Unit): Promise<unknown> {
  const { ledger } = unit.services;
  const [notice] = ledger.find('procedure', unit.owner);
  if (!notice) throw new Forbidden('No procedure was cut off');
  const procedure = procedureOf(unit, notice.name);
  const { input, checkpoint } = (await ledger.store.get('details', notice.id)) ?? {};
  const result = await unit.run({ title: notice.title, writes: true, alone: true, finishes: true }, (job) => {
    job.record = notice.id;
    return complete(unit, job, () =>
      procedure.finish ? procedure.finish(job, input, checkpoint) : procedure.run(job, input),
    );
  });
  // It was unlocked without the usual checks, which a unit in the middle of a procedure cannot pass.
  unit.lock.lock();
  return result;
}

async function complete(unit: Unit, job: RunningJob, work: () => Promise<unknown>): Promise<unknown> {
  const result = await work();
  if (job.record) await unit.services.ledger.clear(job.record);
  await job.identifyAfresh();
  return result;
}

function procedureOf({ protocol }: Unit, name: string): Procedure {
  const procedure = Object.entries(protocol.procedures ?? {}).find(([key]) => key === name)?.[1];
  if (!procedure) throw new Forbidden(`This unit has no procedure "${name}"`);
  return procedure;
}
