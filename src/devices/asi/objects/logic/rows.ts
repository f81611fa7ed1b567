import type { Format } from '../../../../core/format';
import { asDifference } from '../../model/engineering-units';
import type { Instance } from '../../model/instance';
import type { Platform } from '../../model/models';
import { flag, handle, masked, numbered, signed, state, table, word, type Layout } from '../../model/row';
import { LOGIC_TYPES, type LogicType } from './types';

export const LOGIC_LAYOUT: Layout = { size: 1, dynamic: 2, attributes: 18 };

const USE_INPUT_C = 3;

export function logicType(instance: Instance): LogicType | undefined {
  return LOGIC_TYPES[instance.get('type')];
}

/** Nothing where the output is binary. */
function analogOutput(instance: Instance): 'signed' | 'unsigned' | undefined {
  const type = logicType(instance);
  if (!type || type.kind === 'gate' || type.kind === 'comparison') return undefined;
  return type.signed ? 'signed' : 'unsigned';
}

/** 740C and the 8040 can invert, and always select by input C. Earlier firmware has a Selector Source instead. */
const selectsByC = (platform: Platform): boolean => platform.reaches('740C 1.0') || platform.model.number === 8040;
const hasSelectorSource = (platform: Platform): boolean => !selectsByC(platform);
const isSelector = (instance: Instance): boolean => logicType(instance)?.whenHigh !== undefined;

export function selectsByIndex(instance: Instance): boolean {
  return isSelector(instance) && !selectsByC(instance.platform) && instance.get('selectorSource') !== USE_INPUT_C;
}

function readsC(instance: Instance): boolean {
  const type = logicType(instance);
  return isSelector(instance) ? !selectsByIndex(instance) : type?.kind === 'gate' && type.inputs === 3;
}

/** The units of whichever of A and B has any. */
export function operandFormat(instance: Instance): Format {
  const [a, b] = ['inputA', 'inputB'].map((key) => instance.unitsOf(instance.row(key))) as [Format, Format];
  return a.kind === 'number' && (a.units || a.scale) ? a : b;
}

export const LOGIC_ROWS = table(LOGIC_LAYOUT, {
  binaryOutput: state(0, 0, 'Output', 'The result. Only this bit of the attribute is defined.', {
    when: (instance) => !analogOutput(instance),
  }),
  analogOutput: signed(0, 'Output', 'The value that was picked. A handle needs 2_BYTE to read all of it.', {
    when: (instance) => analogOutput(instance) === 'signed',
    formatFor: operandFormat,
  }),
  unsignedOutput: word(0, 'Output', 'The value that was picked. A handle needs 2_BYTE to read all of it.', {
    when: (instance) => analogOutput(instance) === 'unsigned',
    formatFor: operandFormat,
  }),
  enabled: flag(2, 7, 'Enabled', 'While it is not enabled, the output is off, or on if it is inverted.'),
  type: masked(2, 0x3f, 'Type', 'What it does with its inputs. To a gate, any value but 0 is true.', {
    format: numbered(Object.fromEntries(Object.entries(LOGIC_TYPES).map(([code, { label }]) => [code, label]))),
  }),
  outputInverted: flag(2, 6, 'Invert the output', 'Turns the result over before it reaches the output.', {
    only: selectsByC,
    when: (instance) => !analogOutput(instance),
  }),
  inputA: handle(4, 'Input A', 'The first operand.', { required: true }),
  inputB: handle(8, 'Input B', 'The second operand. It reads 0 while it is not set.'),
  inputC: handle(14, 'Input C', 'The third operand of a triple gate, or the selector.', {
    when: readsC,
    expects: 'binary',
  }),
  hysteresis: word(12, 'Hysteresis', 'Once true, the comparison stays true until it has failed by this much.', {
    when: (instance) => logicType(instance)?.kind === 'comparison',
    formatFor: (instance) => asDifference(operandFormat(instance)),
  }),
  selectorSource: masked(3, 0xc0, 'Selector source', 'Where this firmware takes the selector from.', {
    format: numbered({ 0: 'Output of a block', 1: 'Input A of a block', 2: 'Input B of a block', 3: 'Input C' }),
    only: hasSelectorSource,
    when: isSelector,
  }),
  selectorIndex: masked(3, 0x3f, 'Selector block', 'The index of the Logic block that gives the selector.', {
    only: hasSelectorSource,
    when: selectsByIndex,
    indexOf: 'LOG',
  }),
});
