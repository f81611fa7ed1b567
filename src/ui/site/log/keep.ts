// Copies an open file into the browser's store, from which it opens at once, also after a reload.
import { proxy } from 'comlink';
import { refreshLogs } from '../../logs/useLogs';
import { logReference, useOpenLog } from '../../state/log';
import { getProject } from '../../state/project';
import { projectStore } from '../../state/scope';
import { toast } from '../../state/toasts';
import { startWorker } from '../../state/workers';

export const useKeeping = projectStore<{ name?: string; done?: number; cancel?(): void }>({});

export async function keepLog(): Promise<void> {
  const { log, outline } = useOpenLog.getState();
  if (!log || !outline) return;
  const isDated = log.origin.kind !== 'imported' || !log.origin.warnings?.length;
  const name = isDated ? log.name : `${log.name} (dates made up)`;
  const { api, stop } = startWorker('log');
  useKeeping.setState({ name, cancel: stop });
  const hear = (time: number): void =>
    useKeeping.setState({ done: (time - outline.from) / (outline.to + 1 - outline.from) });
  try {
    await api.keep(logReference(), getProject(), name, proxy(hear));
  } finally {
    stop();
    useKeeping.setState({}, true);
  }
  refreshLogs();
  toast(`${name} is kept in this browser, under Logs.`);
}
