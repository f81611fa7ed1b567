import type { Address } from '../../core/address';
import { decimalOf } from '../../core/decimal';
import type { Value } from '../../core/value';
import { writeCsv } from '../../project/csv';
import { rowIn, type Cells, type Log, type ZonedTime } from '../log';
import { formatIsoTime } from './iso-time';

export const TIME_HEADING = 'time';

/** None of these lines has its ending. */
export function headingLine(addresses: readonly Address[]): string {
  return [TIME_HEADING, ...addresses.map(textCell)].join(',');
}

export function rowLine(stamp: ZonedTime, values: Cells): string {
  return `${formatIsoTime(stamp)},${values.map(cellOf).join(',')}`;
}

/** The whole file, a block at a time. */
export async function* writeLog(log: Log): AsyncGenerator<string> {
  yield `${headingLine(log.addresses)}\n`;
  for await (const block of log.blocks()) {
    const rows = Array.from(block.times, (_, row) => rowIn(block, row));
    yield rows.map((row) => `${rowLine(row, row.values)}\n`).join('');
  }
}

function cellOf(value: Value | undefined): Value {
  if (value === undefined) return '';
  return typeof value === 'number' || decimalOf(value) ? value : textCell(value);
}

/** A row is always one line, so that a file which was cut off can be fixed from its end. */
function textCell(text: string): string {
  return writeCsv([[text.replace(/[\r\n\0]/g, ' ')]]).slice(0, -'\r\n'.length);
}
