import type { Chance } from '../../../sim/testing/chance';
import { analogIn, calculated, digitalIn } from './rtu';

export const INPUTS = ['DI.0.0', 'DI.0.1', 'DI.1.0'];
export const OUTPUTS = ['DO.0.0', 'DO.0.1'];

const SWITCHING = ['BAND', 'BOR', 'BXOR', 'BMUX', 'LATCH', 'CHDET1', 'CYCTMR', 'CTDWN'];
const OTHERS = ['ADD', 'SUB', 'MULT', 'DIV', 'CMPARE', 'CTRLR', 'CLIP-A', 'COPY', 'CHDET8', 'TOD-OS', 'DATEck'];
const CALCULATED = [4, 5, 6, 7, 8, 9, 10];

/** Three contacts, seven calculations and two relays. `anything` adds numbers, links, output types and alarms. */
export function randomLines({ pick, maybe, whole }: Chance, anything = false) {
  const source = () => (maybe(0.45) ? whole(1, 3) : anything && maybe(0.3) ? whole(13, 16) : pick(CALCULATED));
  const optional = () => (maybe(0.4) ? source() : 0);
  const parameters = {
    CHDET1: () => [source(), whole(0, 1), optional(), whole(0, 2)],
    CHDET8: () => [source(), whole(0, 1), optional(), whole(0, 2)],
    LATCH: () => [source(), source(), optional(), whole(0, 1)],
    CYCTMR: () => [whole(1, 6), whole(1, 2), source(), pick([1, 3])],
    CTDWN: () =>
      maybe() ? [0, 0, optional(), whole(0, 12)] : [source(), anything ? optional() : 0, optional(), whole(0, 3)],
    BMUX: () => [source(), source(), source()],
    DIV: () => [source(), optional(), whole(0, 4)],
    'CLIP-A': () => [source(), whole(0, 3), whole(0, 3)],
    COPY: () => [source(), pick([0, 3, 4]), maybe(0.3) ? 16 : 0],
    'TOD-OS': () =>
      pick([
        [0, 0, 127, 0],
        [59, 1, whole(0, 127), 1],
        [20, 24, whole(0, 127), 2],
      ]),
    DATEck: () => [1, whole(5, 6)],
  };
  const alarm = () =>
    anything && maybe(0.4)
      ? {
          L: whole(0, 600),
          M: whole(0, 300),
          AF: pick([0, 1, 7]),
          AD: whole(0, 3),
          AE: whole(0, 3),
          N: pick(['En', 'En', 'Dis']),
        }
      : {};
  const lines = {
    ...Object.fromEntries([0, 1, 2].map((bit) => [bit + 1, digitalIn(bit, { Y: whole(0, 1), ...alarm() })])),
    11: { P: 'INTERNAL', Q: 'DIG OUT', U: 0, X: pick(CALCULATED), Y: whole(0, 1) },
    12: { P: 'INTERNAL', Q: 'DIG OUT', U: 1, X: pick(CALCULATED) },
  };
  for (const number of CALCULATED) {
    const name = pick(anything && maybe(0.6) ? OTHERS : SWITCHING);
    const [T, U, V = 0, W = 0] = parameters[name]?.() ?? [
      source(),
      source(),
      optional(),
      anything ? pick([0, 3, -900]) : 0,
    ];
    const type = anything ? pick(['DIG IN', 'DIG IN', 'ANL IN', 'ANL IN', 'DIG OUT', 'ANL OUT']) : 'DIG IN';
    const more = anything
      ? { X: maybe(0.15) ? whole(4, 16) : 0, C: type[0] === 'A' ? whole(0, 2) : whole(0, 1), ...alarm() }
      : {};
    lines[number] = calculated(type, name, T, U, V, W, { Y: whole(0, 1), ...more });
  }
  if (maybe(0.4)) {
    const [timer, counter] = pick([
      [5, 8],
      [8, 5],
    ]);
    const enable = source();
    lines[timer] = calculated('DIG IN', 'CYCTMR', whole(1, 4), 1, pick([0, enable]), 1);
    lines[counter] = calculated('DIG IN', 'CTDWN', timer, 0, enable, whole(1, 4));
  }
  if (!anything) return lines;
  return {
    ...lines,
    13: analogIn(0, { U: 1000, V: -250, L: 500, M: 200, ...alarm() }),
    14: { P: 'EXP I/O', Q: 'ANL IN', S: 2, ...alarm() },
    15: { P: 'INTERNAL', U: pick([4, 5]) },
    16: { Q: 'ANL IN', C: whole(0, 3), L: 9 },
    17: { P: 'INTERNAL', Q: 'DIG OUT', U: whole(2, 4), X: source() },
    18: { P: 'EXP I/O', Q: 'ANL OUT', S: 2, U: 500, X: source(), Y: whole(0, 1) },
  };
}
