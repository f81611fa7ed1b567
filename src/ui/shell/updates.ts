import { create } from 'zustand';
import { isUnsaved } from '../state/document';
import { isLinkOpen } from '../state/extensions';

/** A newer version that has been fetched, and waits until the user wants it or every tab has closed. */
export const useUpdate = create<{ waiting?: ServiceWorker }>(() => ({}));

/** Keeps the whole workstation in the browser, so that it starts with no network. */
export function registerOffline(): void {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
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

/** Only the tab that asks is reloaded. The others may hold unsaved work or a live link. */
export function applyUpdate(): void {
  const refuseIfBusy = (): void => {
    if (isLinkOpen()) throw new Error('Disconnect from the real units first: updating reloads the page.');
    if (isUnsaved()) throw new Error('Save the project first: updating reloads the page.');
  };
  refuseIfBusy();
  const { waiting } = useUpdate.getState();
  waiting?.addEventListener('statechange', () => {
    if (waiting.state !== 'activated') return;
    if (!isLinkOpen() && !isUnsaved()) location.reload();
  });
  waiting?.postMessage({ type: 'SKIP_WAITING' });
}
