import { useEffect } from 'react';
import { create } from 'zustand';

/** Whether the browser is keeping the computer from sleeping. It does so only while the page is in sight. */
export const useIsAwake = create(() => false);

export function useWakeLock(isWanted: boolean): void {
  useEffect(() => {
    if (!isWanted || !('wakeLock' in navigator)) return;
    const ended = new AbortController();
    const { signal } = ended;
    let held: WakeLockSentinel | undefined;
    const request = async (): Promise<void> => {
      const lock = await navigator.wakeLock.request('screen').catch(() => undefined);
      if (!lock || signal.aborted || held?.released === false) return lock?.release();
      held = lock;
      useIsAwake.setState(true, true);
      lock.addEventListener('release', () => useIsAwake.setState(false, true), { signal });
    };
    document.addEventListener('visibilitychange', request, { signal });
    void request();
    return () => {
      ended.abort();
      void held?.release();
      useIsAwake.setState(false, true);
    };
  }, [isWanted]);
}
