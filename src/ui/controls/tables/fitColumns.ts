import { shareRoom } from './share-room';
import './fitColumns.css';

const LOOK_EVERY = 400;

/**
 * A `ref` for a table of fixed layout. Its columns keep their widths, so that a changing value moves nothing. But where
 * a text is cut short while another column has room, the room is shared out anew.
 */
export function fitColumns(table: HTMLTableElement): () => void {
  const frame = table.parentElement!;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [lastLayout, lastCut] = ['', 0];
  const forgetIfChanged = (): void => {
    const layout = `${frame.clientWidth} ${table.tHead?.textContent}`;
    if (layout === lastLayout) return;
    [lastLayout, lastCut] = [layout, 0];
    table.classList.remove('fitted');
  };
  const look = (): void => {
    timer = undefined;
    forgetIfChanged();
    // A column must not move under a field that is being typed in.
    if (table.querySelector('input:focus')) return;
    const cut = pixelsCut(table);
    if (cut > 0 && cut !== lastCut) fit(table);
    lastCut = cut;
  };
  const sizes = new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(look);
  });
  const texts = new MutationObserver(() => (timer ??= setTimeout(look, LOOK_EVERY)));
  sizes.observe(frame);
  texts.observe(table, { subtree: true, childList: true, characterData: true });
  return () => {
    clearTimeout(timer);
    sizes.disconnect();
    texts.disconnect();
  };
}

function pixelsCut(table: HTMLElement): number {
  const boxes = [...table.querySelectorAll('td, td .truncate, td .value-text, td input')];
  return boxes.reduce((sum, box) => sum + box.scrollWidth - box.clientWidth, 0);
}

function fit(table: HTMLElement): void {
  const headings = [...table.querySelectorAll<HTMLElement>('thead th')];
  const measure = (): number[] => headings.map((heading) => heading.getBoundingClientRect().width);
  const widths = measure();
  table.classList.add('measured');
  const needs = measure().map((need) => Math.ceil(need) + 1);
  table.classList.remove('measured');
  shareRoom(widths, needs).forEach((width, at) => headings[at]!.style.setProperty('--fitted', `${width}px`));
  table.classList.add('fitted');
}
