import { renderToStaticMarkup } from 'react-dom/server';
import { vi } from 'vitest';
import * as dialogs from '../../controls/overlays/Dialog';

/** Answers every question from now on, and gives the list of their texts. */
export function answering(answer: boolean): string[] {
  const asked = [];
  vi.spyOn(dialogs, 'confirm').mockImplementation(async ({ title, body }) => {
    asked.push(
      `${title} ${renderToStaticMarkup(body)
        .replace(/<[^>]+>/g, ' ')
        .replaceAll('&quot;', '"')}`,
    );
    return answer;
  });
  return asked;
}
