// The constants that a handle can hold in place of a point.
import { formatWithUnits, type NumberFormat } from '../../../core/format';
import type { Instance } from '../model/instance';
import type { Row } from '../model/row';
import { stepRows } from './calculated-point/steps';
import { variableFormat } from './calculated-point/units';
import { logicType, operandFormat } from './logic/rows';

const SIGNED = { min: -0x8000, max: 0x7fff };
const UNSIGNED = { min: 0, max: 0xffff };

/** Whether the constant in this handle is compared with a reading, stands in for one, or is worked into one. */
export function isOperand(instance: Instance, row: Row): boolean {
  const { code } = instance.object;
  return code === 'CAL' || (code === 'LOG' && logicType(instance)?.kind !== 'gate' && row.key !== 'inputC');
}

function isUnsigned(instance: Instance): boolean {
  const { code } = instance.object;
  const types = code === 'CAL' ? stepRows(instance).map((step) => step.function) : code === 'LOG' ? ['type'] : [];
  return types.some((type) => instance.label(type).endsWith('unsigned'));
}

/** An operand is in the units of what it meets. Any other constant is raw. */
export function constantFormat(instance: Instance, row: Row): NumberFormat {
  const limits = isUnsigned(instance) ? UNSIGNED : SIGNED;
  if (!isOperand(instance, row)) return { kind: 'number', ...limits };
  const format = instance.object.code === 'CAL' ? variableFormat(instance, row) : operandFormat(instance);
  return { ...format, kind: 'number', ...limits };
}

/** As the block takes it, if the handle is a constant. */
export function constantIn(instance: Instance, row: Row): number | undefined {
  const handle = instance.handle(row);
  if (!handle || !('constant' in handle)) return undefined;
  return isUnsigned(instance) ? handle.constant & 0xffff : handle.constant;
}

export function constantText(instance: Instance, row: Row): string | undefined {
  const constant = constantIn(instance, row);
  return constant === undefined ? undefined : formatWithUnits(constant, constantFormat(instance, row));
}
