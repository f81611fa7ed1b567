import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

/** Asks for a file. `accept` is as for a file input: `".csv,.xlsx"`. */
export async function pickFile(accept = ''): Promise<File | undefined> {
  return (await pickFiles(accept, false))[0];
}

export function pickFiles(accept: string, multiple = true): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export function download(name: string, content: string | Uint8Array | Blob): void {
  const blob = new Blob([content as BlobPart], { type: 'application/octet-stream' });
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Prints this alone, in the light theme. `plain-table` suits it. */
export function printView(content: ReactNode): void {
  document.querySelector('.print-only')?.remove();
  const sheet = Object.assign(document.createElement('div'), { className: 'print-only' });
  const root = createRoot(document.body.appendChild(sheet));
  flushSync(() => root.render(content));
  const clear = (): void => {
    root.unmount();
    sheet.remove();
  };
  addEventListener('afterprint', clear, { once: true });
  print();
}
