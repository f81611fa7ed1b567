import { create } from 'zustand';
import { listLogs, type LogInfo } from '../../logs/store/log-store';
import { roomLeft, type RoomLeft } from '../../logs/store/room';
import { usePoll } from '../state/poll';

export const useLogChanges = create(() => 0);

/** Has the lists show a change at once. */
export function refreshLogs(): void {
  useLogChanges.setState((count) => count + 1, true);
}

/** Of every project, the newest first: `isLogOf` tells which are this one's. `undefined` until they have been read. */
export function useLogs(): LogInfo[] | undefined {
  return usePoll('logs', listLogs, 1000, String(useLogChanges()));
}

export function useRoom(): RoomLeft | undefined {
  return usePoll('room', () => roomLeft().catch(() => undefined), 5000);
}
