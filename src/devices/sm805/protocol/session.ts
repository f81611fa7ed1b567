// The unit's terminal. Nothing typed or shown reaches the traffic log, as any of it may be a password.
import { InputError, messageOf } from '../../../core/errors';
import { Forbidden } from '../../../core/link-errors';
import type { Protocol } from '../../../core/protocol';
import type { Session, Stream } from '../../../core/session';
import { SECOND } from '../../../core/time';
import type { Sm805 } from '../model/controller';
import { bytesAsText, Secrets, textAsBytes, withoutEscapes } from './capture';
import { parseScript } from './script';
import type { Transfer, XmodemMode } from './xmodem';
import { Receiver } from './xmodem-receiver';
import { Sender, type Sent } from './xmodem-sender';

export const SCAN_REMINDER = 'scan';
const ANSWER_WITHIN = 10 * SECOND;
const KEPT_FOR_SCRIPTS = 8192;
const LONGEST_CAPTURE = 16 * 1024 * 1024;

export type TerminalCommand =
  | { kind: 'keys'; keys: string }
  | { kind: 'logOn'; script: string; password: string }
  /** After a program was loaded, `scanIsOn` is the user's word that it is. */
  | { kind: 'logOff'; script: string; scanIsOn?: boolean }
  /** `warned` is the user's word that control may stop. A backup is `declined` if none was received in this session. */
  | { kind: 'send'; name: string; data: Uint8Array; mode: XmodemMode; warned?: boolean; backup?: 'declined' }
  /** Gives `Received`. The unit sends its history in the same way, so only the user knows a file for a backup. */
  | { kind: 'receive'; mode: XmodemMode; asBackup?: boolean }
  | { kind: 'cancel' }
  | { kind: 'startCapture' }
  /** Gives the bytes, with passwords masked. */
  | { kind: 'stopCapture' };

/** A script or a transfer. It has the line to itself. */
export interface Activity {
  label: string;
  done?: number;
  total?: number;
}

export interface Received {
  data: Uint8Array;
  /** A password of this session can be read in it, so it must not go into the project. */
  holdsPassword: boolean;
}

export interface TerminalState {
  activity?: Activity;
  capturing: boolean;
  backedUp: boolean;
}

export type TerminalEvent =
  | { kind: 'output'; bytes: Uint8Array }
  | { kind: 'state'; state: TerminalState }
  /** A capture that the user did not stop: the link closed, or it grew too long. */
  | { kind: 'capture'; bytes: Uint8Array };

class TerminalSession implements Session {
  private readonly secrets = new Secrets();
  private capture?: string;
  private activity?: Activity;
  private transfer?: Transfer<unknown>;
  private backedUp = false;
  /** What a script has heard since it last sent, and how to wake it or break it off. */
  private heard = '';
  private waiter?: { check(): void; fail(reason: string): void };

  constructor(private readonly stream: Stream) {}

  receive(given: Uint8Array): void {
    const bytes = this.transfer ? this.transfer.receive(given) : given;
    if (bytes.length === 0) return;
    const text = bytesAsText(bytes);
    this.secrets.heard(text);
    this.heard = (this.heard + text).slice(-KEPT_FOR_SCRIPTS);
    this.emit({ kind: 'output', bytes });
    this.waiter?.check();
    if (this.capture !== undefined && (this.capture += text).length > LONGEST_CAPTURE) this.handOverCapture();
  }

  command(given: unknown): unknown {
    const command = given as TerminalCommand;
    switch (command.kind) {
      case 'keys':
        this.requireIdle();
        this.secrets.keyed(command.keys);
        return this.type(command.keys);
      case 'logOn':
        this.secrets.add(command.password);
        return this.perform('Logging on', () => this.play(command.script, command.password));
      case 'logOff':
        return this.perform('Logging off', () => this.logOff(command));
      case 'send':
        return this.perform(`Sending ${command.name}`, () => this.send(command));
      case 'receive':
        return this.perform('Receiving a file', () => this.fetch(command));
      case 'cancel':
        this.transfer?.cancel();
        return this.waiter?.fail('It was cancelled');
      case 'startCapture':
        this.capture ??= '';
        return this.announce();
      case 'stopCapture':
        return this.stopCapture();
    }
  }

  close(): void {
    this.transfer?.fail('The connection was lost during the transfer. Connect, and start it again at the unit');
    this.waiter?.fail('The connection was lost');
    if (this.capture !== undefined) this.handOverCapture();
  }

  private state(): TerminalState {
    return { activity: this.activity, capturing: this.capture !== undefined, backedUp: this.backedUp };
  }

  private emit(event: TerminalEvent): void {
    this.stream.emit(event);
  }

  private announce(): void {
    this.emit({ kind: 'state', state: this.state() });
  }

  private requireIdle(): void {
    if (this.activity) throw new Forbidden(`${this.activity.label}: wait for that to end, or cancel it`);
  }

  private async type(keys: string): Promise<void> {
    if (/\P{ASCII}/u.test(keys)) throw new InputError('The unit takes only plain ASCII characters');
    await this.stream.write(textAsBytes(keys));
  }

  private async perform<T>(label: string, work: () => Promise<T>): Promise<T> {
    this.requireIdle();
    this.activity = { label };
    this.announce();
    try {
      const result = await work();
      this.stream.log('sent', `${label}: done`);
      return result;
    } catch (error) {
      this.stream.log('fault', `${label}: ${messageOf(error)}`);
      throw error;
    } finally {
      this.activity = this.transfer = this.waiter = undefined;
      this.announce();
    }
  }

  private async logOff({ script, scanIsOn }: Extract<TerminalCommand, { kind: 'logOff' }>): Promise<void> {
    if (this.stream.isReminded(SCAN_REMINDER)) {
      if (!scanIsOn) throw new Forbidden('A program was loaded, which turns the scan off: confirm that it is on again');
      await this.stream.forget(SCAN_REMINDER);
    }
    await this.play(script, '');
  }

  private async play(script: string, password: string): Promise<void> {
    for (const step of parseScript(script)) {
      if (step.kind === 'pause') await this.until(() => false, step.milliseconds);
      else if (step.kind === 'wait') {
        const seen = (): boolean => withoutEscapes(this.heard).toLowerCase().includes(step.text.toLowerCase());
        if (!(await this.until(seen, ANSWER_WITHIN)))
          throw new Error(`The unit did not show "${step.text}" within ${ANSWER_WITHIN / SECOND} s`);
      } else {
        this.heard = '';
        await this.type(step.kind === 'send' ? step.text : password);
      }
    }
  }

  /** False if the time ran out first. */
  private until(holds: () => boolean, limit: number): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const stopTimer = this.stream.after(limit, () => resolve(false));
      this.waiter = {
        check() {
          if (!holds()) return;
          stopTimer();
          resolve(true);
        },
        fail: (reason) => reject(new Error(reason)),
      };
      this.waiter.check();
    });
  }

  private progress(total?: number): (done: number) => void {
    return (done) => {
      this.activity &&= { label: this.activity.label, done, total };
      this.announce();
    };
  }

  private async send({ name, data, mode, warned, backup }: Extract<TerminalCommand, { kind: 'send' }>): Promise<Sent> {
    if (data.length === 0) throw new InputError(`${name} is empty`);
    if (!warned) throw new Forbidden('Loading a program stops control: the user must be warned first');
    if (!this.backedUp && backup !== 'declined') throw new Forbidden('Take a backup first, or decline one');
    // Throws while the unit is locked, before any banner is raised.
    await this.stream.write(new Uint8Array(0));
    await this.stream.remind(SCAN_REMINDER, {
      text: `Loading ${name} turns the scan off, and nothing is controlled until it is on again. In the terminal, press /, and choose Station and Scan On/Off.`,
      confirm: 'The scan is on',
    });
    this.stream.logWrite(`Began to load the program ${name} (${data.length} bytes)`);
    const sender = (this.transfer = new Sender(this.stream, data, mode, this.progress(data.length)));
    const sent = await sender.done;
    this.stream.logWrite(`Loaded the program ${name} (${sent})`);
    return sent;
  }

  private async fetch({ mode, asBackup = false }: Extract<TerminalCommand, { kind: 'receive' }>): Promise<Received> {
    const receiver = (this.transfer = new Receiver(this.stream, mode, this.progress()));
    const data = await receiver.done;
    if (data.length === 0) throw new Error('The unit sent an empty file');
    this.backedUp ||= asBackup;
    return { data, holdsPassword: this.secrets.areIn(data) };
  }

  private stopCapture(): Uint8Array {
    const bytes = this.secrets.mask(textAsBytes(this.capture ?? ''));
    this.capture = undefined;
    this.announce();
    return bytes;
  }

  private handOverCapture(): void {
    this.emit({ kind: 'capture', bytes: this.stopCapture() });
  }
}

export const protocol: Protocol<Sm805> = {
  // The manual gives no port settings.
  defaults: () => ({ baud: 9600, framing: '8N1' }),
  session: (stream) => new TerminalSession(stream),
  // Its values are seen only in its terminal.
  gives: () => false,
  advice: ['The manual does not give the baud rate: if the screen is garbled, try 1200, 2400 or 19200.'],
};
