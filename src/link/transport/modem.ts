// A line at the far end of a telephone call, through a Hayes modem (ITU-T V.250).
import { dialCommand, setupCommand } from '../../core/hayes';
import type { Port, PortListener, PortSettings } from '../../core/port';
import { SECOND } from '../../core/time';
import { sleep, type Clock } from '../clock';
import { Handshake } from './handshake';

/** No echo, and results in words. */
const PLAIN_RESULTS = 'ATE0V1Q0';
const ANSWER_WITHIN = 2 * SECOND;
const CONNECT_WITHIN = 90 * SECOND;
/** A modem leaves data mode for `+++` with a second of silence on either side. */
const GUARD = 1.2 * SECOND;
/** A modem that has lost its carrier says so, and then nothing. In a file's bytes, more would follow those words. */
const DROPPED = { words: '\r\nNO CARRIER\r\n', silence: 300 };
const RESULT = /(?:^|\n)(OK|CONNECT[^\r\n]*|NO CARRIER|NO DIAL ?TONE|NO ANSWER|BUSY|DELAYED|BLACKLISTED|ERROR)\r\n/;
const FAILURES: Record<string, string> = {
  BUSY: 'the line is busy',
  'NO ANSWER': 'nobody answers',
  'NO CARRIER': 'no modem answered',
  'NO DIALTONE': 'there is no dial tone',
  'NO DIAL TONE': 'there is no dial tone',
};

const asBytes = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const asText = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** Opening it dials, and closing it hangs up. */
export class ModemPort implements Port {
  /** It has one from CONNECT until the call ends. */
  private listener?: PortListener;
  private handshake?: Handshake;
  /** What the modem has said since the last command, or during a call its last few bytes. */
  private heard = '';
  private greeting = '';
  private stopWaiting?: () => void;

  constructor(
    private readonly serial: Port,
    private readonly call: { dial: string; modemInit?: string },
    private readonly clock: Clock,
  ) {}

  async open(settings: PortSettings, listener: PortListener): Promise<void> {
    const { dial, modemInit } = this.call;
    const [dialling, setup] = [dialCommand(dial), modemInit && setupCommand(modemInit)];
    await this.serial.open(settings, {
      data: (bytes) => this.hear(bytes),
      fault: (name) => this.listener?.fault(name),
      lost: (reason) => this.lose(reason),
    });
    this.handshake = new Handshake(this.clock, settings);
    try {
      await this.prepare(setup);
      await this.dial(dialling);
    } catch (error) {
      // Any character ends a call that is being set up.
      await this.serial.write(asBytes('\r')).catch(() => undefined);
      await this.serial.close();
      throw error;
    }
    this.answer(listener);
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (!this.listener) throw new Error('The call has ended');
    await this.serial.write(bytes);
  }

  async dropSignals(): Promise<boolean> {
    return false;
  }

  async close(): Promise<void> {
    // Closing the port drops DTR, which ends the call too unless the modem is set to ignore that.
    if (this.endCall()) await this.hangUp().catch(() => undefined);
    await this.serial.close();
  }

  private async prepare(setup: string | undefined): Promise<void> {
    // The first command may only teach the modem our baud rate.
    const isThere = (await this.command(PLAIN_RESULTS)) === 'OK' || (await this.command(PLAIN_RESULTS)) === 'OK';
    if (!isThere) throw new Error('No modem answers on this port: check its power, its cable and the baud rate');
    if (!setup) return;
    if ((await this.command(setup)) !== 'OK') throw new Error(`The modem did not take the init string ${setup}`);
    // It may have reset the modem.
    await this.command(PLAIN_RESULTS);
  }

  private async dial(command: string): Promise<void> {
    const result = await this.command(command, CONNECT_WITHIN);
    if (result?.startsWith('CONNECT')) return;
    const cause = result ? `${FAILURES[result] ?? 'the modem refused'} (${result})` : 'no modem answered in time';
    throw new Error(`The call to ${this.call.dial} failed: ${cause}`);
  }

  private async hangUp(): Promise<void> {
    this.handshake = new Handshake(this.clock, {});
    await sleep(this.clock, GUARD);
    await this.ask('+++', GUARD + ANSWER_WITHIN);
    await this.command('ATH0');
  }

  private command(text: string, patience = ANSWER_WITHIN): Promise<string | undefined> {
    return this.ask(`${text}\r`, patience);
  }

  /** Gives the modem's result, if it has one in time. What follows that stays in `heard`. */
  private async ask(text: string, patience: number): Promise<string | undefined> {
    this.heard = '';
    await this.serial.write(asBytes(text));
    await this.handshake!.until(() => RESULT.test(this.heard), patience);
    const found = RESULT.exec(this.heard);
    if (found) this.heard = this.heard.slice(found.index + found[0].length);
    return found?.[1];
  }

  /** A unit's greeting may have come with CONNECT, and is passed on once whoever opened the port is ready for it. */
  private answer(listener: PortListener): void {
    this.listener = listener;
    this.greeting = this.heard;
    this.heard = '';
    if (this.greeting) this.stopWaiting = this.clock.after(0, () => this.hear(new Uint8Array()));
  }

  private hear(bytes: Uint8Array): void {
    const text = this.greeting + asText(bytes);
    this.greeting = '';
    this.stopWaiting?.();
    this.heard += text;
    if (!this.listener) return this.handshake?.heard();
    this.heard = this.heard.slice(-DROPPED.words.length);
    if (this.heard === DROPPED.words) this.stopWaiting = this.clock.after(DROPPED.silence, () => void this.drop());
    this.listener.data(asBytes(text));
  }

  private async drop(): Promise<void> {
    const listener = this.endCall();
    await this.serial.close();
    listener?.lost(`The call to ${this.call.dial} was dropped`);
  }

  private lose(reason: string | undefined): void {
    this.handshake?.lose(reason);
    this.endCall()?.lost(reason);
  }

  /** Gives who was on the call, if there was one. */
  private endCall(): PortListener | undefined {
    const { listener } = this;
    this.listener = undefined;
    this.stopWaiting?.();
    return listener;
  }
}
