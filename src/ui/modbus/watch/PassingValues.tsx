import { ArrowLeft } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ModbusController } from '../../../devices/modbus/model/controller';
import { endOf } from '../../../devices/modbus/model/ranges';
import { referenceOf } from '../../../devices/modbus/model/reference';
import { holdsBits } from '../../../devices/modbus/protocol/frames';
import type { WatchReport } from '../../../devices/modbus/watch/session';
import { Button } from '../../controls/inputs/Button';
import { Select } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Act } from '../../online/Act';
import { addPoint } from '../explore/addPoint';
import { NOTATION_OPTIONS, type GridCell, type Notation } from '../explore/cells';
import { RegisterBrowser } from '../explore/RegisterBrowser';
import { newControllerAt, useControllerAt } from './heard';

type Row = WatchReport['passing'][number];

const OVERDUE = 'The master has not read it recently';

interface PassingValuesProps {
  report: WatchReport;
  controller: ModbusController;
  /** The key of the row that is shown as a grid. */
  inspected?: string;
  onInspect(key: string | undefined): void;
}

/** What the master reads and writes, with the values that last passed. */
export function PassingValues({ report, controller, inspected, onInspect }: PassingValuesProps): ReactNode {
  const shown = report.passing.find(({ key }) => key === inspected);
  if (shown) return <Inspection key={shown.key} row={shown} watcher={controller} onBack={() => onInspect(undefined)} />;
  const columns: Column<Row>[] = [
    { header: 'Unit', width: 48, align: 'end', cell: ({ unit }) => (unit === 0 ? 'All' : unit) },
    { header: 'Request', width: 176, cell: titleOf },
    {
      header: 'Every',
      width: 72,
      align: 'end',
      cell: ({ period, overdue }) =>
        period !== undefined && !overdue && `${(period / 1000).toFixed(period < 9950 ? 2 : 0)} s`,
    },
    { header: 'Last values', cell: previewOf },
    {
      header: 'Inspect',
      hideHeader: true,
      width: 90,
      cell: ({ key, values, unit }) => values && unit !== 0 && <Act run={() => onInspect(key)}>Inspect</Act>,
    },
  ];
  const rows = report.passing.toSorted(
    (a, b) => a.unit - b.unit || a.table.localeCompare(b.table) || a.address - b.address || a.key.localeCompare(b.key),
  );
  return (
    <Card flush className="grow">
      <DataTable
        fill
        label="Values"
        {...{ rows, columns }}
        rowKey={({ key }) => key}
        empty={
          <Empty title="No value has passed yet">Each range that the master reads or writes is listed here.</Empty>
        }
      />
    </Card>
  );
}

function titleOf(row: Row): string {
  const last = row.count > 1 ? `–${referenceOf({ table: row.table, address: endOf(row) - 1 })}` : '';
  return `${row.kind === 'read' ? 'Read' : 'Write'} ${referenceOf(row)}${last}`;
}

function problemOf({ kind, problem, overdue }: Row): string | undefined {
  return problem ?? (overdue && kind === 'read' ? OVERDUE : undefined);
}

function previewOf(row: Row): ReactNode {
  const { values = [], count } = row;
  const problem = problemOf(row);
  if (problem) return <div className="truncate muted">{problem}</div>;
  return <div className="truncate">{values.join(', ') + (count > values.length ? ', …' : '')}</div>;
}

function Inspection({ row, watcher, onBack }: { row: Row; watcher: ModbusController; onBack(): void }): ReactNode {
  const [notation, setNotation] = useState<Notation>('Unsigned');
  const controller = useControllerAt(watcher)(row.unit);
  const problem = problemOf(row);
  const cells = Array.from({ length: row.count }, (_, index): GridCell => {
    const word = row.values?.[index];
    return { word, quality: word === undefined ? 'bad' : problem ? 'stale' : 'good', problem };
  });
  return (
    <>
      <div className="row wrap register-tools">
        <Button small autoFocus icon={ArrowLeft} onClick={onBack}>
          All values
        </Button>
        <span className="grow">
          Unit {row.unit}: {titleOf(row)}
          {row.kind === 'write' && <span className="muted">, as the master last sent it</span>}
        </span>
        {!holdsBits(row.table) && (
          <Select label="Show as" value={notation} options={NOTATION_OPTIONS} onChange={setNotation} />
        )}
      </div>
      <RegisterBrowser
        {...{ controller, cells, notation }}
        range={row}
        onAdd={(point) => addPoint(controller ?? newControllerAt(watcher, row.unit), point)}
      />
    </>
  );
}
