// Logic: chapter 20 of ASI's Object Definitions manual.
import type { Cause } from '../../../../core/device';
import type { Finding } from '../../../../core/finding';
import type { NumberFormat } from '../../../../core/format';
import { sameWorth } from '../../../../core/meaning';
import { signedWord } from '../../../../core/value';
import { countOf } from '../../model/engineering-units';
import type { Instance } from '../../model/instance';
import { defineObject } from '../../model/object';
import { fetchFlag, fetchWord, NO_SOURCE, type Source } from '../../sim/scan';
import type { Unit } from '../../sim/unit';
import { constantText } from '../constants';
import { LOGIC_LAYOUT, LOGIC_ROWS as rows, logicType, selectsByIndex } from './rows';
import { possibleResults } from './types';

const OPERATIONS = { gate: 0, comparison: 1, highest: 2, lowest: 3, select: 4 };
const { gate: GATE, comparison: COMPARISON, highest: HIGHEST, select: SELECT } = OPERATIONS;
const INPUTS = [rows.inputA, rows.inputB, rows.inputC];

interface LogicBlock {
  operation: number;
  output: number;
  /** Where a comparison keeps its last result, before any inversion. */
  held: number;
  a: Source;
  b: Source;
  c: Source;
  truth: number;
  invert: number;
  /** Flipping the top bit of two signed words lets them be compared as unsigned ones. */
  bias: number;
  low: number;
  high: number;
  hysteresis: number;
}

function compile(instance: Instance): LogicBlock {
  // A block that is not enabled runs as a comparison that never holds, and so forgets its hysteresis.
  const type = instance.enabled ? logicType(instance) : undefined;
  const comparison = type?.kind === 'comparison' ? type : undefined;
  const swapped = type?.kind === 'select' && type.whenHigh === 'B';
  const hysteresis = comparison ? instance.get(rows.hysteresis) : 0;
  return {
    operation: OPERATIONS[type?.kind ?? 'comparison'],
    output: instance.base,
    held: instance.scratch,
    a: instance.source(swapped ? rows.inputB : rows.inputA),
    b: instance.source(swapped ? rows.inputA : rows.inputB),
    c: type?.kind === 'gate' && type.inputs === 2 ? NO_SOURCE : selectorOf(instance),
    truth: type?.kind === 'gate' ? type.truth : 0,
    invert: instance.applies(rows.outputInverted) ? instance.get(rows.outputInverted) : 0,
    bias: type && type.kind !== 'gate' && type.signed ? 0x8000 : 0,
    low: comparison?.low ?? 1,
    high: comparison?.high ?? 0,
    hysteresis: comparison?.signed ? signedWord(hysteresis) : hysteresis,
  };
}

function selectorOf(instance: Instance): Source {
  if (!selectsByIndex(instance)) return instance.source(rows.inputC);
  const other = instance.memory.instance('LOG', instance.get(rows.selectorIndex));
  const input = INPUTS[instance.get(rows.selectorSource) - 1];
  if (!other) return NO_SOURCE;
  return input ? other.source(input) : { at: other.base, mask: 0xff, test: false, valid: true };
}

/** The loop reads memory itself: with a call for each input, a block takes half as long again. */
function scan(blocks: readonly LogicBlock[], { view }: Unit): void {
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index]!;
    const { a, b, c } = block;
    const bitsA = view.getUint16(a.at, true) & a.mask;
    const bitsB = view.getUint16(b.at, true) & b.mask;
    const bitsC = c.mask && view.getUint16(c.at, true) & c.mask;
    // The sign of a negated word says whether any bit is set, with no branch.
    const flags = (-bitsA >>> 31) | ((-bitsB >>> 31) << 1) | ((-bitsC >>> 31) << 2);
    const result =
      block.operation === GATE
        ? ((block.truth >> flags) & 1) ^ block.invert
        : analog(view, block, a.test && bitsA ? 0xffff : bitsA, b.test && bitsB ? 0xffff : bitsB, bitsC !== 0);
    view.setUint16(block.output, result, true);
  }
}

function analog(view: DataView, block: LogicBlock, a: number, b: number, selector: boolean): number {
  if (block.operation === SELECT) return selector ? a : b;
  const difference = (a ^ block.bias) - (b ^ block.bias);
  if (block.operation !== COMPARISON) return difference >= 0 === (block.operation === HIGHEST) ? a : b;
  const slack = view.getUint8(block.held) * block.hysteresis;
  const result = +(difference >= block.low - slack && difference <= block.high + slack);
  view.setUint8(block.held, result);
  return result ^ block.invert;
}

function causes(instance: Instance, _: unknown, { view }: Unit): Cause[] {
  const type = logicType(instance);
  if (!instance.enabled || !type) return [{ note: 'It is not enabled' }];
  const block = compile(instance);
  if (type.whenHigh) {
    const passing = fetchFlag(view, block.c) === (type.whenHigh === 'A') ? rows.inputA : rows.inputB;
    const other = selectsByIndex(instance) && instance.memory.instance('LOG', instance.get(rows.selectorIndex));
    const selector = other ? { point: other.address, note: 'Selector' } : instance.cause(rows.inputC, 'Selector');
    return [selector, instance.cause(passing, `${passing.label}, selected`)];
  }
  if (type.kind === 'gate') {
    const inputs = INPUTS.slice(0, type.inputs);
    const flags = +fetchFlag(view, block.a) | (+fetchFlag(view, block.b) << 1) | (+fetchFlag(view, block.c) << 2);
    const deciding = inputs.filter((_, bit) => possibleResults(type, flags, 1 << bit).size === 1);
    return (deciding.length > 0 ? deciding : inputs).map((row) => instance.cause(row));
  }
  const [a, b] = [fetchWord(view, block.a), fetchWord(view, block.b)];
  if (type.kind !== 'comparison') {
    const picked = analog(view, block, a, b, false) === a ? rows.inputA : rows.inputB;
    return [instance.cause(picked, `${picked.label}, the ${type.kind}`)];
  }
  const difference = (a ^ block.bias) - (b ^ block.bias);
  const lingering = view.getUint8(block.held) !== 0 && (difference < type.low || difference > type.high);
  const both = [rows.inputA, rows.inputB].map((row) => {
    const constant = constantText(instance, row);
    return constant ? { note: `${row.label}: the constant ${constant}` } : instance.cause(row);
  });
  return lingering ? [...both, { point: instance.addressOf(rows.hysteresis), note: 'Within the hysteresis' }] : both;
}

function check(instance: Instance): Finding[] {
  const type = logicType(instance);
  if (!type || !instance.handle(rows.inputA)) return [];
  const unset = INPUTS.filter((row) => instance.applies(row) && !instance.handle(row));
  const mask = unset.reduce((bits, row) => bits | (1 << INPUTS.indexOf(row)), 0);
  const [first] = unset;
  if (first && type.kind === 'gate' && possibleResults(type, 0, mask).size === 1)
    return [instance.finding('warning', first, `${first.label} is not set, so the output never changes`)];
  if (type.whenHigh && unset.includes(rows.inputC))
    return [instance.finding('warning', rows.inputC, 'the selector is not set, so it always passes the same input')];
  const [a, b] = [rows.inputA, rows.inputB].map((row) => instance.unitsOf(row) as NumberFormat) as [
    NumberFormat,
    NumberFormat,
  ];
  if (type.kind !== 'gate' && a.units && b.units && !sameWorth(a, b))
    return [instance.finding('warning', rows.inputB, `input A counts in ${countOf(a)} and input B in ${countOf(b)}`)];
  return [];
}

export const logic = defineObject({
  code: 'LOG',
  layout: LOGIC_LAYOUT,
  rows,
  scratch: 1,
  value: (instance) =>
    [rows.analogOutput, rows.unsignedOutput].find((row) => instance.applies(row)) ?? rows.binaryOutput,
  kind: (instance) => {
    const label = instance.label(rows.type);
    return instance.applies(rows.outputInverted) && instance.is(rows.outputInverted) ? `not (${label})` : label;
  },
  behaviour: { compile, scan },
  causes,
  check,
});
