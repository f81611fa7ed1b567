import { restoreFocus } from '../controls/overlays/restoreFocus';

const TAB_STOP = ':is(a[href], button, input, select, textarea, [tabindex]):not(:disabled, [tabindex="-1"])';

/** When a key removes the control that has the focus, the focus goes to its neighbour. Use it as a `ref`. */
export function keepFocus(root: HTMLElement | null): (() => void) | undefined {
  if (!root) return;
  let pressed: Element | undefined;
  const observer = new MutationObserver((records) => {
    const gone = pressed;
    if (!gone || gone.isConnected) return;
    pressed = undefined;
    const removal = records.findLast(({ removedNodes }) => [...removedNodes].some((node) => node.contains(gone)));
    // The view may know a better place, so it has a frame to say so.
    requestAnimationFrame(() => restoreFocus(removal && neighbourOf(removal)));
  });
  observer.observe(root, { childList: true, subtree: true });
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  for (const type of ['keydown', 'keyup'])
    root.addEventListener(type, ({ target }) => (pressed = target as Element), options);
  for (const type of ['pointerdown', 'wheel']) addEventListener(type, () => (pressed = undefined), options);
  return () => {
    observer.disconnect();
    listening.abort();
  };
}

/** The first stop after the gap, or else the last before it, in the smallest part of the page that has any. */
function neighbourOf({ target, previousSibling }: MutationRecord): Element | undefined {
  const isPastGap = (stop: Element): boolean =>
    previousSibling?.isConnected ? follows(stop, previousSibling) : target.contains(stop) || follows(stop, target);
  // A whole new view is entered at its top.
  for (let part: Element | null = target as Element; part && !part.matches('main'); part = part.parentElement) {
    const stops = [...part.querySelectorAll(TAB_STOP)].filter((stop) => stop.checkVisibility());
    if (stops.length > 0) return stops.find(isPastGap) ?? stops.at(-1);
  }
}

function follows(node: Node, other: Node): boolean {
  return other.compareDocumentPosition(node) === Node.DOCUMENT_POSITION_FOLLOWING;
}
