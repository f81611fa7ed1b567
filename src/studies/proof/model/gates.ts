/** A variable or an AND gate, or its complement: twice the node's number, plus 1 for the complement. */
export type Bit = number;

export const FALSE: Bit = 0;
export const TRUE: Bit = 1;

export const not = (bit: Bit): Bit => bit ^ 1;
export const nodeOf = (bit: Bit): number => bit >> 1;
export const isInverted = (bit: Bit): boolean => (bit & 1) === 1;
export const bitOf = (value: boolean): Bit => (value ? TRUE : FALSE);

const VARIABLE = -1;
const MOST_NODES = 2 ** 26;

/** Boolean functions as an and-inverter graph. Gates with the same inputs are one gate. */
export class Gates {
  private readonly left: number[] = [FALSE];
  private readonly right: number[] = [FALSE];
  private readonly known = new Map<number, Bit>();

  variable(): Bit {
    return this.add(VARIABLE, VARIABLE);
  }

  /** `undefined` for a variable and for a constant. */
  inputsOf(bit: Bit): [Bit, Bit] | undefined {
    const node = nodeOf(bit);
    return node === 0 || this.left[node] === VARIABLE ? undefined : [this.left[node]!, this.right[node]!];
  }

  and(...bits: Bit[]): Bit {
    return bits.reduce((a, b) => this.both(a, b), TRUE);
  }

  or(...bits: Bit[]): Bit {
    return not(this.and(...bits.map(not)));
  }

  xor(a: Bit, b: Bit): Bit {
    return this.select(a, not(b), b);
  }

  implies(a: Bit, b: Bit): Bit {
    return this.or(not(a), b);
  }

  select(condition: Bit, whenTrue: Bit, whenFalse: Bit): Bit {
    if (whenTrue === whenFalse) return whenTrue;
    return not(this.both(not(this.both(condition, whenTrue)), not(this.both(not(condition), whenFalse))));
  }

  /** Gives functions with some of their variables replaced. */
  substituting(replacements: ReadonlyMap<Bit, Bit>): (bit: Bit) => Bit {
    return this.folding(
      FALSE,
      (variable) => replacements.get(variable) ?? variable,
      (a, b) => this.both(a, b),
      not,
    );
  }

  /** Gives the values of functions, for these values of the variables. */
  evaluating(valueOf: (variable: Bit) => boolean): (bit: Bit) => boolean {
    return this.folding(
      false,
      valueOf,
      (a, b) => a && b,
      (value) => !value,
    );
  }

  /** Works functions out from their variables up, and each gate only once. */
  folding<T>(zero: T, leaf: (variable: Bit) => T, both: (a: T, b: T) => T, invert: (value: T) => T): (bit: Bit) => T {
    const folded = new Map<number, T>([[0, zero]]);
    const fold = (bit: Bit): T => {
      const node = nodeOf(bit);
      let value = folded.get(node);
      if (value === undefined) {
        value = this.left[node] === VARIABLE ? leaf(2 * node) : both(fold(this.left[node]!), fold(this.right[node]!));
        folded.set(node, value);
      }
      return isInverted(bit) ? invert(value) : value;
    };
    return fold;
  }

  /** The variables that these functions read. */
  support(bits: Iterable<Bit>): Bit[] {
    const nodes = new Set([...bits].map(nodeOf));
    const variables: Bit[] = [];
    for (const node of nodes)
      if (this.left[node] === VARIABLE) variables.push(2 * node);
      else if (node !== 0) nodes.add(nodeOf(this.left[node]!)).add(nodeOf(this.right[node]!));
    return variables;
  }

  private both(a: Bit, b: Bit): Bit {
    if (a > b) return this.both(b, a);
    if (a === FALSE || a === not(b)) return FALSE;
    if (a === TRUE || a === b) return b;
    const key = a * MOST_NODES + b;
    if (!this.known.has(key)) this.known.set(key, this.add(a, b));
    return this.known.get(key)!;
  }

  private add(left: number, right: number): Bit {
    this.right.push(right);
    return 2 * (this.left.push(left) - 1);
  }
}
