import { shareRoom } from './share-room';
import { textWidthIn } from './textWidth';
import './fitColumns.css';

const LOOK_EVERY = 400;
/** The most that one column of a wide table takes. */
const WIDEST = 360;
const FIELD_EVENTS = ['change', 'focusout'];

/**
 * A `ref` for a table of fixed layout. Its columns keep their widths, so that a changing value moves nothing. But where
 * a text is cut short while another column has room, the room is shared out anew. A table with `data-wide` grows
 * past its frame if that is not enough.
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
    const isWorthFitting = cut > 0 && cut !== lastCut;
    if (isWorthFitting) fit(table);
    lastCut = isWorthFitting ? pixelsCut(table) : cut;
  };
  const lookSoon = (): void => void (timer ??= setTimeout(look, LOOK_EVERY));
  const sizes = new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(look);
  });
  const texts = new MutationObserver(lookSoon);
  sizes.observe(frame);
  texts.observe(table, { subtree: true, childList: true, characterData: true, attributeFilter: ['value'] });
  for (const type of FIELD_EVENTS) table.addEventListener(type, lookSoon);
  return () => {
    clearTimeout(timer);
    sizes.disconnect();
    texts.disconnect();
    for (const type of FIELD_EVENTS) table.removeEventListener(type, lookSoon);
  };
}

function pixelsCut(table: HTMLElement): number {
  const boxes = [...table.querySelectorAll('td, td .truncate, td .value-text, td input')];
  const cuts = [
    ...boxes.map((box) => box.scrollWidth - box.clientWidth),
    ...[...table.querySelectorAll('select')].map(choiceCut),
  ];
  const beyond = table.dataset.wide ? Math.max(0, table.offsetWidth - table.parentElement!.clientWidth) : 0;
  return cuts.reduce((sum, cut) => sum + cut, beyond);
}

/** A select never overflows, so its text is measured. */
function choiceCut(select: HTMLSelectElement): number {
  const { paddingLeft, paddingRight } = getComputedStyle(select);
  const room = select.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  return Math.max(0, Math.ceil(textWidthIn(select)(select.selectedOptions[0]?.text ?? '') - room));
}

function fit(table: HTMLElement): void {
  const headings = [...table.querySelectorAll<HTMLElement>('thead th')];
  const measure = (): number[] => headings.map((heading) => heading.getBoundingClientRect().width);
  // From the columns' own widths, so that one that gave up room gets it back when it needs it.
  table.classList.remove('fitted');
  const widths = measure();
  table.classList.add('measured');
  const needs = measure().map((need) => Math.ceil(need) + 1);
  table.classList.remove('measured');
  // A table that is wider than its columns spreads the rest over them.
  const fitted = table.dataset.wide ? needs.map((need) => Math.min(need, WIDEST)) : shareRoom(widths, needs);
  fitted.forEach((width, at) => headings[at]!.style.setProperty('--fitted', `${width}px`));
  table.classList.add('fitted');
}
