import type { Controller } from '../../core/controller';
import { InputError } from '../../core/errors';
import { preferredDegrees, takeOutcome } from '../../project/meaning';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { showDialog } from '../controls/overlays/Dialog';
import { commitOutcome } from '../state/meaning';
import { getProject } from '../state/project';
import { ImportDialog } from './ImportDialog';
import { ImportJob } from './job';

export async function importSheet(file: File, base: Controller): Promise<void> {
  const job = new ImportJob(file, { base }, { degrees: preferredDegrees(getProject()) });
  const apply = async (): Promise<void> => {
    const outcome = await job.finish();
    if (requireMember(getProject(), base.id) !== base)
      throw new InputError(`${base.id} has changed since this file was read. Cancel, and import it again.`);
    const { counts, noun } = job.store.getState().summary!;
    const refused = counts.refused > 0 ? `, leaving out ${counted(counts.refused, 'row')}` : '';
    const notice = `Imported ${counted(counts.taken, noun)} from ${file.name}${refused}.`;
    commitOutcome(`Import ${file.name}`, takeOutcome(getProject(), outcome), { notice });
  };
  await showDialog((close) => <ImportDialog job={job} onImport={() => apply().then(close)} onClose={close} />);
  job.stop();
}
