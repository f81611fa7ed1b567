// Makes signals. What follows from plain constants is worked out at once; a setting always stays in sight.
import { POWER, type PointAddress } from '../address';
import { isWithin, operate, rangeOf, rangeOfBits } from './operate';
import type { Meaning } from './parts';
import type { Comparator, Constant, Opaque, Operator, Range, Signal, Ticks } from './signal';

export const BIT: Range = [0, 1];

export function constant(value: number, source?: Pick<Constant, 'setting' | 'format'>): Signal & Constant {
  return { kind: 'constant', value, range: [value, value], ...source };
}

export const OFF = constant(0);
export const ON = constant(1);

/** Its value, if it can have only one. */
export function fixedValue({ range: [min, max] }: Signal): number | undefined {
  return min === max ? min : undefined;
}

export function named(address: PointAddress, value: Signal, { initial = 0, live = false } = {}): Signal {
  return { kind: 'point', address, value, initial, live, range: value.range };
}

export function remote(controller: string, point: PointAddress, range: Range): Signal {
  return { kind: 'remote', controller, point, range };
}

export function powered(controller: string): Signal {
  return remote(controller, POWER, BIT);
}

/** `inputs` is asked for only when somebody reads them, since they may lead back here. */
export function opaque(
  name: string,
  range: Range,
  more: Partial<Pick<Opaque, 'point' | 'settings' | 'healthy' | 'smooths' | 'followed'>> & {
    inputs?: () => Signal[];
  } = {},
): Signal {
  const inputs = once(more.inputs ?? (() => []));
  return {
    kind: 'opaque',
    name,
    range,
    settings: [],
    ...more,
    get inputs() {
      return inputs();
    },
  };
}

export function part(meaning: Meaning, definition: Signal): Signal {
  return { ...meaning, definition, range: definition.range };
}

/** The signal is asked for only when somebody reads it, so it may be one that is built from this one. */
export function previous(signal: () => Signal, range = BIT, initial = 0): Signal {
  const of = once(signal);
  return {
    kind: 'previous',
    initial,
    range: [Math.min(range[0], initial), Math.max(range[1], initial)],
    get of() {
      return of();
    },
  };
}

/** As with `previous`, what starts and cancels it may be built from it. */
export function countdown(length: number, controls: () => { start: Signal; cancel?: Signal }, ticks?: Ticks): Signal {
  if (length <= 0 && !ticks) return OFF;
  const given = once(controls);
  return {
    kind: 'countdown',
    length,
    ticks,
    range: BIT,
    get start() {
      return given().start;
    },
    get cancel() {
      return given().cancel ?? OFF;
    },
  };
}

export function not(flag: Signal): Signal {
  return flag.kind === 'not' ? flag.operands[0]! : operation({ kind: 'not' }, flag);
}

export function and(...flags: Signal[]): Signal {
  return gate('and', flags, ON, OFF);
}

export function or(...flags: Signal[]): Signal {
  return gate('or', flags, OFF, ON);
}

export function xor(a: Signal, b: Signal): Signal {
  return operation({ kind: 'xor' }, a, b);
}

export function invertedIf(inverted: boolean, flag: Signal): Signal {
  return inverted ? not(flag) : flag;
}

export function select(flag: Signal, whenOn: Signal, whenOff: Signal): Signal {
  if (isPlain(flag)) return flag.value ? whenOn : whenOff;
  return whenOn === whenOff ? whenOn : operation({ kind: 'select' }, flag, whenOn, whenOff);
}

export function compare(left: Signal, comparator: Comparator, right: Signal | number): Signal {
  return operation({ kind: 'compare', comparator }, left, typeof right === 'number' ? constant(right) : right);
}

/** A number as a flag: on unless it is 0. */
export function isOn(signal: Signal): Signal {
  return isWithin(signal.range, BIT) ? signal : not(compare(signal, '=', 0));
}

export function add(...terms: Signal[]): Signal {
  const counting = terms.filter((term) => !isPlain(term) || term.value !== 0);
  return counting.length === 1 ? counting[0]! : operation({ kind: 'add' }, ...counting);
}

export function subtract(from: Signal, taken: Signal): Signal {
  return isPlain(taken) && taken.value === 0 ? from : operation({ kind: 'subtract' }, from, taken);
}

export function arithmetic(kind: 'multiply' | 'divide' | 'remainder' | 'min' | 'max', a: Signal, b: Signal): Signal {
  return operation({ kind }, a, b);
}

export function bits(signal: Signal, shift: number, width: number, signed = false): Signal {
  if (shift === 0 && isWithin(signal.range, rangeOfBits(width, signed))) return signal;
  if (signal.kind === 'bits' && shift + width <= signal.width)
    return bits(signal.operands[0]!, signal.shift + shift, width, signed);
  return operation({ kind: 'bits', shift, width, signed }, signal);
}

/** Cut to a signed word. */
export function toWord(signal: Signal): Signal {
  return bits(signal, 0, 16, true);
}

export function converted(
  signal: Signal,
  name: string,
  settings: readonly PointAddress[],
  convert: (value: number) => number,
): Signal {
  return operation({ kind: 'convert', name, settings, convert }, signal);
}

function operation(operator: Operator, ...operands: Signal[]): Signal {
  const [values, ranges] = [
    operands.flatMap((operand) => fixedValue(operand) ?? []),
    operands.map(({ range }) => range),
  ];
  if (values.length < operands.length) return { ...operator, operands, range: rangeOf(operator, ranges) };
  const result = constant(operate(operator, values));
  return operands.every(isPlain) ? result : { ...operator, operands, range: result.range };
}

function gate(kind: 'and' | 'or', flags: Signal[], neutral: Signal & Constant, deciding: Signal & Constant): Signal {
  if (flags.some((flag) => isPlain(flag) && flag.value === deciding.value)) return deciding;
  const operands = flags.filter((flag) => !isPlain(flag));
  return operands.length > 1 ? operation({ kind }, ...operands) : (operands[0] ?? neutral);
}

function isPlain(signal: Signal): signal is Signal & Constant {
  return signal.kind === 'constant' && signal.setting === undefined;
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
