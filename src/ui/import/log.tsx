import { checkSize } from '../../core/limits';
import type { LogOrigin } from '../../logs/reference';
import { showDialog } from '../controls/overlays/Dialog';
import { getProject } from '../state/project';
import { ImportDialog } from './ImportDialog';
import { ImportJob } from './job';

/** Reads another tool's log, with its columns matched to the project's points. Nothing, if the user cancels. */
export async function importLog(file: File): Promise<LogOrigin | undefined> {
  checkSize(`${file.name} is another tool’s log. It`, file.size);
  const job = new ImportJob(file, { logOf: getProject() });
  const origin = await showDialog<LogOrigin>((close) => (
    <ImportDialog
      job={job}
      onImport={async () => close({ kind: 'imported', ...(await job.finishLog()) })}
      onClose={close}
    />
  ));
  job.stop();
  return origin;
}
