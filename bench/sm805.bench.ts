// 180 calculation lines that never settle, against a plain loop over typed arrays that must reach the same state.
import { deepStrictEqual, ok } from 'node:assert';
import { Unit } from '../src/devices/sm805/engine/unit';
import { bestOfEach, type Figure } from './measure';
import { RESTLESS_TABLE, restlessController } from './restless-table';

const SCANS = 5000;
const ROUNDS = 25;
const NAMES = ['ADD', 'SUB', 'MULT', 'BMUX', 'CMPARE', 'BAND', 'BOR', 'BXOR'];

/** Works out the values alone. The engine also keeps each line's minimum, maximum, starts, times and alarm. */
function plainLoop() {
  const column = (letter: 'T' | 'U' | 'V' | 'W') => Int16Array.from(RESTLESS_TABLE, (line) => line[letter]);
  const types = Uint8Array.from(RESTLESS_TABLE, ({ S }) => NAMES.indexOf(S));
  const [first, second, third, constant] = [column('T'), column('U'), column('V'), column('W')];
  const values = new Int16Array(181);
  function run() {
    for (let scan = 0; scan < SCANS; scan++)
      for (let index = 0; index < 180; index++) {
        const a = values[first[index]];
        const b = values[second[index]];
        const c = values[third[index]];
        let result;
        // prettier-ignore
        switch (types[index]) {
          case 0: result = a + b + c + constant[index]; break;
          case 1: result = a - b - c - constant[index]; break;
          case 2: result = Math.imul(a, constant[index]); break;
          case 3: result = c ? b : a; break;
          case 4: result = a >= b ? 1 : 0; break;
          case 5: result = a & b & c; break;
          case 6: result = a | b | c; break;
          default: result = a + b + c === 1 ? 1 : 0;
        }
        values[index + 1] = result;
      }
  }
  return { run, values };
}

export default function bench(): Figure[] {
  const unit = new Unit(restlessController());
  const plain = plainLoop();
  let time = 0;
  const engine = () => {
    for (let scan = 0; scan < SCANS; scan++) unit.step((time += 100));
  };
  const [ours, theirs] = bestOfEach(ROUNDS, engine, plain.run).map((best) => (best * 1e6) / (SCANS * 180));
  const values = () => unit.memory.words.slice(0, 181);
  deepStrictEqual(values(), plain.values);

  const changing = new Set<number>();
  for (let scan = 0; scan < 200; scan++) {
    unit.step((time += 100));
    values().forEach((value, line) => value !== plain.values[line] && changing.add(line));
  }
  ok(changing.size === 180, `Only ${changing.size} lines still change`);
  return [
    { name: 'The scan', value: ours, unit: 'ns a line' },
    { name: 'A plain loop', value: theirs, unit: 'ns a line' },
    { name: 'The scan against the plain loop', value: ours / theirs, unit: 'times', atMost: 3 },
  ];
}
