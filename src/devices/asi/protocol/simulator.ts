import { SELECTS } from '../model/handle';

/**
 * A simulated unit gives this as the RAM start of the Allocation object, where no real one has RAM. It tells the other
 * end that stand-ins are laid out as ours are, and that the select codes below are not real ones.
 */
export const SIMULATOR_MARK = 0xfbfb;

/** What a simulated unit uses for a select whose real code has not been learned. No real unit is ever sent these. */
export function simulatorCodes(learned: Readonly<Record<string, number>> = {}): Record<string, number> {
  const taken = Object.values(learned);
  const free = Array.from({ length: 2 * SELECTS.length }, (_, place) => 0xff - place).filter(
    (code) => !taken.includes(code),
  );
  return Object.fromEntries(SELECTS.map((name, place) => [name, learned[name] ?? free[place]!]));
}
