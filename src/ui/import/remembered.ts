// The user's choices for a file, kept for the next file with the same headings.
import type { Choices } from '../../project/import/choices';
import { quietStorage } from '../state/preferences';

export interface Remembered {
  /** The name of the file that they were made for. */
  file: string;
  choices: Choices;
}

const KEY = 'fieldbench.import-answers';
const MOST_KEPT = 50;

function kept(): [signature: string, remembered: Remembered][] {
  try {
    const entries: unknown = JSON.parse(quietStorage.getItem(KEY) ?? '[]');
    return Array.isArray(entries) ? entries.filter((entry) => entry?.[1]?.choices) : [];
  } catch {
    return [];
  }
}

export function recall(signature: string): Remembered | undefined {
  return kept().find(([other]) => other === signature)?.[1];
}

/** With nothing to remember, it forgets. */
export function remember(signature: string, remembered?: Remembered): void {
  const others = kept().filter(([other]) => other !== signature);
  const entries = remembered ? [[signature, remembered], ...others] : others;
  quietStorage.setItem(KEY, JSON.stringify(entries.slice(0, MOST_KEPT)));
}
