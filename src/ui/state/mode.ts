import { create } from 'zustand';

export type RunMode = 'edit' | 'simulate' | 'online';
export type Mode = RunMode | 'log';

/** What the views show. Change it with `enterMode` (switchMode.ts). */
export const useMode = create<Mode>(() => 'edit');

/** What is running. It differs from `useMode` only while a log is shown, under which a simulation or a link goes on. */
export const useRunMode = create<RunMode>(() => 'edit');

export function setRunMode(mode: RunMode): void {
  useRunMode.setState(mode, true);
  if (useMode.getState() !== 'log') useMode.setState(mode, true);
}

/** Whether the views show something that takes commands. */
export function isRunning(mode: Mode): boolean {
  return mode === 'simulate' || mode === 'online';
}

/** Whether the values shown are a real unit's, so that none of the project's may stand in for one that is missing. */
export function isOfUnit(mode: Mode): boolean {
  return mode === 'online' || mode === 'log';
}
