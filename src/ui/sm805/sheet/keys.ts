import type { KeyboardEvent } from 'react';
import { attempt } from '../../state/toasts';
import type { Sheet } from './Sheet';

export const ARROWS: Record<string, readonly [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** What a key does while no cell is being edited. The rest are actions, which the menus list. */
function commandFor(sheet: Sheet, event: KeyboardEvent, page: number): (() => unknown) | undefined {
  const { key, shiftKey: shift, altKey } = event;
  const control = event.ctrlKey || event.metaKey;
  // AltGr arrives as Ctrl and Alt, and types a character.
  const types = key.length === 1 && control === altKey;
  if (key === ' ' && shift) return () => sheet.selectLines(sheet.active.number, sheet.store.getState().corner.number);
  if (types) return key === '/' ? undefined : () => sheet.beginEdit(key.trim());
  if (altKey) return key === 'ArrowDown' && !shift ? () => sheet.beginEdit() : undefined;
  const arrow = ARROWS[key];
  if (arrow) return () => (control ? sheet.jump(...arrow, shift) : sheet.move(...arrow, shift));
  if (key === 'Home' || key === 'End') {
    const far = key === 'Home' ? -Infinity : Infinity;
    return () => sheet.move(control ? far : 0, far, shift);
  }
  if (control) {
    const { numbers } = sheet.shown;
    return key.toLowerCase() === 'a' ? () => sheet.selectLines(numbers[0]!, numbers.at(-1)!) : undefined;
  }
  if (key === 'PageUp' || key === 'PageDown') return () => sheet.move(key === 'PageUp' ? -page : page, 0, shift);
  if (key === 'Enter') return () => sheet.enter(shift ? -1 : 1);
  if (shift) return undefined;
  if (key === 'F2' || key === 'Insert') return () => sheet.beginEdit();
  if (key === 'Backspace') return () => sheet.beginEdit('');
  return key === 'Delete' ? () => sheet.clear() : undefined;
}

export function onGridKey(sheet: Sheet, event: KeyboardEvent, page: number): void {
  if (event.target !== event.currentTarget || event.key === 'Shift') return;
  // Escape and then Tab leaves the sheet.
  const leaving = sheet.escaped;
  sheet.escaped = event.key === 'Escape';
  if (sheet.escaped) return sheet.select(sheet.active);
  if (event.key === 'Tab') {
    if (!leaving && sheet.tab(event.shiftKey ? -1 : 1)) event.preventDefault();
    return;
  }
  const command = commandFor(sheet, event, page);
  if (!command) return;
  event.preventDefault();
  void attempt(command);
}
