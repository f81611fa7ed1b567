// Telnet's framing of data, options and subnegotiations (RFC 854 and 855).
export const IAC = 255;
export const [WILL, WONT, DO, DONT] = [251, 252, 253, 254];
const [SE, SB] = [240, 250];
/** More than any subnegotiation that we read. */
const LONGEST_SUBNEGOTIATION = 256;

export interface TelnetListener {
  data(bytes: Uint8Array): void;
  option(verb: number, option: number): void;
  subnegotiation(bytes: number[]): void;
}

export function escaped(bytes: Iterable<number>): number[] {
  return [...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : byte));
}

export function subnegotiation(...bytes: number[]): number[] {
  return [IAC, SB, ...escaped(bytes), IAC, SE];
}

/** Takes a stream in any pieces, and tells what it holds, in order. */
export class TelnetReader {
  private data: number[] = [];
  private isAfterIac = false;
  private verb?: number;
  private subnegotiated?: number[];

  constructor(private readonly listener: TelnetListener) {}

  read(bytes: Uint8Array): void {
    for (const byte of bytes) this.take(byte);
    this.flush();
  }

  private take(byte: number): void {
    const { verb, isAfterIac } = this;
    this.verb = undefined;
    this.isAfterIac = byte === IAC && !isAfterIac && verb === undefined;
    if (this.isAfterIac) return;
    if (verb !== undefined) this.listener.option(verb, byte);
    else if (isAfterIac && byte !== IAC) this.command(byte);
    else if (!this.subnegotiated) this.data.push(byte);
    else if (this.subnegotiated.length < LONGEST_SUBNEGOTIATION) this.subnegotiated.push(byte);
  }

  private command(code: number): void {
    this.flush();
    if (code === SE && this.subnegotiated) this.listener.subnegotiation(this.subnegotiated);
    this.subnegotiated = code === SB ? [] : undefined;
    if (code >= WILL) this.verb = code;
  }

  private flush(): void {
    if (this.data.length > 0) this.listener.data(Uint8Array.from(this.data.splice(0)));
  }
}
