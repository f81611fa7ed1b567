import { expect, test } from 'vitest';
import { chanceOf, seeds } from '../sim/testing/chance';
import { ALL, Diagrams, NONE } from './bdd';

const VARIABLES = [0, 1, 2, 3, 4, 5];
const ROWS = Array.from({ length: 2 ** VARIABLES.length }, (_, row) => row);
const isSet = (row, variable) => Boolean((row >> variable) & 1);

test('every operation agrees with a truth table, and equal functions are one diagram', () => {
  for (const seed of seeds(4)) {
    const { pick, maybe } = chanceOf(seed);
    const bdds = new Diagrams(() => {});
    const valueAt = (f, row) => VARIABLES.reduce((rest, at) => bdds[isSet(row, at) ? 'high' : 'low'](rest, at), f);
    const made = VARIABLES.map((variable) => [bdds.literal(variable), ROWS.map((row) => isSet(row, variable))]);
    const byTable = new Map();
    for (let step = 0; step < 300; step++) {
      const [[f, a], [g, b], [h, c]] = [pick(made), pick(made), pick(made)];
      const some = VARIABLES.filter(() => maybe(0.2));
      const mask = some.reduce((all, variable) => all | (1 << variable), 0);
      const [result, truth] = pick([
        () => [bdds.or(f, g), (row) => a[row] || b[row]],
        () => [bdds.without(f, g), (row) => a[row] && !b[row]],
        () => [bdds.same(f, g), (row) => a[row] === b[row]],
        () => [bdds.select(f, g, h), (row) => (a[row] ? b[row] : c[row])],
        () => [bdds.restricting(new Map(some.map((variable) => [variable, true])))(f), (row) => a[row | mask]],
        () => [
          bdds.andExists(f, g, bdds.variables(some)),
          (row) => ROWS.some((other) => (other | mask) === (row | mask) && a[other] && b[other]),
        ],
      ])();
      const table = ROWS.map(truth);
      expect(ROWS.map((row) => valueAt(result, row)).join()).toBe(table.map((on) => (on ? ALL : NONE)).join());
      expect(byTable.get(table.join()) ?? result).toBe(result);
      const solution = [...bdds.solution(result)].reduce((row, variable) => row | (1 << variable), 0);
      expect(table[solution]).toBe(result !== NONE);
      byTable.set(table.join(), result);
      if (result > ALL) made.push([result, table]);
    }
  }
});

test('a function of 200 variables outgrows the first store, and long work can be stopped', () => {
  const halfOn = (bdds) => {
    let atLeast = [ALL, ...Array(100).fill(NONE)];
    for (let variable = 199; variable >= 0; variable--)
      atLeast = atLeast.map((off, count) => bdds.select(bdds.literal(variable), atLeast[count - 1] ?? ALL, off));
    return bdds.without(atLeast[100], bdds.not(atLeast[99]));
  };
  const bdds = new Diagrams(() => {});
  expect([...bdds.solution(halfOn(bdds))]).toEqual(Array.from({ length: 100 }, (_, place) => 100 + place));
  const stop = () => {
    throw new Error('stopped');
  };
  expect(() => halfOn(new Diagrams(stop))).toThrow('stopped');
});
