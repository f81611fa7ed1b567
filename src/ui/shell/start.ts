import { TAB_DOCUMENT } from '../state/document';
import { useProjectState } from '../state/project';
import { holders, readKept, StorageSilent, type Kept } from '../state/recovery';
import { attempt } from '../state/toasts';
import { failedToResume, noteResumed, noteResuming, useUnopened, wasLogging } from './kept';

type Opening = typeof import('./opening');

/** Opening a project needs every family's schema, which the welcome page does without. */
export function withOpening(use: (opening: Opening) => unknown): Promise<void> {
  return attempt(async () => use(await import('./opening')));
}

/** Opens what the address bar, this tab's last visit or a crash left for it. */
export async function start(): Promise<void> {
  globalThis.launchQueue?.setConsumer(({ files: [handle] }) => {
    if (handle) void withOpening(async ({ openFile }) => openFile(await handle.getFile(), handle));
  });
  const served = new URLSearchParams(location.search).get('open');
  if (served !== null) {
    // A reload must bring back the edits, and not the file.
    history.replaceState(null, '', location.pathname + location.hash);
    return void withOpening(({ openServed }) => openServed(served));
  }
  await resume();
}

async function resume(): Promise<void> {
  const kept = await leftOpen().catch((error: unknown) => {
    // The welcome page does not wait for it.
    if (error instanceof StorageSilent) void error.recovered.then(resume);
  });
  if (!kept || useProjectState.getState().opening > 0) return;
  const open = (): Promise<void> => withOpening(({ openKept }) => openKept(kept, { resume: true }));
  if (failedToResume(kept))
    return useUnopened.setState({
      kept,
      problem: 'The page stopped the last time that it was opened',
      openAnyway: open,
    });
  noteResuming(kept);
  await open();
  // Otherwise the workspace does so, once it is drawn.
  if (!useProjectState.getState().project) noteResumed();
}

async function leftOpen(): Promise<Kept | undefined> {
  const all = await readKept();
  const own = all.length > 0 ? sessionStorage.getItem(TAB_DOCUMENT) : null;
  if (own === '') return undefined;
  const mine = all.find(({ id }) => id === own);
  if (mine) return mine;
  for (const kept of all)
    if (kept.open && (kept.unsaved || wasLogging(kept)) && (await holders(kept.id)) === 0) return kept;
}

declare global {
  /** Files that the desktop opens with the installed app. */
  var launchQueue: { setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void } | undefined;
}
