import type { Chance } from '../../../sim/testing/chance';

export const TARGETS = ['V1', 'V2', 'V3', 'T1', 'T2', 'O1', 'O2'];

/** Equations for `TARGETS`, in any order, that read each other and these operands. */
export function randomEquations(chance: Chance, outside: string[], { timers = true, twice = true } = {}) {
  const { pick, maybe, whole, several } = chance;
  const own = ['V1', 'V2', 'V3', 'O1N', 'O2N', 'O1F', ...(timers ? ['T1', 'T2'] : [])];
  const operand = () => pick(maybe(0.55) ? outside : own);
  const expression = (depth: number): string => {
    if (depth === 0 || maybe(0.2)) return maybe(0.3) ? `NOT ${operand()}` : operand();
    if (maybe(0.1)) return `NA(${operand()}; ${several(1, 2, operand).join(', ')})`;
    return `(${expression(depth - 1)} ${pick(['AND', 'AND', 'OR', 'OR', 'XOR'])} ${expression(depth - 1)})`;
  };
  const targets = [
    ...TARGETS.filter((target) => timers || target[0] !== 'T'),
    ...(twice && maybe(0.3) ? [pick(['V1', 'O1'])] : []),
  ];
  return targets
    .map((target) => ({ target, place: whole(0, 99) }))
    .sort((a, b) => a.place - b.place)
    .map(({ target }) => `${target}${target[0] === 'T' ? `[${whole(0, 3)},${whole(0, 3)}]` : ''} = ${expression(2)}`);
}
