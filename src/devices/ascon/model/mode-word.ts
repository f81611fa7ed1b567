/** The three fields of registers 43 to 46 (5.5, note 8). */
interface Modes {
  possible: number;
  active: number;
  panel: number;
}

const LOCAL = 1;
export const REMOTE = 2;
export const COMPUTER = 3;

/** The codes of the Possible Set Mode field (5.5, note 8), with the setpoint modes that each allows. */
export const POSSIBLE_MODES = [
  { label: 'Local only', allows: [LOCAL] },
  { label: 'Remote only', allows: [REMOTE] },
  { label: 'Local, remote', allows: [LOCAL, REMOTE] },
  { label: 'Local, computer', allows: [LOCAL, COMPUTER] },
  { label: 'Local, remote, computer', allows: [LOCAL, REMOTE, COMPUTER] },
];

// Our copy of the manual lacks the drawing of this word. A hex digit for each field, in the manual's order, is assumed.

export function modeWord(possible: number, active: number, panel: number): number {
  return (possible << 8) | (active << 4) | panel;
}

export function panelMode(word: number): number {
  return word & 0xf;
}

export function modesOf(word: number): Modes {
  return { possible: (word >> 8) & 0xf, active: (word >> 4) & 0xf, panel: panelMode(word) };
}
