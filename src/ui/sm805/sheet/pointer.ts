// The mouse and the clipboard.
import { useEffect, useRef, type DOMAttributes, type MouseEvent, type RefObject } from 'react';
import type { CellAddress } from '../../../devices/sm805/cells';
import type { Letter } from '../../../devices/sm805/columns';
import { openMenu } from '../../controls/Menu';
import { attempt } from '../../state/toasts';
import { openPointForm } from '../form/PointForm';
import { cellMenu, followReference } from './actions';
import type { Sheet } from './Sheet';

/** A line's number has no letter, and a column's heading no number. */
function hitBy({ target }: MouseEvent): Partial<CellAddress> | undefined {
  const element = target as HTMLElement;
  if (!element.closest('.table1 [role=row]') || element.closest('.table1-editor, .table1-grip')) return undefined;
  const number = element.closest<HTMLElement>('[data-line]')?.dataset.line;
  return {
    number: number ? Number(number) : undefined,
    letter: element.closest<HTMLElement>('[data-letter]')?.dataset.letter as Letter | undefined,
  };
}

export function usePointer(sheet: Sheet): DOMAttributes<HTMLElement> {
  const dragging = useRef(false);

  function selectTo({ number, letter }: Partial<CellAddress>, extend: boolean): void {
    const { numbers, letters } = sheet.shown;
    const from = extend ? sheet.active : { number, letter };
    sheet.select(
      { number: (number && from.number) ?? numbers[0]!, letter: (letter && from.letter) ?? letters[0]! },
      { number: number ?? numbers.at(-1)!, letter: letter ?? letters.at(-1)! },
    );
  }

  return {
    onMouseDown(event) {
      const hit = hitBy(event);
      dragging.current = !!hit && event.button === 0;
      if (!hit) return;
      // This commits an open editor, before the selection leaves it.
      sheet.focus();
      const { numbers, letters } = sheet.range;
      const inRange = numbers.includes(hit.number ?? 0) && letters.includes(hit.letter ?? 'A');
      if (event.button === 0 || !inRange) selectTo(hit, event.shiftKey);
      if ((event.ctrlKey || event.metaKey) && sheet.referenced) followReference(sheet);
    },
    onMouseOver(event) {
      const hit = event.buttons === 1 && dragging.current ? hitBy(event) : undefined;
      if (hit) selectTo(hit, true);
    },
    onMouseUp: () => void (dragging.current = false),
    onDoubleClick: (event) => hitBy(event)?.number && void openPointForm(sheet.id, sheet.active.number),
    onContextMenu: (event) =>
      (event.target === event.currentTarget || hitBy(event)) && openMenu(event, cellMenu(sheet)),
  };
}

/** The browser sends these to the document when the focus is on something that is not text. */
export function useClipboard(sheet: Sheet, grid: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const handle = (event: ClipboardEvent): void => {
      const { type, clipboardData } = event;
      if (document.activeElement !== grid.current || !clipboardData) return;
      event.preventDefault();
      void attempt(() => {
        if (type === 'paste')
          return clipboardData.types.includes('text/plain') && sheet.pasteText(clipboardData.getData('text/plain'));
        clipboardData.setData('text/plain', sheet.copy());
        return type === 'cut' && sheet.clear();
      });
    };
    const stop = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, handle, { signal: stop.signal });
    return () => stop.abort();
  }, [sheet, grid]);
}
