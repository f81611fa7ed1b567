import type { KeyboardEvent } from 'react';

/** Moves the focus among what matches `selector`, by as many places as `steps` gives for the key. */
export function stepFocus(event: KeyboardEvent, selector: string, steps: Record<string, number>): void {
  const step = steps[event.key];
  if (!step || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const all = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)];
  const at = all.findIndex((each) => each === event.target);
  if (at < 0) return;
  event.preventDefault();
  all[at + step]?.focus();
}
