import { ArrowLeftRight, ChartLine, ListPlus, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { joinAddress, splitAddress } from '../../core/address';
import { InputError } from '../../core/errors';
import { MINUTE } from '../../core/time';
import { ORDERS, type Order } from '../../devices/modbus/codec';
import { countOf, typeOf, unitOf, type ModbusController, type ModbusPoint } from '../../devices/modbus/controller';
import { referenceOf } from '../../devices/modbus/reference';
import { askText } from '../controls/askText';
import { Button } from '../controls/Button';
import { Chart } from '../controls/Chart';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/DataTable';
import { Card, Page } from '../controls/layout';
import { LiveValue } from '../controls/LiveValue';
import type { MenuItem } from '../controls/Menu';
import { Empty } from '../controls/notices';
import { transferActions } from '../shell/importExport';
import { runAction } from '../state/actions';
import { useMode } from '../state/mode';
import { editController } from '../state/points';
import { useSoughtField } from '../state/reveal';
import { editPoint } from './PointDialog';
import { SetCell } from './SetCell';
import './modbus.css';

const MOST_CHARTED = 6;

type Row = ModbusPoint & { index: number };

export function PointTable({ controller }: { controller: ModbusController }): ReactNode {
  const { id, name, points = [] } = controller;
  const mode = useMode();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const sought = splitAddress(useSoughtField() ?? '').point;
  const rows = points.map((point, index) => ({ ...point, index }));
  // Two rows may share a name until that problem is mended.
  const keyOf = (row: Row): string =>
    points.findIndex(({ name }) => name === row.name) === row.index ? row.name : `${row.name} (${row.index})`;
  const chosen = ticked.size > 0 ? rows.filter((row) => ticked.has(keyOf(row))) : [];
  const [importing, ...exporting] = transferActions(controller);
  const add = (
    <Button icon={Plus} variant={points.length === 0 ? 'primary' : undefined} onClick={() => editPoint(controller)}>
      Add a point…
    </Button>
  );

  const columns: Column<Row>[] = [
    {
      header: 'Name',
      sortBy: (row) => row.name,
      cell: (row) => (
        <button
          type="button"
          className="link truncate point-name"
          title={row.description ? `${row.name}: ${row.description}` : row.name}
          aria-label={`Edit ${row.name}`}
          onClick={() => editPoint(controller, row.index)}
        >
          {row.name}
        </button>
      ),
    },
    { header: 'Reference', width: 84, sortBy: referenceOf, cell: referenceOf },
    {
      header: 'Wire',
      width: 60,
      cell: ({ table, address }) => (
        <span className="muted" title={`${table} ${address} on the wire`}>
          {address}
        </span>
      ),
    },
    { header: 'Type', width: 108, cell: (row) => <span className="muted">{typeText(row)}</span> },
    { header: 'Value', width: 140, align: 'end', cell: (row) => <LiveValue point={row.name} /> },
    { header: 'Set to', width: 156, cell: (row) => <SetCell address={joinAddress(id, row.name)} stored={row.value} /> },
  ];
  const empty = (
    <Empty
      icon={ListPlus}
      title="No points yet"
      actions={
        <>
          {add}
          {importing && <Button onClick={() => runAction(importing)}>Import a register list…</Button>}
        </>
      }
    >
      Add the registers that you need, or import the vendor's list from CSV or XLSX.
    </Empty>
  );
  const actions = [
    ...bulkActions(controller, chosen),
    'separator' as const,
    ...(importing ? [importing] : []),
    ...exporting,
  ];

  return (
    <Page
      fill
      title={name ?? id}
      subtitle={`Modbus unit ${unitOf(controller)}`}
      tools={points.length > 0 && add}
      actions={actions}
    >
      {mode !== 'edit' && chosen.length > 0 && (
        <Card>
          <Chart
            height={130}
            span={5 * MINUTE}
            traces={chosen.slice(0, MOST_CHARTED).map((row) => ({ point: row.name }))}
          />
        </Card>
      )}
      <Card flush className="grow">
        <DataTable
          fill
          label="Points"
          {...{ rows, columns, empty }}
          rowKey={keyOf}
          current={sought || undefined}
          selection={{ keys: ticked, onChange: setTicked }}
          rowMenu={(row) => bulkActions(controller, [row])}
        />
      </Card>
      {mode !== 'edit' && points.length > 0 && chosen.length === 0 && (
        <p className="row muted small">
          <ChartLine aria-hidden /> Tick points to chart them.
        </p>
      )}
    </Page>
  );
}

function typeText(row: ModbusPoint): string {
  if (row.bit !== undefined) return `bit ${row.bit}`;
  return countOf(row) > 1 || row.order ? `${typeOf(row)} ${row.order ?? 'ABCD'}` : typeOf(row);
}

function bulkActions(controller: ModbusController, rows: readonly Row[]): MenuItem[] {
  const enabled = rows.length > 0;
  const what = enabled ? counted(rows.length, 'point') : 'the ticked points';
  const change = (label: string, recipe: (point: ModbusPoint) => void): void =>
    editController(controller, label, (draft) => rows.forEach(({ index }) => recipe(draft.points![index]!)));
  const reorder = (order: Order): void =>
    change('Change the byte order', (point) => countOf(point) > 1 && (point.order = order));
  const shift = (typed: string): void =>
    change('Shift addresses', (point) => {
      const address = point.address + Number(typed.replace('−', '-'));
      if (!Number.isInteger(address)) throw new InputError('Give a whole number, such as -1');
      if (address < 0 || address > 0xffff)
        throw new InputError(`${point.name} would lie at ${address}, outside 0 to 65535`);
      point.address = address;
      // It may have been read from the wrong register.
      delete point.value;
    });
  const remove = (): void =>
    editController(controller, `Delete ${what}`, (draft) => {
      const doomed = new Set(rows.map(({ index }) => index));
      draft.points = draft.points?.filter((_, index) => !doomed.has(index));
    });
  const hint = 'A list that counts from 1 needs -1. Their values in the project are cleared.';
  return [
    {
      label: `Shift the addresses of ${what}…`,
      icon: ArrowLeftRight,
      enabled,
      run: () => askText({ title: `Shift ${what}`, label: 'By', initial: '-1', hint, action: 'Shift', accept: shift }),
    },
    ...ORDERS.map((order) => ({
      label: `Set the 32-bit byte order to ${order}`,
      enabled: rows.some((row) => countOf(row) > 1),
      run: () => reorder(order),
    })),
    { label: `Delete ${what}`, icon: Trash2, danger: true, enabled, run: remove },
  ];
}
