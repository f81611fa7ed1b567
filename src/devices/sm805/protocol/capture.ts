// A capture holds what the unit sent, and so whatever it echoed or listed. This keeps passwords out of it.
import { DEFAULT_PASSWORD } from '../model/station';

// eslint-disable-next-line no-control-regex -- These are terminal sequences.
const ESCAPES = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[^[])/g;
const PASSWORD_WORD = /passwords?/i;

export function withoutEscapes(text: string): string {
  return text.replace(ESCAPES, ' ');
}

/** Each byte as one character, so that what is not masked comes back unchanged. */
export function bytesAsText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

export function textAsBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Learns the passwords that are used in a session: those given for the log-on, and those typed after a prompt. */
export class Secrets {
  private readonly known = new Set([DEFAULT_PASSWORD]);
  private recent = '';
  private prompted = false;
  private typed = '';

  add(password: string): void {
    if (password.length > 1) this.known.add(password);
  }

  heard(text: string): void {
    this.recent = (this.recent + text).slice(-4096);
    if (!PASSWORD_WORD.test(this.recent)) return;
    this.prompted = true;
    this.recent = '';
  }

  keyed(keys: string): void {
    for (const key of keys.replace(ESCAPES, '')) {
      if (key === '\r') {
        if (this.prompted) this.add(this.typed);
        // The Passwords menu takes an Enter or two before the new one is typed.
        if (this.typed.length >= DEFAULT_PASSWORD.length) this.prompted = false;
        this.typed = '';
      } else if (key === '\b' || key === '\x7f') this.typed = this.typed.slice(0, -1);
      else if (key >= ' ') this.typed += key;
    }
  }

  /** The default password is in the manual, and so no secret. */
  areIn(bytes: Uint8Array): boolean {
    const text = bytesAsText(bytes);
    return [...this.known].some(
      (password) =>
        password !== DEFAULT_PASSWORD && password.length >= DEFAULT_PASSWORD.length && text.includes(password),
    );
  }

  /** Masks each known password, even where cursor movements part its letters, and any listed after that word. */
  mask(bytes: Uint8Array): Uint8Array {
    const between = `(?:${ESCAPES.source})*`;
    const passwords = [...this.known, ...(this.prompted && this.typed.length > 1 ? [this.typed] : [])];
    let text = bytesAsText(bytes);
    for (const password of passwords.sort((a, b) => b.length - a.length)) {
      const letters = [...password].map((letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
      text = text.replace(new RegExp(letters.join(between), 'gi'), '*'.repeat(password.length));
    }
    const gap = `(?:[ \\t]|${ESCAPES.source})*`;
    const listed = new RegExp(`(password${gap}#?[1-6]?${gap}[:=]${gap})[!-~]{6}`, 'gi');
    return textAsBytes(text.replace(listed, '$1******'));
  }
}
