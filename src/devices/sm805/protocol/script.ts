// The automatic log-on and log-off: a few steps, one to a line. The password is never part of the text.
import { InputError } from '../../../core/errors';
import { parseDuration } from '../../../core/time';

type ScriptStep =
  | { kind: 'send'; text: string }
  | { kind: 'password' }
  | { kind: 'wait'; text: string }
  | { kind: 'pause'; milliseconds: number };

/** The manual shows buttons for these, and not what they send. */
export const DEFAULT_SCRIPTS = {
  logOn: 'send {Enter}\nwait PASSWORD\npassword\nsend {Enter}',
  logOff: 'send {Esc}{Esc}',
};

/** As an ANSI terminal sends them. */
export const KEYS = {
  Enter: '\r',
  Esc: '\x1b',
  Tab: '\t',
  Space: ' ',
  Up: '\x1b[A',
  Down: '\x1b[B',
  Right: '\x1b[C',
  Left: '\x1b[D',
  Home: '\x1b[H',
  End: '\x1b[F',
  Insert: '\x1b[2~',
  PageUp: '\x1b[5~',
  PageDown: '\x1b[6~',
};

function keyOf(name: string): string {
  const control = /^Ctrl[+-]([a-z])$/i.exec(name)?.[1];
  if (control) return String.fromCharCode(control.toUpperCase().charCodeAt(0) - 64);
  const key = Object.entries(KEYS).find(([known]) => known.toLowerCase() === name.toLowerCase());
  if (!key) throw new InputError(`{${name}} is not a key: use Ctrl+A to Ctrl+Z, or ${Object.keys(KEYS).join(', ')}`);
  return key[1];
}

function parseStep(line: string): ScriptStep {
  const [, verb = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(line) ?? [];
  const kind = verb.toLowerCase();
  if (kind === 'password' && rest)
    throw new InputError('"password" takes no text: it is asked for, and never kept in the project');
  if (kind === 'password') return { kind };
  if (kind !== 'send' && kind !== 'wait' && kind !== 'pause')
    throw new InputError(`"${verb}" is not one of send, wait, pause, password`);
  if (!rest) throw new InputError(`"${kind}" needs something after it`);
  if (kind === 'pause') return { kind, milliseconds: parseDuration(rest) };
  return { kind, text: kind === 'wait' ? rest : rest.replace(/\{([^{}]*)\}/g, (_, name: string) => keyOf(name)) };
}

export function parseScript(script: string): ScriptStep[] {
  let prompted = false;
  return script.split(/\r?\n/).flatMap((line, index) => {
    try {
      if (!line.trim() || line.trim().startsWith('#')) return [];
      const step = parseStep(line.trim());
      if (prompted && step.kind === 'send' && /^\w{6}\r?$/.test(step.text))
        throw new InputError('this looks like a password: write the step "password" instead');
      if (step.kind !== 'pause') prompted = step.kind === 'wait' && /password/i.test(step.text);
      return [step];
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Line ${index + 1}: ${error.message}`) : error;
    }
  });
}
