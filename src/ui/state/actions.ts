import type { LucideIcon } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { attempt } from './toasts';

/** Something that the user can do, declared once for the menus, the keys and the palette. */
export interface Action {
  /** Ends in "…" if it asks for more. */
  label: string;
  /** What it throws is shown to the user. */
  run(): unknown;
  icon?: LucideIcon;
  /** Such as `Ctrl+Shift+S` or `F6`. Ctrl also stands for ⌘. */
  keys?: string;
  enabled?: boolean | (() => boolean);
  checked?: boolean;
  danger?: boolean;
  /** The menu of the top bar that lists it. The palette lists them all. */
  menu?: 'project' | 'view' | 'simulation';
}

const providers = new Set<() => readonly Action[]>();

/** Offers actions in the palette and on their keys, while the component is mounted. They need not be memoised. */
export function useActions(actions: readonly Action[] | (() => readonly Action[])): void {
  const latest = useRef(actions);
  useEffect(() => {
    latest.current = actions;
  });
  useEffect(() => {
    const provide = (): readonly Action[] => (typeof latest.current === 'function' ? latest.current() : latest.current);
    providers.add(provide);
    return () => void providers.delete(provide);
  }, []);
}

export function currentActions(): Action[] {
  return [...providers].flatMap((provide) => provide());
}

export function isEnabled({ enabled = true }: Action): boolean {
  return typeof enabled === 'function' ? enabled() : enabled;
}

export function runAction(action: Action): void {
  if (isEnabled(action)) void attempt(() => action.run());
}

/** Commits what is typed in the focused field, as leaving it would. */
export function commitTyping(): void {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLElement) || !focused.matches('.input > *')) return;
  focused.blur();
  focused.focus();
}

const TEXT_ENTRY = 'input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable], [role=textbox]';
const TEXT_KEYS = /^Ctrl\+(Shift\+)?([ACVX]|Arrow\w+|Home|End|Backspace|Delete)$/;
const UNDO_KEYS = /^Ctrl\+(Shift\+)?[ZY]$/;

export function onKeyDown(event: KeyboardEvent): void {
  const { target } = event;
  if (event.defaultPrevented || !event.key || !(target instanceof Element)) return;
  if (target.closest('[role=dialog], [role=menu]')) return;
  const keys = keysOf(event);
  if (target.matches(TEXT_ENTRY) && belongsToText(keys, target)) return;
  if (keys === 'Ctrl+C' && getSelection()?.toString()) return;
  const matching = currentActions().filter((action) => action.keys === keys);
  const action = matching.findLast(isEnabled);
  if (action || (matching.length > 0 && keys.startsWith('Ctrl'))) event.preventDefault();
  if (!action) return;
  commitTyping();
  runAction(action);
}

function belongsToText(keys: string, field: Element): boolean {
  // With nothing typed in the field, undo is the project's.
  if (UNDO_KEYS.test(keys)) return !field.matches('[data-settled], select');
  return TEXT_KEYS.test(keys) || !/^(Ctrl|Alt|(Shift\+)?F\d)/.test(keys);
}

export function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Option held, a Mac's digit keys give signs.
  const digit = altKey && !ctrlKey ? /^Digit(\d)$/.exec(code)?.[1] : undefined;
  const name = digit ?? (key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key);
  // A sign such as "/" or "?" needs Shift on some keyboards and not on others.
  const shifted = shiftKey && /^\w/.test(name);
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shifted && 'Shift', name].filter(Boolean).join('+');
}

const ARROWS: Record<string, string> = { Left: '←', Right: '→', Up: '↑', Down: '↓' };

/** An action's keys as they are printed on the keyboard. */
export function keyCaps(keys: string): string {
  return keys.replace(/Arrow(\w+)/, (name, direction: string) => ARROWS[direction] ?? name);
}
