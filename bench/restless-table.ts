import { freeze } from 'immer';
import type { Sm805 } from '../src/devices/sm805/model/controller';

/** A Table 1 of 180 mixed calculations that all keep changing: 18 groups, each stirred by the one before it. */
export const RESTLESS_TABLE = Array.from({ length: 18 }, (_, group) => {
  const at = (offset: number) => ((group * 10 + offset + 179) % 180) + 1;
  const line = (Q: string, S: string, T: number, U = 0, V = 0, W = 0) => ({ P: 'CALC-PT', Q, S, T, U, V, W });
  return [
    line('ANL IN', 'ADD', at(1), at(-7), 0, 12345 + group),
    line('ANL IN', 'MULT', at(1), 0, 0, 25173),
    line('ANL IN', 'SUB', at(2), at(0), at(-8), 13849),
    line('DIG IN', 'CMPARE', at(1), at(2)),
    line('DIG IN', 'CMPARE', at(2), at(3)),
    line('DIG IN', 'BXOR', at(4), at(5), at(-4)),
    line('DIG IN', 'BAND', at(4), at(-5), at(-6)),
    line('DIG IN', 'BOR', at(5), at(6), at(7)),
    line('ANL IN', 'BMUX', at(2), at(3), at(6)),
    line('ANL IN', 'ADD', at(9), at(3), at(1), 7),
  ];
}).flat();

export function restlessController(): Sm805 {
  const lines = RESTLESS_TABLE.map((line, index) => [index + 1, { A: `POINT ${index + 1}`, ...line }]);
  return freeze({ id: 'rtu', model: 'SM805', lines: Object.fromEntries(lines) }, true);
}
