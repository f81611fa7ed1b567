import { create } from 'zustand';
import { listLogs, type LogInfo } from '../../logs/store/log-store';
import { usePoll } from '../state/poll';

const useChanges = create(() => 0);

/** Has the lists show a change at once. */
export function refreshLogs(): void {
  useChanges.setState((count) => count + 1, true);
}

/** Of every project, the newest first: `isLogOf` tells which are this one's. `undefined` until they have been read. */
export function useLogs(): LogInfo[] | undefined {
  return usePoll('logs', listLogs, 1000, String(useChanges()));
}
