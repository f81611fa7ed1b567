import { proxy } from 'comlink';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { InputError, messageOf } from '../../core/errors';
import { isLogOf, type LogInfo } from '../../logs/store/log-store';
import { Progress } from '../controls/notices';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { download } from '../controls/transfer';
import { isAbort } from '../shell/saving';
import { getProject } from '../state/project';
import { toast } from '../state/toasts';
import { startWorker, WorkerStopped } from '../state/workers';

const TYPES: FilePickerAcceptType[] = [{ description: 'Log', accept: { 'text/csv': ['.csv'] } }];

/** Its columns have the addresses that their points have now. Another project's log has those that it was made with. */
export async function saveLog(log: LogInfo): Promise<void> {
  const suggestedName = `${log.name.replace(/\.csv$/i, '').replace(/[^\p{L}\p{N}]+/gu, '-')}.csv`;
  let file: FileSystemFileHandle | undefined;
  try {
    if ('showSaveFilePicker' in globalThis) file = await showSaveFilePicker({ suggestedName, types: TYPES });
  } catch (error) {
    if (isAbort(error)) return;
    throw error;
  }
  const project = isLogOf(log, getProject()) ? getProject() : undefined;
  const { api, stop } = startWorker('logExport');
  const useDone = create(() => 0);
  const onProgress = proxy((done: number) => useDone.setState(done, true));
  let close = (): void => undefined;
  void showDialog((closeDialog) => {
    close = closeDialog;
    return <Saving name={log.name} {...{ useDone, stop }} />;
  });
  try {
    if (file) await api.toFile(log.id, project, file, onProgress);
    else download(suggestedName, await api.toBlob(log.id, project, onProgress));
    toast(`Saved ${file?.name ?? suggestedName}.`);
  } catch (error) {
    throw error instanceof WorkerStopped ? error : new InputError(`The log was not saved: ${messageOf(error)}`);
  } finally {
    stop();
    close();
  }
}

function Saving({ name, useDone, stop }: { name: string; useDone(): number; stop(): void }): ReactNode {
  return (
    <Dialog title="Save as CSV">
      <Progress label={`Saving “${name}”`} done={useDone()} onCancel={stop} />
    </Dialog>
  );
}
