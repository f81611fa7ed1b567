import { formatWithUnits, type Format } from '../../../core/format';
import type { Instance } from '../model/instance';
import { logicType, operandFormat } from './logic/rows';
import type { Row } from '../model/row';

const RAW: Format = { kind: 'number', min: -0x8000, max: 0xffff };

/** A constant that is compared with a reading, or stands in for one, is in that reading's units. Others are raw. */
export function constantFormat(instance: Instance, row: Row): Format {
  const scaled = instance.object.code === 'LOG' && logicType(instance)?.kind !== 'gate' && row.key !== 'inputC';
  return scaled ? { ...operandFormat(instance), ...RAW } : RAW;
}

/** For people, if the handle is a constant. */
export function constantText(instance: Instance, row: Row): string | undefined {
  const handle = instance.handle(row);
  if (!handle || !('constant' in handle)) return undefined;
  const unsigned = instance.object.code === 'LOG' && instance.label('type').endsWith('unsigned');
  return formatWithUnits(unsigned ? handle.constant & 0xffff : handle.constant, constantFormat(instance, row));
}
