/** The manual does not give the frames' CRC. These are the usual ones, by their names in Greg Cook's catalogue. */
const ALGORITHMS: readonly [name: string, polynomial: number, initial: number, reflected: boolean, final: number][] = [
  ['CRC-16/ARC', 0x8005, 0, true, 0],
  ['CRC-16/MODBUS', 0x8005, 0xffff, true, 0],
  ['CRC-16/USB', 0x8005, 0xffff, true, 0xffff],
  ['CRC-16/MAXIM-DOW', 0x8005, 0, true, 0xffff],
  ['CRC-16/UMTS', 0x8005, 0, false, 0],
  ['CRC-16/CMS', 0x8005, 0xffff, false, 0],
  ['CRC-16/XMODEM', 0x1021, 0, false, 0],
  ['CRC-16/IBM-3740', 0x1021, 0xffff, false, 0],
  ['CRC-16/SPI-FUJITSU', 0x1021, 0x1d0f, false, 0],
  ['CRC-16/GENIBUS', 0x1021, 0xffff, false, 0xffff],
  ['CRC-16/KERMIT', 0x1021, 0, true, 0],
  ['CRC-16/MCRF4XX', 0x1021, 0xffff, true, 0],
  ['CRC-16/IBM-SDLC', 0x1021, 0xffff, true, 0xffff],
  ['CRC-16/DNP', 0x3d65, 0, true, 0xffff],
];

/** Where in a frame the checked bytes may start. */
const STARTS = [
  [2, 'the count'],
  [1, 'the 02'],
  [0, 'the FF'],
  [3, 'the source'],
] as const;

export interface Crc {
  name: string;
  /** The two bytes that end a frame, given all those before them. */
  of(bytes: Uint8Array): [number, number];
}

function reflect(value: number, width: number): number {
  let reflected = 0;
  for (let bit = 0; bit < width; bit++) reflected = (reflected << 1) | ((value >> bit) & 1);
  return reflected;
}

export const CANDIDATES: readonly Crc[] = STARTS.flatMap(([start, from]) =>
  ALGORITHMS.flatMap(([name, polynomial, initial, reflected, final]) =>
    ['low', 'high'].map((first): Crc => ({
      name: `${name}, from ${from}, ${first} byte first`,
      of(bytes) {
        let crc = initial;
        for (const byte of bytes.subarray(start)) {
          crc ^= (reflected ? reflect(byte, 8) : byte) << 8;
          for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? polynomial : 0)) & 0xffff;
        }
        crc = (reflected ? reflect(crc, 16) : crc) ^ final;
        return first === 'low' ? [crc & 0xff, crc >> 8] : [crc >> 8, crc & 0xff];
      },
    })),
  ),
);

function passes(crc: Crc, frame: Uint8Array): boolean {
  const [first, second] = crc.of(frame.subarray(0, -2));
  return frame.at(-2) === first && frame.at(-1) === second;
}

/** By chance, one of the candidates fits one frame in 600, and three different frames about never. */
const PROOF = 3;

/** Finds the CRC by trying each candidate on the frames that are heard. */
export class CrcSearch {
  private readonly fitted = new Map<Crc, Set<string>>();

  constructor(public found?: Crc) {}

  check(frame: Uint8Array): 'good' | 'bad' | 'unchecked' {
    if (this.found) return passes(this.found, frame) ? 'good' : 'bad';
    for (const crc of CANDIDATES.filter((candidate) => passes(candidate, frame))) {
      const frames = (this.fitted.get(crc) ?? new Set<string>()).add(frame.join());
      this.fitted.set(crc, frames);
      if (frames.size >= PROOF) this.found ??= crc;
    }
    return this.found ? 'good' : 'unchecked';
  }
}
