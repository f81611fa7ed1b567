// A controller's terminals and its panel's line, as signals.
import type { PointAddress } from '../../../core/address';
import { BIT } from '../../../core/neutral/build';
import type { Range, Signal } from '../../../core/neutral/signal';
import { INPUT_STATES, ZONE_STATES } from '../language/syntax';
import { PANEL_LINK } from '../model/points';

const STATES = { I: Object.keys(INPUT_STATES), Z: Object.keys(ZONE_STATES) };

export const FOUR_STATES: Range = [0, 3];
export const NORMAL = 0;

export function stateNumber(kind: 'I' | 'Z', letter: string): number {
  return STATES[kind].indexOf(letter);
}

export function fieldInput(kind: 'I' | 'Z', point: PointAddress): Signal {
  return { kind: 'input', point, initial: NORMAL, values: STATES[kind], range: FOUR_STATES };
}

export function panelLink(): Signal {
  return { kind: 'input', point: PANEL_LINK, initial: 1, link: true, range: BIT };
}
