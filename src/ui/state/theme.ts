import { create } from 'zustand';
import { usePreferences, type Theme } from './preferences';

const systemDark = matchMedia('(prefers-color-scheme: dark)');

function applyTheme(): Theme {
  const theme = usePreferences.getState().theme ?? (systemDark.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme;
  return theme;
}

export const useTheme = create<Theme>(applyTheme);

const follow = (): void => useTheme.setState(applyTheme(), true);
usePreferences.subscribe(follow);
systemDark.addEventListener('change', follow);

export function toggleTheme(): void {
  usePreferences.setState({ theme: useTheme.getState() === 'dark' ? 'light' : 'dark' });
}

/** A token's value in the theme in use, such as `#1b2430` for `--text`, for what is drawn on a canvas. */
export function token(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  // The build shortens colours, and not every library reads `#fff`.
  return /^#\w{3,4}$/.test(value) ? value.replace(/\w/g, '$&$&') : value;
}
