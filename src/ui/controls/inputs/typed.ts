import { parseValue, type Format } from '../../../core/format';
import { roundingOf } from '../../../core/rounding';
import type { Value } from '../../../core/value';
import { toast } from '../../state/toasts';

/** Hands on the raw value of what was typed, and then says so if it had to be rounded. */
export function commitTyped<T>(text: string, format: Format, commit: (value: Value) => T): T {
  const value = parseValue(text, format);
  const result = commit(value);
  sayOfTyping(roundingOf(text, value, format));
  return result;
}

/** What became of a text that was typed, where that is not what it said. */
export function sayOfTyping(...notes: (string | undefined)[]): void {
  const message = notes.filter(Boolean).join(' ');
  if (message) toast(message, { about: 'what was typed' });
}
