import { MODEM } from './settings';
import type { Program } from './program';

export interface Dipswitch {
  /** As printed on the board. An unused one has none. */
  label?: string;
  on: boolean;
}

const BAUD_CODES = { 9600: 0, 4800: 1, 2400: 2, 1200: 3, [MODEM]: 3 };

/** SW1 and SW2, each from switch 1 to 8 (5.5). */
export function dipswitchesOf(program: Program): [Dipswitch[], Dipswitch[]] {
  const { address, baud, pullup, programmed, standalone, modem } = program;
  const binary = (letter: string, value: number, length: number): Dipswitch[] =>
    Array.from({ length }, (_, bit) => ({ label: `${letter}${bit}`, on: ((value >> bit) & 1) === 1 }));
  const all = [
    ...binary('A', address, 7),
    ...binary('N', BAUD_CODES[baud], 3),
    { label: 'I0', on: pullup === 'low' },
    { label: 'I1', on: !programmed },
    { label: 'I2', on: programmed ? standalone : modem },
    ...Array.from({ length: 3 }, () => ({ on: false })),
  ];
  return [all.slice(0, 8), all.slice(8)];
}
