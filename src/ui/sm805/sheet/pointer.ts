// The mouse and the clipboard.
import { useEffect, type DOMAttributes, type RefObject } from 'react';
import type { CellAddress } from '../../../devices/sm805/model/cells';
import type { Letter } from '../../../devices/sm805/model/columns';
import { openMenu } from '../../controls/overlays/Menu';
import { attempt } from '../../state/toasts';
import { openPointForm } from '../form/PointForm';
import { cellMenu, followReference } from './actions';
import { HEADER_HEIGHT, NUMBER_WIDTH } from './layout';
import type { Sheet } from './Sheet';

/** A line's number has no letter, and a column's heading no number. */
type Hit = Partial<CellAddress>;

function hitBy({ target }: Pick<Event, 'target'>): Hit | undefined {
  const element = target as HTMLElement;
  if (!element.closest('.table1 [role=row]') || element.closest('.table1-editor, .table1-grip')) return undefined;
  const number = element.closest<HTMLElement>('[data-line]')?.dataset.line;
  return {
    number: number ? Number(number) : undefined,
    letter: element.closest<HTMLElement>('[data-letter]')?.dataset.letter as Letter | undefined,
  };
}

/** How often a drag that has left the sheet takes in one more line or column. */
const SCROLL_EVERY = 50;

/** What a drag began on decides its shape: from a line's number it takes whole lines, wherever it goes. */
function selectTo(sheet: Sheet, began: Hit, { number, letter }: Hit, extend: boolean): void {
  const { numbers, letters } = sheet.shown;
  const { active, corner } = sheet.store.getState();
  const to = { number: number ?? corner.number, letter: letter ?? corner.letter };
  const from = extend ? active : to;
  sheet.select(
    { number: began.number ? from.number : numbers[0]!, letter: began.letter ? from.letter : letters[0]! },
    { number: began.number ? to.number : numbers.at(-1)!, letter: began.letter ? to.letter : letters.at(-1)! },
  );
}

/** Extends the selection until the button is released, and scrolls while the pointer is past an edge. */
function followDrag(sheet: Sheet, grid: HTMLElement, began: Hit): void {
  const past = (at: number, low: number, high: number): number => Number(at > high) - Number(at < low);
  let [rows, columns] = [0, 0];
  let last = began;
  const timer = setInterval(() => (rows || columns) && sheet.move(rows, columns, true), SCROLL_EVERY);
  const release = new AbortController();
  const { signal } = release;
  signal.onabort = () => clearInterval(timer);

  function onMove(event: MouseEvent): void {
    if (event.buttons !== 1) return release.abort();
    const { top, bottom, left, right } = grid.getBoundingClientRect();
    rows = began.number ? past(event.clientY, top + HEADER_HEIGHT, bottom) : 0;
    columns = began.letter ? past(event.clientX, left + NUMBER_WIDTH, right) : 0;
    const hit = hitBy(event);
    if (hit && (hit.number !== last.number || hit.letter !== last.letter)) selectTo(sheet, began, (last = hit), true);
  }
  addEventListener('mousemove', onMove, { signal });
  for (const type of ['mouseup', 'blur']) addEventListener(type, () => release.abort(), { signal });
}

export function pointerHandlers(sheet: Sheet): DOMAttributes<HTMLElement> {
  return {
    onMouseDown(event) {
      const hit = hitBy(event);
      if (!hit) return;
      // This commits an open editor, before the selection leaves it.
      sheet.focus();
      const { numbers, letters } = sheet.range;
      const inRange = numbers.includes(hit.number ?? 0) && letters.includes(hit.letter ?? 'A');
      if (event.button === 0 || !inRange) selectTo(sheet, hit, hit, event.shiftKey);
      if ((event.ctrlKey || event.metaKey) && sheet.referenced) followReference(sheet);
      else if (event.button === 0) followDrag(sheet, event.currentTarget, hit);
    },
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
