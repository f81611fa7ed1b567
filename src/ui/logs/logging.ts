// Starting and stopping the logger, which runs in the link's worker.
import { splitAddress, type Address } from '../../core/address';
import { InputError } from '../../core/errors';
import { changeLog, createLog, deleteLog } from '../../logs/store/log-store';
import { ensureOnline } from '../online/connect';
import { link, refreshLink, useLink } from '../online/link';
import { getProject } from '../state/project';
import { askToPersist } from '../state/recovery';
import { refreshLogs } from './useLogs';

/** It goes online with each unit that is not. */
export async function startLog(name: string, addresses: readonly Address[], every: number): Promise<void> {
  for (const id of new Set(addresses.map((address) => splitAddress(address).controller))) {
    const isOverheard = Object.values(useLink.getState().units).some(({ watching }) => watching?.includes(id));
    if (!isOverheard && !(await ensureOnline(id)))
      throw new InputError(`${id} is not online, so the log has not started`);
  }
  void askToPersist();
  const { id, release } = await createLog(getProject(), addresses, { name, origin: 'unit', every });
  await release();
  try {
    await link().startLogging(id);
  } catch (error) {
    await deleteLog(id).catch(() => undefined);
    throw error;
  }
  await refreshLink();
  refreshLogs();
}

export async function stopLog(): Promise<void> {
  await link().stopLogging();
  await refreshLink();
  refreshLogs();
}

/** For a log that was cut off: it keeps its rows, and is not resumed. */
export async function endLog(id: string): Promise<void> {
  await changeLog(id, { ways: undefined });
  refreshLogs();
}
