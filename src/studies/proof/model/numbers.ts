// Numbers as bits. What depends on few bits is a table, which is exact for any operator. All else goes through circuits.
import { operate } from '../../../core/neutral/operate';
import type { Operator, Range } from '../../../core/neutral/signal';
import { clamp } from '../../../core/value';
import { circuitFor } from './circuits';
import { bitOf, FALSE, isInverted, not, TRUE, type Bit, type Gates } from './gates';

export interface Num {
  /** The lowest first. */
  bits: readonly Bit[];
  /** Its value while the bits spell this index. */
  valueAt(index: number): number;
  /** The bits are the number itself. */
  binary?: 'signed' | 'unsigned';
  /** Hears of each flag that is worked out from the bits alone, and at which indexes it is on. */
  onFlag?(flag: Bit, isOn: (index: number) => boolean): void;
}

const FEW_BITS = 12;
const MOST_BITS = 16;
/** A table with no more values than this gets bits of its own, so that it mixes cheaply with others. */
const FEW_VALUES = 16;

export function fixed(value: number): Num {
  return { bits: [], valueAt: () => value };
}

export function widthOf([min, max]: Range): number {
  const magnitude = Math.max(max, -min - 1);
  return (magnitude < 1 ? 0 : Math.floor(Math.log2(magnitude)) + 1) + (min < 0 ? 1 : 0);
}

/** `bits` are as many as the range needs. */
export function binary(bits: readonly Bit[], [min, max]: Range): Num {
  const size = 2 ** bits.length;
  const valueAt = (index: number): number => clamp(min < 0 && index >= size / 2 ? index - size : index, min, max);
  return { bits, valueAt, binary: min < 0 ? 'signed' : 'unsigned' };
}

export function flagNum(bit: Bit): Num {
  return binary([bit], [0, 1]);
}

/** A number's bits in two's complement. */
export function bitsOfValue(value: number, width: number): boolean[] {
  return Array.from({ length: width }, (_, place) => Math.floor(value / 2 ** place) % 2 !== 0);
}

export class Numbers {
  constructor(private readonly gates: Gates) {}

  /** `undefined` where the result would cost too much to follow. */
  apply(operator: Operator, operands: readonly Num[], range: Range): Num | undefined {
    const varying = operands.filter(({ bits }) => baseOf(bits).length > 0);
    const width = baseOf(varying.flatMap(({ bits }) => bits)).length;
    const isOfOne = varying.every(({ bits }) => baseOf(bits).length === width);
    const circuit = circuitFor(operator);
    const isPlain = varying.every(({ binary, onFlag }) => binary && !onFlag);
    if (width <= FEW_BITS || (width <= MOST_BITS && isOfOne && !(circuit && isPlain)))
      return this.compact(this.table(operands, (values) => operate(operator, values)));
    const curves = varying.filter(({ binary, bits }) => !binary && bits.length > FEW_BITS / 2);
    if (!circuit || (curves.length > 1 && (operator.kind === 'add' || operator.kind === 'subtract'))) return undefined;
    return binary(
      circuit(
        this.gates,
        operands.map((operand) => (width) => this.bitsOf(operand, width)),
        widthOf(range),
      ),
      range,
    );
  }

  /** Whether a number passes a test. `undefined` if it has too many bits to try. */
  test(num: Num, passes: (value: number) => boolean): Bit | undefined {
    if (baseOf(num.bits).length > MOST_BITS) return undefined;
    const table = this.table([num], ([value]) => Number(passes(value!)));
    return this.lookUp(table, (index) => table.valueAt(index) === 1);
  }

  flag(num: Num): Bit {
    if (num.binary && !num.onFlag) return this.gates.or(...num.bits);
    return this.lookUp(num, (index) => num.valueAt(index) !== 0);
  }

  /** In two's complement. */
  bitsOf(num: Num, width: number): Bit[] {
    const { bits } = num;
    if (num.binary)
      return Array.from(
        { length: width },
        (_, place) => bits[place] ?? (num.binary === 'signed' ? bits.at(-1)! : FALSE),
      );
    const silent = { ...num, onFlag: undefined };
    return Array.from({ length: width }, (_, place) => {
      const weight = 2 ** place;
      return this.lookUp(silent, (index) => Math.floor(num.valueAt(index) / weight) % 2 !== 0);
    });
  }

  private table(operands: readonly Num[], work: (values: number[]) => number): Num {
    const base = baseOf(operands.flatMap(({ bits }) => bits));
    const readers = operands.map((operand) => readerOf(operand, base));
    const values = Float64Array.from({ length: 2 ** base.length }, (_, index) =>
      work(readers.map((read) => read(index))),
    );
    const heard = operands.find(({ onFlag, bits }) => onFlag && bits.length === base.length);
    return { bits: base, valueAt: (index) => values[index]!, onFlag: heard?.onFlag };
  }

  private compact(table: Num): Num {
    const found = new Set<number>();
    for (let index = 0; index < 2 ** table.bits.length && found.size <= FEW_VALUES; index++)
      found.add(table.valueAt(index));
    const values = [...found].sort((a, b) => a - b);
    const width = widthOf([0, values.length - 1]);
    if (values.length > FEW_VALUES || (width >= table.bits.length && width > 1)) return table;
    const bits = Array.from({ length: width }, (_, place) =>
      this.lookUp(table, (index) => ((values.indexOf(table.valueAt(index)) >> place) & 1) === 1),
    );
    return { bits, valueAt: (index) => values[index] ?? values.at(-1)! };
  }

  /** A function and its complement come out as the same gate. */
  private lookUp({ bits, onFlag }: Num, isOn: (index: number) => boolean): Bit {
    const inverted = isOn(0);
    const build = (width: number, from: number): Bit => {
      if (width === 0) return bitOf(isOn(from) !== inverted);
      return this.gates.select(bits[width - 1]!, build(width - 1, from + 2 ** (width - 1)), build(width - 1, from));
    };
    const flag = build(bits.length, 0);
    if (flag !== FALSE) onFlag?.(flag, (index) => isOn(index) !== inverted);
    return inverted ? not(flag) : flag;
  }
}

/** The different functions among some bits, with no constants and no complements. */
function baseOf(bits: readonly Bit[]): Bit[] {
  return [...new Set(bits.map((bit) => (isInverted(bit) ? not(bit) : bit)))].filter((bit) => bit !== FALSE);
}

/** Gives a number's value while the bits of `base` spell an index. */
function readerOf({ bits, valueAt }: Num, base: readonly Bit[]): (index: number) => number {
  if (bits.length === base.length && bits.every((bit, place) => bit === base[place])) return valueAt;
  const places = bits.map((bit) => base.indexOf(isInverted(bit) ? not(bit) : bit));
  const isSet = (index: number, place: number): boolean =>
    places[place]! < 0 ? bits[place] === TRUE : (((index >> places[place]!) & 1) === 1) !== isInverted(bits[place]!);
  return (index) => valueAt(bits.reduce((own, _, place) => own + (isSet(index, place) ? 2 ** place : 0), 0));
}
