// The history's samples, for people.
import { toEngineering, unitsOf } from '../../../core/format';
import type { Table } from '../../../core/table';
import { formatLocalTime } from '../../../core/time';
import { cellOf, type Cell } from '../model/columns';
import type { Sm805 } from '../model/controller';
import type { HistorySample } from '../sim/history';
import { tableOf, type Table1 } from '../model/line';
import { stationSetting } from '../model/station';

/** The cell that it was taken from. */
export function cellOfSample(table: Table1, { line, letter }: HistorySample): Cell {
  return cellOf(table[line - 1]!, letter);
}

/** For a spreadsheet, oldest first. Field tells the two halves of a total apart, as both have the type TL. */
export function historyRows(controller: Sm805, newestFirst: readonly HistorySample[]): Table['rows'] {
  const table = tableOf(controller);
  const station = stationSetting(controller, 'station.number');
  const rows = newestFirst.toReversed().map((sample) => {
    const { index, time, line, type, value } = sample;
    const { format, heading } = cellOfSample(table, sample);
    const shown = Number(toEngineering(value, format).toFixed(5));
    return [index, formatLocalTime(time), station, line, type, table[line - 1]!.A, shown, unitsOf(format), heading];
  });
  return [['Sample', 'Time', 'Station', 'Line', 'Type', 'Name', 'Value', 'Units', 'Field'], ...rows];
}
