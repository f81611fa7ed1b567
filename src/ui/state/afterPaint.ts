/** A hidden tab paints nothing. */
const LONGEST_WAIT = 100;

/** Resolves once what has just changed is on the screen. */
export function afterPaint(): Promise<void> {
  return new Promise((painted) => {
    requestAnimationFrame(() => setTimeout(painted));
    setTimeout(painted, LONGEST_WAIT);
  });
}
