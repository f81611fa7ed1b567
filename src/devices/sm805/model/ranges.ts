// The lowest and highest value that each line can take, as far as the table shows it.
import { multiplierOf } from './calculations';
import { calculationOf, isActive, isDigital, isOutput, resolutionOf, type Line, type Table1 } from './line';
import type { LineReference } from './references';
import { readingAt } from './scaling';

type Range = readonly [number, number];

const ZERO: Range = [0, 0];
const exactly = (value: number): Range => [value, value];
const spanning = (values: number[]): Range => [Math.min(...values), Math.max(...values)];
const plus = (a: Range, b: Range): Range => [a[0] + b[0], a[1] + b[1]];
const minus = (a: Range, b: Range): Range => [a[0] - b[1], a[1] - b[0]];
const times = (a: Range, b: Range): Range => spanning(a.flatMap((x) => b.map((y) => x * y)));

export function fitsWord([low, high]: Range): boolean {
  return low >= -32768 && high <= 32767;
}

/**
 * Gives the range of a line's result before it is cut to 16 bits, or `undefined` where nothing bounds it: a value
 * from another station, a loop, a total. No guess is made there, so that a warning is always worth reading.
 */
export function rangeFinder(table: Table1, references: readonly LineReference[]): (line: Line) => Range | undefined {
  const written = new Set(references.flatMap(({ writes, to, column }) => (writes && column === 'C' ? [to] : [])));
  const known = new Map<number, Range | undefined>();

  function valueOf(number: number): Range | undefined {
    const line = table[number - 1];
    if (!line) return ZERO;
    if (isActive(line) && isDigital(line)) return [0, 1];
    if (written.has(number)) return undefined;
    if (!isActive(line) || isOutput(line)) return isActive(line) && line.X ? undefined : exactly(line.C);
    const range = resultOf(line);
    return range && fitsWord(range) ? range : undefined;
  }

  function resultOf(line: Line): Range | undefined {
    if (!known.has(line.number)) known.set(line.number, undefined).set(line.number, work(line));
    return known.get(line.number);
  }

  function work(line: Line): Range | undefined {
    const name = calculationOf(line);
    if (!name) return ofHardware(line);
    const { T, U, V, W } = line;
    const third = isOutput(line) ? line.number : V;
    if (name === 'CLIP-A') return ofClip(line, table);
    const [a, b, c] = [valueOf(T), valueOf(U), name === 'DIV' || name === 'BMUX' ? ZERO : valueOf(third)];
    if (name === 'DIV')
      return a && !isOutput(line) ? ofQuotient(times(a, exactly(multiplierOf(V))), U ? b : ZERO) : undefined;
    if (!a || !b || !c) return undefined;
    if (name === 'ADD') return [b, c, exactly(W)].reduce(plus, a);
    if (name === 'SUB') return [b, c, exactly(W)].reduce(minus, a);
    if (name === 'BMUX') return spanning([...a, ...b]);
    if (name !== 'MULT') return undefined;
    const factors = [T && a, U && b, third && c, W && exactly(W)].filter((factor) => factor !== 0);
    return factors.length > 0 ? factors.reduce(times) : ZERO;
  }

  return resultOf;
}

function ofHardware(line: Line): Range | undefined {
  if (line.Q === 'PWI 3-15') return [0, 255];
  if (line.P === 'TABLE 2' || line.Q === 'CTR-IN' || isDigital(line) || isOutput(line)) return undefined;
  const { lowest, fullScale } = resolutionOf(line);
  // A scaled input is a transmitter, which never drives a bipolar converter below 0.
  return spanning([readingAt(line, line.U === 0 ? lowest : 0), readingAt(line, fullScale)]);
}

function ofClip(line: Line, table: Table1): Range | undefined {
  if (line.U & 1) return [0, multiplierOf(line.V)];
  const limits = line.U & 2 ? line : table[line.T - 1];
  return limits && spanning([limits.M, limits.L]);
}

function ofQuotient(dividend: Range, divisor: Range | undefined): Range | undefined {
  if (!divisor) return undefined;
  const smallest = divisor[0] <= 0 && divisor[1] >= 0 ? 1 : Math.min(...divisor.map(Math.abs));
  const signs = [...(divisor[0] < 0 ? [-1] : []), ...(divisor[1] >= 0 ? [1] : [])];
  return spanning(signs.flatMap((sign) => dividend.map((end) => Math.trunc((sign * end) / smallest))));
}
