import type { Clock } from '../clock';

const GUARD = 1000;

/** A Hayes modem as ITU-T V.250 describes it, with its factory settings. It uses none of the product's code. */
export class FakeModem {
  readonly commands: string[] = [];
  /** What a call ends in. With none, it rings for ever. */
  result?: string = 'CONNECT 9600/ARQ';
  isOffHook = false;
  /** Hears what is sent during a call. What it returns is sent back. */
  far: (bytes: Uint8Array) => Uint8Array | undefined | void = () => undefined;
  greeting = '';
  private mode: 'command' | 'dialling' | 'data' = 'command';
  private echoes = true;
  private line = '';
  private lastData = -Infinity;
  private stopTimer?: () => void;

  constructor(
    private readonly clock: Clock,
    private readonly send: (bytes: Uint8Array) => void,
  ) {}

  hear = (bytes: Uint8Array): void => {
    const text = Buffer.from(bytes).toString('latin1');
    this.stopTimer?.();
    if (this.mode === 'dialling') return this.dropCarrier();
    if (this.mode === 'data') return this.carry(bytes, text);
    if (this.echoes) this.send(bytes);
    const lines = (this.line + text).split('\r');
    this.line = lines.pop()!;
    for (const command of lines.flatMap((line) => /AT[ -~]*$/.exec(line) ?? [])) this.obey(command);
  };

  dropCarrier() {
    [this.mode, this.isOffHook] = ['command', false];
    this.say('NO CARRIER');
  }

  private carry(bytes: Uint8Array, text: string) {
    const isEscape = text === '+++' && this.clock.now() - this.lastData >= GUARD;
    this.lastData = this.clock.now();
    if (isEscape) this.stopTimer = this.clock.after(GUARD, () => ((this.mode = 'command'), this.say('OK')));
    const reply = isEscape ? undefined : this.far(bytes);
    if (reply) this.send(reply);
  }

  private obey(command: string) {
    this.commands.push(command);
    if (command.includes('?')) return this.say('ERROR');
    if (/E0|Z/.test(command)) this.echoes = command.includes('Z');
    if (/^ATH0?$/.test(command)) this.isOffHook = false;
    if (!command.startsWith('ATD')) return this.say('OK');
    [this.mode, this.isOffHook] = ['dialling', true];
    const { result } = this;
    if (!result) return;
    this.stopTimer = this.clock.after(12_000, () => {
      this.isOffHook = result.startsWith('CONNECT');
      this.mode = this.isOffHook ? 'data' : 'command';
      this.say(result, this.greeting);
    });
  }

  private say(result: string, more = '') {
    this.send(Uint8Array.from(Buffer.from(`\r\n${result}\r\n${more}`, 'latin1')));
  }
}
