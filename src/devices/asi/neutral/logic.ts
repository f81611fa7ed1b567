// Logic, object 20.
import {
  add,
  and,
  arithmetic,
  compare,
  constant,
  invertedIf,
  not,
  OFF,
  or,
  part,
  previous,
  select,
  subtract,
  xor,
} from '../../../core/neutral/build';
import type { Comparator, Signal } from '../../../core/neutral/signal';
import { signedWord } from '../../../core/value';
import { bitsAt } from '../model/row';
import { LOGIC_ROWS as rows, logicType, selectsByIndex } from '../objects/logic/rows';
import type { Comparison, Gate, LogicType } from '../objects/logic/types';
import type { Block, Reading } from './block';

const INPUTS = [rows.inputA, rows.inputB, rows.inputC];
const OUTPUT_WORD = bitsAt(0, 0xffff);

export function logic(block: Block): Reading[] {
  const { instance } = block;
  const type = instance.enabled ? logicType(instance) : undefined;
  const row = instance.object.value!(instance);
  if (type && type.kind !== 'gate' && type.kind !== 'comparison') return [{ row, value: pick(block, type) }];
  const inverted = instance.applies(rows.outputInverted) && instance.is(rows.outputInverted);
  const result = !type ? OFF : type.kind === 'gate' ? gate(block, type) : comparison(block, type);
  return [{ row, field: OUTPUT_WORD, value: invertedIf(inverted, result), on: 1 }];
}

function gate(block: Block, { truth, inputs, symbol, whenHigh }: Gate & LogicType): Signal {
  const [a, b] = [block.flag(rows.inputA), block.flag(rows.inputB)];
  if (whenHigh) return whenHigh === 'A' ? select(selector(block), a, b) : select(selector(block), b, a);
  if (symbol === 'XOR') return invertedIf((truth & 1) === 1, xor(a, b));
  // An AND is on in one row of its truth table, and an OR is off in one.
  const isAnd = symbol === 'AND';
  const flags = inputs === 3 ? [a, b, block.flag(rows.inputC)] : [a, b];
  const odd = [0, 1, 2, 3, 4, 5, 6, 7].find((row) => ((truth >> row) & 1) === Number(isAnd))!;
  const terms = flags.map((flag, place) => (((odd >> place) & 1) === Number(isAnd) ? flag : not(flag)));
  return isAnd ? and(...terms) : or(...terms);
}

function comparison(block: Block, { symbol, signed }: Comparison & LogicType): Signal {
  const [left, right] = [block.source(rows.inputA).number(signed), block.source(rows.inputB).number(signed)];
  const comparator = symbol as Comparator;
  const plain = compare(left, comparator, right);
  const setting = block.setting(rows.hysteresis);
  if (setting.value === 0) return plain;
  const band = constant(signed ? signedWord(setting.value) : setting.value, {
    setting: setting.setting,
    format: setting.format,
  });
  const stillAbove = compare(left, comparator === '>' ? '>' : '>=', subtract(right, band));
  const stillBelow = compare(left, comparator === '<' ? '<' : '<=', add(right, band));
  const lingers = comparator === '=' ? and(stillAbove, stillBelow) : comparator.includes('>') ? stillAbove : stillBelow;
  const held = previous(() => result);
  const result: Signal = part({ kind: 'hysteresis', left, comparator, right, band }, select(held, lingers, plain));
  return result;
}

function pick(block: Block, { kind, signed, whenHigh }: Exclude<LogicType, Gate | Comparison>): Signal {
  const [a, b] = [block.source(rows.inputA).number(signed), block.source(rows.inputB).number(signed)];
  if (kind !== 'select') return arithmetic(kind === 'highest' ? 'max' : 'min', a, b);
  return whenHigh === 'A' ? select(selector(block), a, b) : select(selector(block), b, a);
}

function selector(block: Block): Signal {
  const { instance, sources } = block;
  if (!selectsByIndex(instance)) return block.flag(rows.inputC);
  const other = instance.memory.instance('LOG', instance.get(rows.selectorIndex));
  const input = INPUTS[instance.get(rows.selectorSource) - 1];
  if (!other) return OFF;
  return (input ? sources.handle(instance, other, input) : sources.field(instance, other, bitsAt(0, 0xff))).flag();
}
