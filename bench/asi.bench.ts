import { asi } from '../src/devices/asi/family';
import { LOGIC_TYPES } from '../src/devices/asi/objects/logic/types';
import { siteOf } from '../src/sim/testing/sites';
import { bestOfEach, type Figure } from './measure';

const BLOCKS = 200;
const SCANS = 2000;
const ROUNDS = 70;

/** Each reads the block before it and one across the ring. One in three is an XOR, so that a change never dies out. */
const types = Uint8Array.from({ length: BLOCKS }, (_, at) =>
  at % 3 === 0 ? 8 + (at % 2) : [0, 3, 2, 5, 10, 12, 16, 19, 34, 36, 7][at % 11]!,
);
const sourceA = Uint8Array.from(types, (_, at) => (at + BLOCKS - 1) % BLOCKS);
const sourceB = Uint8Array.from(types, (_, at) => (at + 37) % BLOCKS);
const sourceC = Uint8Array.from(types, (_, at) => (at + 101) % BLOCKS);

function plainScans(state: Int16Array, scans: number): void {
  for (let scan = 0; scan < scans; scan++) {
    for (let at = 0; at < BLOCKS; at++) {
      const a = state[sourceA[at]!]!;
      const b = state[sourceB[at]!]!;
      let result: number;
      // prettier-ignore
      switch (types[at]) {
        case 0: result = +(a !== 0 && b !== 0); break;
        case 2: result = +(a === 0 || b === 0); break;
        case 3: result = +(a !== 0 || b !== 0); break;
        case 5: result = +(a !== 0 && b === 0); break;
        case 7: result = +(a === 0 || b !== 0); break;
        case 8: result = +((a !== 0) !== (b !== 0)); break;
        case 9: result = +((a !== 0) === (b !== 0)); break;
        case 10: result = +((state[sourceC[at]!] !== 0 ? a : b) !== 0); break;
        case 12: result = +(a !== 0 || b !== 0 || state[sourceC[at]!] !== 0); break;
        case 16: result = +(a > b); break;
        case 19: result = +(a < b); break;
        case 34: result = a > b ? a : b; break;
        default: result = state[sourceC[at]!] !== 0 ? a : b;
      }
      state[at] = result;
    }
  }
}

export default function ring(): Figure[] {
  const handle = (index: number | undefined): string => `LOG-${index}-00-2_BYTE`;
  const blocks = [...types].map((type, at) => ({
    enabled: true,
    type: LOGIC_TYPES[type]!.label,
    inputA: handle(sourceA[at]),
    inputB: handle(sourceB[at]),
    inputC: handle(sourceC[at]),
  }));
  const { read, wait } = siteOf({
    controllers: [{ id: 'ring', model: asi.models[0]!.id, objects: { LOG: { ...blocks } } }],
  });
  const state = new Int16Array(BLOCKS);
  const [simulated = NaN, plain = NaN] = bestOfEach(
    ROUNDS,
    () => wait(`${SCANS}s`),
    () => plainScans(state, SCANS),
  );

  if (blocks.some((_, at) => read(`ring/${handle(at)}`) !== state[at]))
    throw new Error('The two reached different states');
  const before = state.slice();
  plainScans(state, 1);
  const changing = state.filter((value, at) => value !== before[at]).length;
  const nanoseconds = (milliseconds: number): number => (milliseconds * 1e6) / (SCANS * BLOCKS);
  return [
    { name: 'Ring of 200 logic blocks, simulated', value: nanoseconds(simulated), unit: 'ns a block' },
    { name: 'The same as a plain loop', value: nanoseconds(plain), unit: 'ns a block' },
    { name: 'Simulated to plain', value: simulated / plain, unit: 'times', atMost: 2 },
    { name: 'Blocks that change in the last scan', value: changing, unit: 'blocks', atLeast: 20 },
  ];
}
