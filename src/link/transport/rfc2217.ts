// A device server's serial port, set from here (RFC 2217, the Telnet Com Port Control Option).
import type { LineSettings, Port, PortListener, PortSettings } from '../../core/port';
import type { Clock } from '../clock';
import { Handshake } from './handshake';
import { DO, DONT, escaped, IAC, subnegotiation, TelnetReader, WILL, WONT } from './telnet';

const [BINARY, SUPPRESS_GO_AHEAD, COM_PORT] = [0, 3, 44];
const [BAUD, DATA_BITS, PARITY, STOP_BITS, CONTROL, LINE_STATE, LINE_STATE_MASK] = [1, 2, 3, 4, 5, 6, 10];
/** The server's code for a command is this much higher than ours. */
const FROM_SERVER = 100;
const [NO_FLOW_CONTROL, DTR_OFF, RTS_OFF] = [1, 9, 12];
const PARITIES = 'NOE';
/** By their bits in the line state, under the names that Web Serial has for them. */
const FAULTS = { BufferOverrunError: 2, ParityError: 4, FramingError: 8, BreakError: 16 };
const EVERY_FAULT = Object.values(FAULTS).reduce((mask, bit) => mask | bit);
/** A UART comes only so near to some rates. */
const BAUD_TOLERANCE = 0.03;

const OUR_OPTIONS = [
  [WILL, COM_PORT],
  [WILL, BINARY],
  [DO, BINARY],
  [WILL, SUPPRESS_GO_AHEAD],
  [DO, SUPPRESS_GO_AHEAD],
] as const;

export class Rfc2217Port implements Port {
  private call?: Call;

  /** `name` is the server's, for messages. */
  constructor(
    private readonly socket: Port,
    private readonly name: string,
    private readonly clock: Clock,
  ) {}

  async open(settings: PortSettings, listener: PortListener): Promise<void> {
    const call = new Call(this.socket, this.name, new Handshake(this.clock, settings), listener);
    await this.socket.open(settings, call);
    try {
      await call.negotiate(settings);
    } catch (error) {
      await this.socket.close();
      throw error;
    }
    this.call = call;
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.socket.write(Uint8Array.from(escaped(bytes)));
  }

  async setLine(line: LineSettings): Promise<void> {
    await this.call?.setLine(line);
  }

  async dropSignals(): Promise<boolean> {
    return (await this.call?.dropSignals()) ?? false;
  }

  close(): Promise<void> {
    this.call = undefined;
    return this.socket.close();
  }
}

/** One connection to the server. */
class Call implements PortListener {
  private readonly reader: TelnetReader;
  /** What we have asked for or agreed to, as `verb option`. To say it again would start a loop. */
  private readonly said = new Set<string>();
  /** The server's last word on each command. */
  private readonly confirmed = new Map<number, number>();
  private speaksTelnet = false;
  private takesCommands?: boolean;
  private isOpen = false;

  constructor(
    private readonly socket: Port,
    private readonly name: string,
    private readonly handshake: Handshake,
    private readonly listener: PortListener,
  ) {
    this.reader = new TelnetReader({
      // Until the line is set, it gives bytes at some other baud rate.
      data: (bytes) => (this.isOpen || this.confirmed.has(STOP_BITS)) && listener.data(bytes),
      option: (verb, option) => this.hearOption(verb, option),
      subnegotiation: (bytes) => this.hearCommand(bytes),
    });
  }

  data(bytes: Uint8Array): void {
    this.reader.read(bytes);
    this.handshake.heard();
  }

  fault(): void {}

  lost(reason?: string): void {
    this.handshake.lose(reason);
    if (this.isOpen) this.listener.lost(reason);
  }

  async negotiate(settings: PortSettings): Promise<void> {
    const { handshake, name } = this;
    // A server that knows no Telnet would pass our first words on to the line.
    if (settings.listenOnly && !(await handshake.until(() => this.speaksTelnet)))
      throw new Error(`${name} did not offer RFC 2217, and nothing is sent first to a listen-only port: try raw TCP`);
    for (const [verb, option] of OUR_OPTIONS) this.say(verb, option);
    await handshake.until(() => this.takesCommands !== undefined);
    if (!this.takesCommands) throw new Error(`${name} does not answer as an RFC 2217 server: try raw TCP`);
    this.command(CONTROL, NO_FLOW_CONTROL);
    this.command(LINE_STATE_MASK, EVERY_FAULT);
    await this.setLine(settings);
    this.isOpen = true;
  }

  async setLine({ baud, framing }: LineSettings): Promise<void> {
    const { confirmed, name } = this;
    const wanted = new Map([
      [DATA_BITS, Number(framing[0])],
      [PARITY, PARITIES.indexOf(framing[1]!) + 1],
      [STOP_BITS, Number(framing[2])],
    ]);
    confirmed.clear();
    this.command(BAUD, ...[24, 16, 8, 0].map((shift) => (baud >> shift) & 0xff));
    for (const [code, value] of wanted) this.command(code, value);
    await this.handshake.until(() => [BAUD, ...wanted.keys()].every((code) => confirmed.has(code)));

    const baudNow = confirmed.get(BAUD);
    if (baudNow && Math.abs(baudNow / baud - 1) > BAUD_TOLERANCE)
      throw new Error(`${name} did not take ${baud} baud, and stays at ${baudNow}`);
    if (!baudNow || [...wanted].some(([code, value]) => confirmed.get(code) !== value))
      this.listener.fault(`${name} did not confirm ${baud} ${framing}`);
  }

  async dropSignals(): Promise<boolean> {
    this.confirmed.delete(CONTROL);
    this.command(CONTROL, DTR_OFF);
    this.command(CONTROL, RTS_OFF);
    return this.handshake.until(() => this.confirmed.get(CONTROL) === RTS_OFF);
  }

  private hearOption(verb: number, option: number): void {
    this.speaksTelnet = true;
    if (option === COM_PORT && (verb === DO || verb === DONT)) this.takesCommands = verb === DO;
    if (verb !== DO && verb !== WILL) return;
    const isWanted = [BINARY, SUPPRESS_GO_AHEAD, COM_PORT].includes(option);
    const [yes, no] = verb === DO ? [WILL, WONT] : [DO, DONT];
    this.say(isWanted ? yes : no, option);
  }

  private hearCommand([option, code = 0, ...bytes]: number[]): void {
    if (option !== COM_PORT) return;
    const value = bytes.reduce((sum, byte) => sum * 256 + byte, 0);
    this.confirmed.set(code - FROM_SERVER, value);
    if (code - FROM_SERVER !== LINE_STATE) return;
    for (const [fault, bit] of Object.entries(FAULTS)) if (value & bit) this.listener.fault(fault);
  }

  private say(verb: number, option: number): void {
    if (!this.said.has(`${verb} ${option}`)) this.send([IAC, verb, option]);
    this.said.add(`${verb} ${option}`);
  }

  private command(code: number, ...bytes: number[]): void {
    this.send(subnegotiation(COM_PORT, code, ...bytes));
  }

  /** A socket that cannot send says so through `lost`. */
  private send(bytes: number[]): void {
    this.socket.write(Uint8Array.from(bytes)).catch(() => undefined);
  }
}
