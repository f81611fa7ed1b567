// 180 calculation lines that never settle, against a plain loop over typed arrays that must reach the same state.
import { deepStrictEqual, ok } from 'node:assert';
import { RunningRtu } from '../src/devices/sm805/sim/unit';
import { bestOfEach, type Figure } from './measure';
import { RESTLESS_TABLE, restlessController } from './restless-table';

const SCANS = 500;
const ROUNDS = 300;
const NAMES = ['ADD', 'SUB', 'MULT', 'BMUX', 'CMPARE', 'BAND', 'BOR', 'BXOR'];

/** With `summaries` it also keeps columns E to H, as the unit does for every line. */
function plainLoop(summaries: boolean) {
  const column = (letter: 'T' | 'U' | 'V' | 'W') => Int16Array.from(RESTLESS_TABLE, (line) => line[letter]);
  const types = Uint8Array.from(RESTLESS_TABLE, ({ S }) => NAMES.indexOf(S));
  const [first, second, third, constant] = [column('T'), column('U'), column('V'), column('W')];
  const [values, G, H, onScans] = Array.from({ length: 4 }, () => new Int16Array(181));
  const unack = new Uint8Array(181);
  for (let index = 0; index < 180; index++) if (types[index] < 4) [G[index + 1], H[index + 1]] = [-32768, 32767];
  function run() {
    for (let scan = 0; scan < SCANS; scan++)
      for (let index = 0; index < 180; index++) {
        const a = values[first[index]];
        const b = values[second[index]];
        const c = values[third[index]];
        const type = types[index];
        const line = index + 1;
        let result;
        // prettier-ignore
        switch (type) {
          case 0: result = ((a + b + c + constant[index]) << 16) >> 16; break;
          case 1: result = ((a - b - c - constant[index]) << 16) >> 16; break;
          case 2: result = (Math.imul(a, constant[index]) << 16) >> 16; break;
          case 3: result = c ? b : a; break;
          case 4: result = a >= b ? 1 : 0; break;
          case 5: result = a & b & c; break;
          case 6: result = a | b | c; break;
          default: result = a + b + c === 1 ? 1 : 0;
        }
        if (summaries && type < 4) {
          if (result > G[line]) G[line] = result;
          if (result < H[line]) H[line] = result;
        } else if (summaries) {
          if (result !== values[line]) {
            G[line] += result;
            unack[line] = 1;
          }
          if ((onScans[line] += result) === 600) {
            onScans[line] = 0;
            H[line]++;
          }
        }
        values[line] = result;
      }
  }
  return { run, values, G, H, unack };
}

export default function bench(): Figure[] {
  const unit = new RunningRtu(restlessController());
  const [plain, bare] = [plainLoop(true), plainLoop(false)];
  let time = 0;
  unit.clock.set(time);
  const engine = () => {
    for (let scan = 0; scan < SCANS; scan++) unit.step((time += 100));
  };
  const [ours, same, valuesOnly] = bestOfEach(ROUNDS, engine, plain.run, bare.run).map(
    (best) => (best * 1e6) / (SCANS * 180),
  );
  const { words, unack } = unit.memory;
  const column = (index: number) => words.slice(index * 181, (index + 1) * 181);
  deepStrictEqual([column(0), column(1), column(2), unack], [plain.values, plain.G, plain.H, plain.unack]);
  deepStrictEqual(column(0), bare.values);

  const changing = new Set<number>();
  for (let scan = 0; scan < 200; scan++) {
    unit.step((time += 100));
    column(0).forEach((value, line) => value !== plain.values[line] && changing.add(line));
  }
  ok(changing.size === 180, `Only ${changing.size} lines still change`);
  return [
    { name: 'The scan', value: ours, unit: 'ns a line' },
    { name: 'A plain loop that reaches the same values, summaries and alarms', value: same, unit: 'ns a line' },
    { name: 'The scan against that loop', value: ours / same, unit: 'times', atMost: 3 },
    { name: 'A plain loop for the values alone', value: valuesOnly, unit: 'ns a line' },
  ];
}
