// What can always be done with a copy that the browser keeps, whatever it holds.
import { create } from 'zustand';
import { confirm } from '../controls/overlays/Dialog';
import { download } from '../controls/transfer';
import { quietStorage } from '../state/preferences';
import { forgetKept, readKept, StorageSilent, type Kept } from '../state/recovery';
import { projectStore } from '../state/scope';

/** A copy that was not opened, and why. */
export const useUnopened = projectStore<{ kept?: Kept; problem?: string; openAnyway?(): unknown }>({});

/** `copies` is absent until the storage has answered. */
export const useRecent = create<{ copies?: Kept[]; silent?: boolean }>(() => ({}));

export async function refreshRecent(): Promise<void> {
  try {
    useRecent.setState({ copies: await readKept() }, true);
  } catch (error) {
    useRecent.setState({ copies: [], silent: error instanceof StorageSilent }, true);
    if (error instanceof StorageSilent) void error.recovered.then(refreshRecent);
  }
}

export function downloadKept({ fileName, name, text }: Kept): void {
  download(fileName ?? `${name ?? 'project'}.fieldbench.json`, text);
}

export async function discardKept({ id, unsaved, name }: Kept): Promise<void> {
  const title = `Discard the unsaved changes to ${name ?? 'this project'}?`;
  if (unsaved && !(await confirm({ title, body: 'This is their only copy.', action: 'Discard', danger: true }))) return;
  await forgetKept(id);
  if (useUnopened.getState().kept?.id === id) useUnopened.setState({}, true);
  await refreshRecent();
}

/** Names the copy that the page is opening by itself. Found at a start, it says that this hung or crashed the page. */
const RESUMING = 'fieldbench.resuming';

export function noteResuming({ id }: Kept): void {
  quietStorage.setItem(RESUMING, id);
  addEventListener('pagehide', noteResumed, { once: true });
}

export function noteResumed(): void {
  quietStorage.setItem(RESUMING, '');
}

export function failedToResume({ id }: Kept): boolean {
  return quietStorage.getItem(RESUMING) === id;
}

/** Names the copy whose project is being logged. After a crash, any tab opens that again, so that the log goes on. */
const LOGGING = 'fieldbench.logging';

/** Until the result is called. */
export function noteLogging(id: string): () => void {
  quietStorage.setItem(LOGGING, id);
  return () => quietStorage.setItem(LOGGING, '');
}

export function wasLogging({ id }: Kept): boolean {
  return quietStorage.getItem(LOGGING) === id;
}
