import { create } from 'zustand';

export type Mode = 'edit' | 'simulate' | 'online';

/** Change it with `enterMode` (switchMode.ts). */
export const useMode = create<Mode>(() => 'edit');
