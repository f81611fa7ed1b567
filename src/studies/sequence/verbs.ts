// What a flag is said to do.
import { isStateTest, partsOf, type Condition } from './condition';

export interface Verbs {
  is: string;
  comes: string;
  goes: string;
  never: string;
}

export const SWITCHED: Verbs = { is: 'is on', comes: 'comes on', goes: 'goes off', never: 'is always off' };
export const INVERTED: Verbs = { is: 'is off', comes: 'goes off', goes: 'comes on', never: 'is always on' };
export const RUNNING: Verbs = { is: 'runs', comes: 'starts', goes: 'stops', never: 'never runs' };
export const LATCHED: Verbs = { is: 'is set', comes: 'is set', goes: 'is cleared', never: 'is never set' };
export const MACHINE = /\b(fan|pump|motor|compressor|blower)( ?\d+| [A-Z])?$/i;

/** It holds only at moments when something changes. */
export function isMomentary(condition: Condition): boolean {
  const isChange = (part: Condition): boolean =>
    isStateTest(part) && part.subject.kind === 'edge' && part.states[0] === 1;
  return partsOf(condition, 'any').every((way) =>
    partsOf(way, 'all').some((part) => partsOf(part, 'any').every(isChange)),
  );
}
