// What a project may have a Hayes modem dial and do (ITU-T V.250).
import { InputError } from './errors';

/** Digits, and the signs for a pause, a second dial tone, and tone or pulse dialling. The rest only eases reading. */
const NUMBER = /^[\d*#+,W@!TP ().-]*\d[\d*#,W@!TP ().-]*$/i;

export function dialCommand(number: string): string {
  if (!NUMBER.test(number))
    throw new InputError(`"${number}" is not a number to dial: give digits, with a comma for each pause`);
  const signs = number.replace(/[ ().-]/g, '').toUpperCase();
  return `ATD${/^[TP]/.test(signs) ? '' : 'T'}${signs}`;
}

export function setupCommand(given: string): string {
  if (!/^[ -~]+$/.test(given)) throw new InputError('A modem’s init string is one line of plain text, such as AT&K0');
  return `AT${given.trim().replace(/^AT/i, '')}`;
}
