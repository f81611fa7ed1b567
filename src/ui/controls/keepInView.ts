/** A `ref` that scrolls its element into view when it appears. */
export function keepInView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}
