import type { ReactNode } from 'react';
import type { ModbusController } from '../../../devices/modbus/model/controller';
import type { WatchReport } from '../../../devices/modbus/watch/session';
import type { UnitTally } from '../../../devices/modbus/watch/tally';
import { Card } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { hrefOf } from '../../state/route';
import { useControllerAt } from './heard';

/** For each unit that the master asks: its counts, its reply times and its exceptions. */
export function Units({ report, controller }: { report: WatchReport; controller: ModbusController }): ReactNode {
  const controllerAt = useControllerAt(controller);
  const count = (header: string, field: 'requests' | 'replies' | 'unanswered'): Column<UnitTally> => ({
    header,
    width: 80,
    align: 'end',
    sortBy: (tally) => tally[field],
    cell: (tally) => tally[field],
  });
  const columns: Column<UnitTally>[] = [
    {
      header: 'Unit',
      width: 120,
      sortBy: ({ unit }) => unit,
      cell({ unit }) {
        const id = controllerAt(unit)?.id;
        return (
          <div className="row">
            {unit === 0 ? 'Broadcasts' : unit}
            {id && (
              <a className="truncate" href={hrefOf({ controller: id, place: '' })}>
                {id}
              </a>
            )}
          </div>
        );
      },
    },
    count('Requests', 'requests'),
    count('Replies', 'replies'),
    count('No reply', 'unanswered'),
    { header: 'Reply time: mean (range)', width: 164, align: 'end', cell: replyTimeOf },
    {
      header: 'Exceptions and faults',
      cell: (tally) => (
        <div className="truncate" title={troubleOf(tally)}>
          {troubleOf(tally)}
        </div>
      ),
    },
  ];
  return (
    <Card flush className="grow">
      <DataTable
        fill
        label="Units"
        rows={report.units}
        columns={columns}
        rowKey={({ unit }) => String(unit)}
        empty={<Empty title="No unit heard yet">Each unit that the master asks is listed here.</Empty>}
      />
    </Card>
  );
}

function replyTimeOf({ replyTime, replies }: UnitTally): string {
  if (!replyTime) return '';
  const [mean, least, most] = [replyTime.sum / replies, replyTime.least, replyTime.most].map(Math.round);
  return `${mean} ms (${least}–${most})`;
}

function troubleOf({ exceptions, garbled, late, doubled }: UnitTally): string {
  return Object.entries({ ...exceptions, Garbled: garbled, Late: late, 'Second reply': doubled })
    .flatMap(([name, count]) => (count > 0 ? `${name}: ${count}` : []))
    .join(', ');
}
