import { create } from 'zustand';

export type Theme = 'light' | 'dark';

interface Preferences {
  /** Left out, it follows the system. */
  theme?: Theme;
  inspector: boolean;
  watchList: boolean;
  tree: boolean;
}

const KEY = 'fieldbench.preferences';

/** Local storage that never throws: a preference is not worth an error when storage is full or blocked. */
export const quietStorage = {
  getItem(key: string): string | null {
    try {
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  },
  setItem(key: string, value: string): void {
    try {
      localStorage.setItem(key, value);
    } catch {
      // It holds for this visit only.
    }
  },
};

function readPreferences(): Partial<Preferences> {
  try {
    return JSON.parse(quietStorage.getItem(KEY) ?? '{}') as Partial<Preferences>;
  } catch {
    return {};
  }
}

export const usePreferences = create<Preferences>(() => ({
  inspector: true,
  watchList: true,
  tree: true,
  ...readPreferences(),
}));

usePreferences.subscribe((preferences) => quietStorage.setItem(KEY, JSON.stringify(preferences)));
