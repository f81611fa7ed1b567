// The frame of section 7.3: FF 02, count, source, destination, control, then maybe a type and data, then the CRC.
import { joinBytes } from '../../../core/bytes';
import { hex } from '../../../core/value';
import { LAST, type InputState } from '../language/syntax';
import { CANDIDATES, CrcSearch, type Crc } from './crc';

export const CONTROL = { token: 0x09, broadcast: 0x0a, entry: 0x05 };
export const TYPE = { inputs: 0x01, zones: 0x03 };

const HEADER = [0xff, 0x02];
const SHORTEST_COUNT = 4;
/** The longest message that the manual gives has a count of 18. */
const LONGEST_COUNT = 64;
const UNCOUNTED = HEADER.length + 2;

export interface Frame {
  /** From the count to the CRC, as the vendor's monitor shows it. */
  bytes: Uint8Array;
  check: 'good' | 'bad' | 'unchecked';
  source: number;
  destination: number;
  control: number;
  /** The bit pair of each of the 32 inputs. */
  inputs?: number[];
  /** How the bytes after the panel number hold the zones is not documented. */
  zones?: { panel: number; data: Uint8Array };
}

/** The simulation has to choose a CRC and four codes. Neither is the vendor's. */
export const STAND_IN: { crc: Crc; codes: InputState[] } = { crc: CANDIDATES[0]!, codes: ['N', 'A', 'S', 'O'] };

export function encodeFrame(source: number, destination: number, control: number, user: number[] = []): number[] {
  const bytes = [...HEADER, SHORTEST_COUNT + user.length, source, destination, control, ...user];
  return [...bytes, ...STAND_IN.crc.of(Uint8Array.from(bytes))];
}

export function encodeInputs(status: string): number[] {
  const data = new Array<number>(LAST.terminal / 4).fill(0);
  [...status].forEach((state, at) => (data[at >> 2]! |= STAND_IN.codes.indexOf(state as InputState) << (2 * (at & 3))));
  return [TYPE.inputs, ...data];
}

function decode(whole: Uint8Array, check: Frame['check']): Frame {
  const [, , , source = 0, destination = 0, control = 0] = whole;
  const frame: Frame = { bytes: whole.slice(HEADER.length), check, source, destination, control };
  const [type, ...data] = check === 'bad' ? [] : whole.subarray(HEADER.length + SHORTEST_COUNT, -2);
  if ((type === 1 || type === 2) && data.length >= LAST.terminal / 4)
    frame.inputs = Array.from({ length: LAST.terminal }, (_, at) => (data[at >> 2]! >> (2 * (at & 3))) & 3);
  if (type === TYPE.zones && data.length > 0) frame.zones = { panel: data[0]!, data: Uint8Array.from(data.slice(1)) };
  return frame;
}

export function describeControl(control: number): string {
  const names = { [CONTROL.token]: 'Token', [CONTROL.broadcast]: 'Broadcast', [CONTROL.entry]: 'Station entry' };
  return names[control] ?? `Control ${hex(control, 2)}`;
}

/** Finds frames in bytes that come in any pieces, with anything between them. */
export class FrameReader {
  readonly crc: CrcSearch;
  private pending: Uint8Array = new Uint8Array();

  constructor(known?: Crc) {
    this.crc = new CrcSearch(known);
  }

  read(more: Uint8Array): Frame[] {
    const bytes = joinBytes(this.pending, more);
    const frames: Frame[] = [];
    let at = 0;
    for (; at + HEADER.length < bytes.length; at++) {
      const count = bytes[at + HEADER.length]!;
      if (bytes[at] !== HEADER[0] || bytes[at + 1] !== HEADER[1] || count < SHORTEST_COUNT || count > LONGEST_COUNT)
        continue;
      if (at + count + UNCOUNTED > bytes.length) break;
      const whole = bytes.subarray(at, at + count + UNCOUNTED);
      const check = this.crc.check(whole);
      frames.push(decode(whole, check));
      // A frame that was cut short has the start of the next one inside it.
      if (check !== 'bad') at += whole.length - 1;
    }
    this.pending = bytes.slice(at);
    return frames;
  }
}
