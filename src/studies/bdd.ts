// Reduced ordered binary decision diagrams (Bryant, 1986). Nodes are never freed: each search has a store of its own.

/** A set of states, or any Boolean function: the number of its top node. Equal functions have equal numbers. */
export type Bdd = number;

export const NONE: Bdd = 0;
export const ALL: Bdd = 1;

const FIRST_SIZE = 2 ** 12;
const MOST_NODES = 2 ** 23;
const LARGEST_CACHE = 2 ** 20;
const BOTTOM = 2 ** 30;
const STEPS_BETWEEN_CHECKS = 2 ** 14;

/** The store is full. */
export class TooLarge extends Error {}

/** A variable is its place in the order, from 0 at the top. */
export class Diagrams {
  /** Four numbers for each node: its variable, its two children, and the next node with the same hash. */
  private nodes = new Int32Array(4 * FIRST_SIZE);
  private heads = new Int32Array(FIRST_SIZE);
  /** Four numbers for each answer: its three operands and the result. A negative first operand marks `andExists`. */
  private cache = new Int32Array(4 * FIRST_SIZE);
  private count = 2;
  private steps = 0;

  /** `check` is called now and then, and may throw to stop the work. */
  constructor(private readonly check: () => void) {
    this.nodes[4 * NONE] = this.nodes[4 * ALL] = BOTTOM;
  }

  /** How many nodes have been made. */
  get size(): number {
    return this.count;
  }

  literal(variable: number, value = true): Bdd {
    return value ? this.node(variable, NONE, ALL) : this.node(variable, ALL, NONE);
  }

  /** All of these variables have these values. */
  cube(values: Iterable<readonly [variable: number, value: boolean]>): Bdd {
    return [...values]
      .sort(([a], [b]) => b - a)
      .reduce(
        (below, [variable, value]) => (value ? this.node(variable, NONE, below) : this.node(variable, below, NONE)),
        ALL,
      );
  }

  /** A set of variables, for `andExists`. */
  variables(variables: Iterable<number>): Bdd {
    return this.cube([...variables].map((variable) => [variable, true]));
  }

  not(f: Bdd): Bdd {
    return this.select(f, NONE, ALL);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return f < g ? this.select(f, g, NONE) : this.select(g, f, NONE);
  }

  or(f: Bdd, g: Bdd): Bdd {
    return f < g ? this.select(f, ALL, g) : this.select(g, ALL, f);
  }

  without(f: Bdd, g: Bdd): Bdd {
    return this.select(g, NONE, f);
  }

  same(f: Bdd, g: Bdd): Bdd {
    return this.select(f, g, this.not(g));
  }

  /** If f then g else h. */
  select(f: Bdd, given: Bdd, otherwise: Bdd): Bdd {
    const g = given === f ? ALL : given;
    const h = otherwise === f ? NONE : otherwise;
    if (f === ALL || g === h) return g;
    if (f === NONE) return h;
    if (g === ALL && h === NONE) return f;
    const known = this.recall(f, g, h);
    if (known >= 0) return known;
    const top = Math.min(this.top(f), this.top(g), this.top(h));
    const low = this.select(this.low(f, top), this.low(g, top), this.low(h, top));
    const high = this.select(this.high(f, top), this.high(g, top), this.high(h, top));
    return this.remember(f, g, h, this.node(top, low, high));
  }

  /** Both hold, for some values of these variables. */
  andExists(f: Bdd, g: Bdd, variables: Bdd): Bdd {
    if (f > g) return this.andExists(g, f, variables);
    if (f === NONE || g === ALL) return f;
    const top = Math.min(this.top(f), this.top(g));
    let rest = variables;
    while (this.top(rest) < top) rest = this.nodes[4 * rest + 2]!;
    if (rest === ALL) return this.and(f, g);
    const known = this.recall(-f, g, rest);
    if (known >= 0) return known;
    const isQuantified = this.top(rest) === top;
    const low = this.andExists(this.low(f, top), this.low(g, top), rest);
    if (isQuantified && low === ALL) return this.remember(-f, g, rest, ALL);
    const high = this.andExists(this.high(f, top), this.high(g, top), rest);
    return this.remember(-f, g, rest, isQuantified ? this.or(low, high) : this.node(top, low, high));
  }

  /** Gives functions with other variables, which must be in the same order. */
  renaming(rename: (variable: number) => number): (f: Bdd) => Bdd {
    return this.rebuilding((variable, low, high) => this.node(rename(variable), low(), high()));
  }

  /** Gives what is left of functions where some variables have these values. */
  restricting(values: ReadonlyMap<number, boolean>): (f: Bdd) => Bdd {
    return this.rebuilding((variable, low, high) => {
      const value = values.get(variable);
      return value === undefined ? this.node(variable, low(), high()) : value ? high() : low();
    });
  }

  /** What is left of f with a variable false, or true. No variable of f is above that one. */
  low(f: Bdd, variable: number): Bdd {
    return this.top(f) === variable ? this.nodes[4 * f + 1]! : f;
  }

  high(f: Bdd, variable: number): Bdd {
    return this.top(f) === variable ? this.nodes[4 * f + 2]! : f;
  }

  /** The variables that are true in one solution, which has as few near the top as it can. */
  solution(f: Bdd): Set<number> {
    const chosen = new Set<number>();
    for (let rest = f; rest > ALL;) {
      const top = this.top(rest);
      if (this.low(rest, top) === NONE) chosen.add(top);
      rest = chosen.has(top) ? this.high(rest, top) : this.low(rest, top);
    }
    return chosen;
  }

  /** The variables that it reads. */
  support(f: Bdd): Set<number> {
    const [seen, support] = [new Set([f]), new Set<number>()];
    for (const each of seen) {
      if (each <= ALL) continue;
      support.add(this.top(each));
      seen.add(this.nodes[4 * each + 1]!).add(this.nodes[4 * each + 2]!);
    }
    return support;
  }

  private rebuilding(rebuild: (variable: number, low: () => Bdd, high: () => Bdd) => Bdd): (f: Bdd) => Bdd {
    const rebuilt = new Map<Bdd, Bdd>();
    const walk = (f: Bdd): Bdd => {
      let result = f <= ALL ? f : rebuilt.get(f);
      if (result === undefined) {
        const top = this.top(f);
        result = rebuild(
          top,
          () => walk(this.low(f, top)),
          () => walk(this.high(f, top)),
        );
        rebuilt.set(f, result);
      }
      return result;
    };
    return walk;
  }

  private top(f: Bdd): number {
    return this.nodes[4 * f]!;
  }

  private node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const { nodes, heads } = this;
    const bucket = hash(variable, low, high) & (heads.length - 1);
    for (let at = heads[bucket]!; at !== 0; at = nodes[4 * at + 3]!)
      if (nodes[4 * at] === variable && nodes[4 * at + 1] === low && nodes[4 * at + 2] === high) return at;
    const made = this.count++;
    nodes[4 * made] = variable;
    nodes[4 * made + 1] = low;
    nodes[4 * made + 2] = high;
    nodes[4 * made + 3] = heads[bucket]!;
    heads[bucket] = made;
    if (this.count === heads.length) this.grow();
    return made;
  }

  private grow(): void {
    if (this.count >= MOST_NODES) throw new TooLarge();
    const size = 2 * this.count;
    const [nodes, heads] = [new Int32Array(4 * size), new Int32Array(size)];
    nodes.set(this.nodes);
    for (let at = 2; at < this.count; at++) {
      const bucket = hash(nodes[4 * at]!, nodes[4 * at + 1]!, nodes[4 * at + 2]!) & (size - 1);
      nodes[4 * at + 3] = heads[bucket]!;
      heads[bucket] = at;
    }
    Object.assign(this, { nodes, heads });
    if (size <= LARGEST_CACHE) this.cache = new Int32Array(4 * size);
  }

  /** -1 if it is not known. */
  private recall(a: number, b: number, c: number): Bdd {
    const { cache } = this;
    const at = (4 * hash(a, b, c)) & (cache.length - 1);
    return cache[at] === a && cache[at + 1] === b && cache[at + 2] === c ? cache[at + 3]! : -1;
  }

  private remember(a: number, b: number, c: number, result: Bdd): Bdd {
    if (++this.steps % STEPS_BETWEEN_CHECKS === 0) this.check();
    const { cache } = this;
    const at = (4 * hash(a, b, c)) & (cache.length - 1);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    return result;
  }
}

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b) + c, 0xc2b2ae35);
  return (mixed ^ (mixed >>> 15)) & 0xfffffff;
}
