import { describeIdentity, sameUnit } from '../../core/identity';
import { Cancelled, Forbidden, Interrupted } from '../../core/link-errors';
import type { Identity, Procedure } from '../../core/protocol';
import { saveBackup } from '../transfer/backup';
import type { RunningJob } from './job';
import type { UnitConnection } from './unit-connection';
import { readSettings } from '../transfer/upload';

/** Runs one of the family's procedures, under the rules for its kind. */
export async function runProcedure(unit: UnitConnection, name: string, input: unknown): Promise<unknown> {
  const procedure = procedureOf(unit, name);
  const { title, kind } = procedure;
  const refusals = procedure.refusals?.(unit.controller, input) ?? [];
  if (refusals.length > 0) throw new Forbidden(refusals.join('\n'));
  if (kind === 'reads') return unit.run({ title }, (job) => procedure.run(job, input));

  unit.lock.require();
  const preparation = procedure.needsBackup ? { title: `Back up before: ${title}`, uploads: true } : { title };
  await unit.run(preparation, async (job) => {
    await job.identify();
    if (!procedure.needsBackup) return;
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
        { input, identity: unit.identity },
      );
    }
    try {
      return await complete(unit, job, () => procedure.run(job, input));
    } catch (error) {
      // With nothing sent, there is nothing to finish.
      if (job.record && !job.writer.mayHaveChanged) await ledger.clear(job.record);
      throw error;
    }
  });
}

/** Finishes the procedure that was cut off, and says how the unit is left. */
export async function finishProcedure(unit: UnitConnection): Promise<string> {
  const { ledger } = unit.services;
  const [notice] = ledger.find('procedure', unit.owner);
  if (!notice) throw new Forbidden('No procedure was cut off');
  const procedure = procedureOf(unit, notice.name);
  const { input, identity, checkpoint } = (await ledger.store.get('details', notice.id)) ?? {};
  const result = await unit.run({ title: notice.title, writes: true, alone: true, finishes: true }, async (job) => {
    job.record = notice.id;
    if (identity) await requireSameUnit(unit, job, identity);
    return complete(
      unit,
      job,
      () => procedure.finish?.(job, input, checkpoint) ?? procedure.run(job, input).then(() => 'It is finished.'),
    );
  });
  // It was unlocked without the usual checks, which a unit in the middle of a procedure cannot pass.
  unit.lock.lock();
  return result;
}

/** A unit in the middle of a procedure may not say who it is, or say it wrongly. Then only the user can tell. */
async function requireSameUnit(unit: UnitConnection, job: RunningJob, began: Identity): Promise<void> {
  job.progress('Checking who answers');
  // A driver of its own, so that nothing is remembered of what the unit says in this state.
  const found = await unit.protocol.driver!()
    .identify(job)
    .catch((error: unknown) => {
      if (error instanceof Interrupted) throw error;
      return undefined;
    });
  if (found && sameUnit(began, found)) return;
  const same = 'It is the same unit';
  const answer = await job.ask({
    title: 'Is this the same unit?',
    text: 'A unit that was cut off may not say who it is. Check the cable: finishing on another unit would change that one.',
    list: [`It began on: ${describeIdentity(began)}`, `Now: ${found ? describeIdentity(found) : 'it does not say'}`],
    choices: [same, 'Stop'],
  });
  if (answer !== same) throw new Cancelled();
}

async function complete<R>(unit: UnitConnection, job: RunningJob, work: () => Promise<R>): Promise<R> {
  const result = await work();
  if (job.record) await unit.services.ledger.clear(job.record);
  await unit.identifier.identifyAfresh(job);
  return result;
}

function procedureOf({ protocol }: UnitConnection, name: string): Procedure {
  const procedure = Object.entries(protocol.procedures ?? {}).find(([key]) => key === name)?.[1];
  if (!procedure) throw new Forbidden(`This unit has no procedure "${name}"`);
  return procedure;
}
