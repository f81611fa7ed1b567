/** The three fields of registers 43 to 46 (5.5, note 8). */
interface Modes {
  possible: number;
  active: number;
  panel: number;
}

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
