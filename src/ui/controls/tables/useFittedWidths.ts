import { useEffect, useState, type RefObject } from 'react';
import { shareRoom } from './share-room';

const LOOK_EVERY = 400;

/**
 * A table's columns keep their widths, so that a changing value moves nothing. But where a text is cut short while
 * another column has room, this gives new widths for them all. `columns` is whatever changes when they do.
 */
export function useFittedWidths(scroller: RefObject<HTMLElement | null>, columns: string): number[] | undefined {
  const [fitted, setFitted] = useState<number[]>();
  useEffect(() => {
    const table = scroller.current?.querySelector('table');
    if (!table) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let lastCut = 0;
    const look = (): void => {
      timer = undefined;
      if (table.contains(document.activeElement) && document.activeElement?.matches('input')) return;
      const cut = pixelsCut(table);
      if (cut > 0 && cut !== lastCut) setFitted(shareRoom(widthsOf(table), needsOf(table)));
      lastCut = cut;
    };
    const lookAfter = (delay: number): void => void (timer ??= setTimeout(look, delay));
    let width = 0;
    const sizes = new ResizeObserver(([entry]) => {
      if (entry?.contentRect.width === width) return;
      [width, lastCut] = [entry?.contentRect.width ?? 0, 0];
      setFitted(undefined);
      lookAfter(30);
    });
    const texts = new MutationObserver(() => lookAfter(LOOK_EVERY));
    sizes.observe(scroller.current!);
    texts.observe(table, { subtree: true, childList: true, characterData: true });
    return () => {
      clearTimeout(timer);
      sizes.disconnect();
      texts.disconnect();
      setFitted(undefined);
    };
  }, [scroller, columns]);
  return fitted;
}

function pixelsCut(table: HTMLElement): number {
  const boxes = [...table.querySelectorAll('td, td .truncate, td input')];
  return boxes.reduce((sum, box) => sum + box.scrollWidth - box.clientWidth, 0);
}

function widthsOf(table: HTMLElement): number[] {
  return [...table.querySelectorAll('thead th')].map((heading) => heading.getBoundingClientRect().width);
}

function needsOf(table: HTMLElement): number[] {
  table.classList.add('measured');
  const needs = widthsOf(table).map((need) => Math.ceil(need) + 1);
  table.classList.remove('measured');
  return needs;
}
