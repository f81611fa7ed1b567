import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { formatWithUnits } from '../../core/format';
import { rowErrors } from '../../devices/modbus/model/check';
import { countOf, type ModbusController, type ModbusPoint } from '../../devices/modbus/model/controller';
import { describeRow } from '../../devices/modbus/model/points';
import { rangeAddress, wordsOfRange } from '../../devices/modbus/model/ranges';
import { decodeRow } from '../../devices/modbus/model/values';
import { useSample } from '../state/samples';

/** The value of a point that the project does not have yet, from its registers as they are now. */
export function LiveTrial({ controller, trial }: { controller: ModbusController; trial: object }): ReactNode {
  const point = { ...(trial as ModbusPoint), writable: false, value: undefined };
  const { table, address } = point;
  const readable = rowErrors(point).length === 0;
  const sample = useSample(
    readable ? joinAddress(controller.id, rangeAddress({ table, address, count: countOf(point) })) : undefined,
  );
  if (!sample) return null;
  if (sample.quality !== 'good') return sample.problem && <span className="import-shows">Now: {sample.problem}</span>;
  const value = decodeRow(point, wordsOfRange(table, sample.value!));
  return <strong className="import-live">Now: {formatWithUnits(value, describeRow(point).format)}</strong>;
}
