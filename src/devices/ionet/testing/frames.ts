/** A frame of section 7.3, ended with the XMODEM CRC of all from its count. It shares no code with the monitor. */
export function frameOf(source: number, destination: number, control: number, ...user: number[]) {
  const counted = [4 + user.length, source, destination, control, ...user];
  let crc = 0;
  for (const byte of counted) {
    const mixed = (crc >> 8) ^ byte;
    const folded = mixed ^ (mixed >> 4);
    crc = ((crc << 8) ^ (folded << 12) ^ (folded << 5) ^ folded) & 0xffff;
  }
  return [0xff, 0x02, ...counted, crc >> 8, crc & 0xff];
}

export const token = (source: number) => frameOf(source, source + 1, 0x09);

/** With `first` as the byte of inputs 1 to 4, and 01 for all the others. */
export const status = (source: number, first: number) =>
  frameOf(source, source + 1, 0x09, 1, first, ...Array(7).fill(0x55));

/** Enough for the CRC to be found. */
export const ROUND = [0, 1, 2].flatMap(token);
