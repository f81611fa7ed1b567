import { create } from 'zustand';
import { isUnsaved } from '../state/document';
import { isLinkOpen } from '../state/extensions';
import { hold, holders } from '../state/recovery';

const ANY_TAB = 'fieldbench.tab';

/** A newer version that has been fetched, and waits until the user wants it or every tab has closed. */
export const useUpdate = create<{ waiting?: ServiceWorker }>(() => ({}));

/** Keeps the whole workstation in the browser, so that it starts with no network. */
export function registerOffline(): void {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
  void hold(ANY_TAB);
  const register = async (): Promise<void> => {
    const registration = await navigator.serviceWorker.register('./sw.js');
    const look = (): void =>
      useUpdate.setState({ waiting: (registration.active && registration.waiting) ?? undefined });
    const follow = (): void => registration.installing?.addEventListener('statechange', look);
    registration.addEventListener('updatefound', follow);
    follow();
    look();
  };
  // Where service workers are forbidden, the page still works while the network does.
  addEventListener('load', () => register().catch(() => undefined));
}

/** The new version replaces the old one's files, which another tab may yet need in order to show a view or to save. */
export async function applyUpdate(): Promise<void> {
  if ((await holders(ANY_TAB)) > 1) throw new Error('Close the other Fieldbench tabs and windows first.');
  if (isLinkOpen()) throw new Error('Disconnect from the real units first: updating reloads the page.');
  if (isUnsaved()) throw new Error('Save the project first: updating reloads the page.');
  const { waiting } = useUpdate.getState();
  waiting?.addEventListener('statechange', () => {
    if (waiting.state !== 'activated') return;
    if (!isLinkOpen() && !isUnsaved()) location.reload();
  });
  waiting?.postMessage({ type: 'SKIP_WAITING' });
}
