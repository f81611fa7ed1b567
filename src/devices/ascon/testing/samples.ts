/** `'01 03'` as bytes. */
export const bytes = (text: string) => Uint8Array.from(Buffer.from(text.replace(/\s/g, ''), 'hex'));

/** A record with a 16-bit address, and Motorola's checksum. */
export function record(type: string, address: number, data: string) {
  const body = [address >> 8, address & 0xff, ...bytes(data)];
  const counted = [body.length + 1, ...body];
  const checksum = 0xff - (counted.reduce((sum, byte) => sum + byte) % 0x100);
  return `S${type}${Buffer.from([...counted, checksum])
    .toString('hex')
    .toUpperCase()}`;
}

const string = (index: number, text: string) =>
  record('1', 0x3000 + index, Buffer.from(`${text.padEnd(14)}\0`).toString('hex'));

/** The netlist printed in 5.9 of the manual, with the stale words that follow its end. */
export const NETLIST = `0009 100B 100C 2007 100D 100E 2008 100F 2001 1001 0005 2002 2003 2004 1002 1003 1004 1005 1006 1001
  1007 1001 1008 1009 3001 3002 3003 3004 1010 1011 1012 1013 2009 200A 1014 1015 2005 100A 2006 FFFF
  1002 2031 2032 2006 0002 2033 2034 2035 2014 0002`;

/** The menu printed in 5.10. */
export const MENU =
  '0009 3005 0000 0005 3006 000A FFFF 0005 0022 0002 301D 0027 0002 301E 002C 0002 301F 0031 0019 3020';

/** A file for that netlist and menu. Real 12 is 20000, real 14 is 5.297, and integer 7 is 1. */
export const S19 = [
  record('0', 0, '4F56454E'),
  record('1', 0, NETLIST),
  record('1', 0x100c, '469C4000 00000000 40A98106'),
  record('1', 0x2007, '0001 0002'),
  string(3, 'AI3AI4AI5'),
  string(4, 'PV1'),
  string(5, 'Flow'),
  string(6, 'Panel'),
  record('2', 0, MENU),
  record('3', 0, '0102'),
  record('4', 1, '2001'),
  record('5', 2, '1001'),
  record('A', 0, 'FFFF'),
  record('B', 0, 'FFFF'),
  record('9', 0, ''),
];

/** In the layout of 6.2, for that netlist. */
export const MBA = [
  '"Module Type:FI "',
  '"Tag:Flow "',
  '" Parm(2),     FHI:   40984 Double Register"',
  '" Parm(3),     SCAL:  36871 Register"',
  '',
  String.raw`"C:\PROGRAMMI\AC-PROGRAPH\netimg    04-14-1998"`,
  '',
  '"Module Type:1LP "',
  '"Tag:Panel "',
  '" Pin(1),      PV :   40962 Double Register"',
  '" etc....."',
];
