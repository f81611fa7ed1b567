const KEY = 'fieldbench.link';

/** Whether the link may have left a lasting notice. If not, the page need not start its worker to find out. */
export function mayHaveNotices(): boolean {
  return localStorage.getItem(KEY) !== null;
}

/** It is set before any port opens, so a crash cannot leave a notice unannounced. */
export function expectNotices(): void {
  localStorage.setItem(KEY, 'used');
}
