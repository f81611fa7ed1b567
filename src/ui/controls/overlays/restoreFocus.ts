/** If nothing has the focus, it goes back to the element that had it, or to the view if that is gone. */
export function restoreFocus(before?: Element | null): void {
  for (const element of [before, document.querySelector('main')])
    if (document.activeElement === document.body && element instanceof HTMLElement)
      element.focus({ preventScroll: element !== before });
}
