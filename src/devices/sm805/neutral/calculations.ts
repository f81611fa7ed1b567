// The calculations of 4.4.2, as signals. Those that count time are in timers.ts.
import {
  add,
  and,
  arithmetic,
  bits,
  compare,
  constant,
  fixedValue,
  invertedIf,
  not,
  OFF,
  ON,
  opaque,
  or,
  previous,
  select,
  subtract,
  toWord,
  xor,
} from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { edge, latch } from '../../../core/neutral/timing';
import { multiplierOf } from '../model/calculations';
import { LINES } from '../model/codes';
import { isActive, mentionOf } from '../model/line';
import type { Row } from '../sim/compile';
import { HI_LIMIT, LO_LIMIT } from '../sim/memory';
import { Op } from '../sim/scan';
import { countDown, cycleTimer, dateCheck, enableOf, HAS_SCANNED, timeOfDay } from './timers';
import { WORD, type Words } from './words';

export function calculate(row: Row, words: Words): Signal {
  const { line, first, second, third } = row;
  const sources = [first, second, third].filter((number) => number !== 0);
  const term = row.constant === 0 ? OFF : words.setting('W', line);
  switch (row.op) {
    case Op.Add:
      return add(...sources.map((number) => words.read(number)), term);
    case Op.Subtract:
      return [words.read(second), words.read(third), term].reduce(subtract, words.read(first));
    case Op.Multiply: {
      const factors = [...sources.map((number) => words.read(number)), ...(row.constant === 0 ? [] : [term])];
      const times = (a: Signal, b: Signal): Signal => bits(arithmetic('multiply', a, b), 0, 32, true);
      return sources.length === 0 ? term : factors.reduce(times);
    }
    case Op.Divide:
      return divide(row, words);
    case Op.And:
      return sources.length === 0 ? OFF : and(...sources.map((number) => words.flag(number)));
    case Op.Or:
      return or(...sources.map((number) => words.flag(number)));
    case Op.OnlyOne: {
      const flags = sources.map((number) => words.flag(number));
      return flags.length === 3 ? compare(add(...flags), '=', 1) : flags.reduce(xor, flags.pop() ?? OFF);
    }
    case Op.Select:
      return select(words.flag(third), words.read(second), words.read(first));
    case Op.Compare:
      return compare(words.read(first), '>=', words.read(second));
    case Op.Clip:
      return clip(row, words);
    case Op.CopyIn:
      return copyIn(row, words);
    case Op.CopyOut:
      return words.read(first);
    case Op.Controller:
      return controller(row, words);
    case Op.Latch: {
      const acting = (number: number): Signal =>
        row.constant === 1 || number === 0 ? words.flag(number) : edge(words.flag(number), 'rise');
      return latch(acting(first), or(acting(second), not(enableOf(row, words))), 'reset', words.flag(row.target));
    }
    case Op.ChangeDetect:
      return changeDetect(row, words);
    case Op.CycleTimer:
      return cycleTimer(row, words);
    case Op.CountDown:
      return countDown(row, words);
    case Op.TimeOfDay:
      return timeOfDay(row, words);
    default:
      return dateCheck(row, words);
  }
}

function divide({ line, first, second, third, factor, target }: Row, words: Words): Signal {
  const code = words.read(third);
  const multiplier = factor
    ? constant(factor, factor === 1 ? undefined : { setting: `V${line}`, format: { kind: 'number' } })
    : [1, 2, 3, 4].reduce(
        (rest: Signal, each) => select(compare(code, '=', each), constant(multiplierOf(each)), rest),
        ON,
      );
  const dividend =
    multiplier.kind === 'constant' && multiplier.value === 1
      ? words.read(first)
      : arithmetic('multiply', words.read(first), multiplier);
  if (second === 0) return dividend;
  const quotient = arithmetic('divide', dividend, words.read(second));
  return fixedValue(words.read(second)) ? quotient : select(words.flag(second), quotient, words.read(target));
}

function clip({ line, first, second: mode, factor }: Row, words: Words): Signal {
  const limits = mode & 2 ? line : first;
  const [value, high, low] = [words.read(first), words.read(HI_LIMIT + limits), words.read(LO_LIMIT + limits)];
  const clipped =
    low.range[1] <= high.range[0]
      ? arithmetic('min', arithmetic('max', value, low), high)
      : select(compare(value, '<', low), low, arithmetic('min', value, high));
  if ((mode & 1) === 0) return clipped;
  const fullRange = constant(factor, { setting: `V${line}`, format: { kind: 'number' } });
  const share = arithmetic('divide', arithmetic('multiply', subtract(clipped, low), fullRange), subtract(high, low));
  return select(compare(high, '>', low), share, OFF);
}

function copyIn({ line, first, second: column, third, target }: Row, words: Words): Signal {
  const index = words.read(third);
  const offset = fixedValue(index);
  if (offset === undefined)
    return opaque(`The indexed COPY of ${mentionOf(words.line(line))}`, WORD, { inputs: () => [index] });
  const source = first + offset;
  return toWord(words.read(source >= 1 && source <= LINES ? column + source : target));
}

/** 4.6.3 */
function controller(row: Row, words: Words): Signal {
  const { first, second, invert } = row;
  const past = (number: number, comparator: '<' | '>', column: number): Signal => {
    if (number === 0 || (isActive(words.line(number)) && words.line(number).N !== 1)) return OFF;
    const hasLimits = or(words.flag(HI_LIMIT + number), words.flag(LO_LIMIT + number));
    const passed = compare(words.read(number), comparator, words.read(column + number));
    return fixedValue(hasLimits) === 1 ? passed : and(hasLimits, passed);
  };
  const [high, low, enabled] = [past(first, '>', HI_LIMIT), past(second, '<', LO_LIMIT), enableOf(row, words)];
  if (first === 0 && second === 0) return OFF;
  if (first === 0 || second === 0) return and(enabled, invertedIf(invert, or(high, low)));
  return latch(invert ? low : high, or(invert ? high : low, not(enabled)), 'reset', words.flag(row.target));
}

function changeDetect(row: Row, words: Words): Signal {
  const source = words.read(row.first);
  const watched =
    row.mask === 1 ? [words.flag(row.first)] : [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => bits(source, bit, 1));
  const on = row.constant === 1 ? 'rise' : row.constant === 2 ? 'fall' : 'change';
  const changed = or(
    ...watched.map((flag) =>
      edge(
        flag,
        on,
        select(
          HAS_SCANNED,
          previous(() => flag),
          flag,
        ),
      ),
    ),
  );
  const enabled = enableOf(row, words);
  return row.second === 1 ? latch(changed, not(enabled), 'reset', words.flag(row.target)) : and(enabled, changed);
}
