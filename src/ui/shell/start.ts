import { TAB_DOCUMENT } from '../state/document';
import { holders, listKept, type Kept } from '../state/recovery';
import { attempt } from '../state/toasts';

type Opening = typeof import('./opening');

/** Opening a project needs every family's schema, which the welcome page does without. */
export function withOpening(use: (opening: Opening) => unknown): Promise<void> {
  return attempt(async () => use(await import('./opening')));
}

/** Opens what the address bar, this tab's last visit or a crash left for it. */
export async function start(): Promise<void> {
  window.launchQueue?.setConsumer(({ files: [handle] }) => {
    if (handle) void withOpening(async ({ openFile }) => openFile(await handle.getFile(), handle));
  });
  const served = new URLSearchParams(location.search).get('open');
  if (served !== null) {
    // A reload must bring back the edits, and not the file.
    history.replaceState(null, '', location.pathname + location.hash);
    return void withOpening(({ openServed }) => openServed(served));
  }
  const kept = await leftOpen();
  if (kept) await withOpening(({ openKept }) => openKept(kept, { resume: true }));
}

async function leftOpen(): Promise<Kept | undefined> {
  const all = await listKept();
  const own = all.length > 0 ? sessionStorage.getItem(TAB_DOCUMENT) : null;
  if (own === '') return undefined;
  const mine = all.find(({ id }) => id === own);
  if (mine) return mine;
  for (const kept of all) if (kept.open && kept.unsaved && (await holders(kept.id)) === 0) return kept;
}

declare global {
  interface Window {
    /** Files that the desktop opens with the installed app. */
    launchQueue?: { setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void };
  }
}
