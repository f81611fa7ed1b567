/** The three fields of registers 43 to 46 (5.5, note 8). */
interface Modes {
  possible: number;
  active: number;
  panel: number;
}

/** The codes of the Possible Set Mode field (5.5, note 8), with the setpoint modes that each allows. */
export const POSSIBLE_MODES = [
  { label: 'Local only', allows: [1] },
  { label: 'Remote only', allows: [2] },
  { label: 'Local, remote', allows: [1, 2] },
  { label: 'Local, computer', allows: [1, 3] },
  { label: 'Local, remote, computer', allows: [1, 2, 3] },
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
