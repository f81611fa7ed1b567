import { ChartLine, ListPlus, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { splitAddress } from '../../../core/address';
import { MINUTE } from '../../../core/time';
import { widthOf } from '../../../devices/modbus/model/codec';
import { typeOf, unitOf, type ModbusController, type ModbusPoint } from '../../../devices/modbus/model/controller';
import { rowsByName, typeText } from '../../../devices/modbus/model/points';
import { referenceOf } from '../../../devices/modbus/model/reference';
import { Button } from '../../controls/inputs/Button';
import { Chart } from '../../controls/charts/Chart';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Filter } from '../../controls/inputs/Filter';
import { Card, Page } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { transferActions } from '../../shell/importExport';
import { runAction } from '../../state/actions';
import { useMode } from '../../state/mode';
import { useSoughtField } from '../../state/reveal';
import { navigate } from '../../state/route';
import { EXPLORE } from '../places';
import { bulkActions, type Row } from './bulkActions';
import { MarkerBanner, useSuspects, ValueCell } from './markers';
import { editPoint } from './PointDialog';
import { SetCell } from './SetCell';
import './points.css';

const MOST_CHARTED = 6;
/** A longer table does not fit the screen. */
const MOST_UNFILTERED = 12;

export function PointTable({ controller }: { controller: ModbusController }): ReactNode {
  const { id, name, points = [] } = controller;
  const mode = useMode();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [filter, setFilter] = useState('');
  const [lastEdited, setLastEdited] = useState<string>();
  const suspects = useSuspects();
  const sought = splitAddress(useSoughtField() ?? '').point;
  const all = points.map((point, index) => ({ ...point, index }));
  const filtering = points.length > MOST_UNFILTERED;
  const rows = filtering && !sought ? all.filter((row) => matches(row, filter) || row.name === lastEdited) : all;
  // Two rows may share a name until that problem is fixed.
  const keyOf = ({ name, index }: Row): string =>
    rowsByName(controller).get(name) === points[index] ? name : `${name} (${index})`;
  const isTicked = (row: Row): boolean => ticked.has(keyOf(row));
  const charted = all.filter(isTicked);
  const open = async (index?: number): Promise<void> => setLastEdited(await editPoint(controller, index));
  const changeFilter = (text: string): void => {
    setFilter(text);
    setLastEdited(undefined);
  };
  const [importing, ...exporting] = transferActions(controller);
  const add = (
    <Button icon={Plus} variant={points.length === 0 ? 'primary' : undefined} onClick={() => open()}>
      Add a point…
    </Button>
  );

  const valueWidth = points.some((row) => typeOf(row) === 'string' || widthOf(typeOf(row)) > 2) ? 180 : 152;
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
          onClick={() => open(row.index)}
        >
          {row.name}
        </button>
      ),
    },
    {
      header: 'Reference',
      width: 84,
      sortBy: referenceOf,
      cell: (row) => <span title={wireText(row)}>{referenceOf(row)}</span>,
    },
    {
      header: 'Wire',
      width: 62,
      cell: (row) => (
        <span className="muted" title={wireText(row)}>
          {row.address}
        </span>
      ),
    },
    { header: 'Type', width: 108, cell: (row) => <span className="muted">{typeText(row)}</span> },
    {
      header: 'Value',
      width: valueWidth,
      align: 'end',
      cell: (row) => <ValueCell {...{ controller, suspects }} row={points[row.index]!} />,
    },
  ];
  if (mode === 'simulate' || points.some(({ writable }) => writable))
    columns.push({
      header: 'Set to',
      width: 144,
      cell: (row) => <SetCell controller={controller} row={points[row.index]!} />,
    });
  const empty = (
    <Empty
      icon={ListPlus}
      title="No points yet"
      actions={
        <>
          {add}
          {importing && <Button onClick={() => runAction(importing)}>Import a register list…</Button>}
          <Button onClick={() => navigate({ controller: id, place: EXPLORE })}>Explore the registers</Button>
        </>
      }
    >
      Add the registers that you need, or import the vendor's list from CSV or XLSX. With no list, explore the unit.
    </Empty>
  );
  const actions = [
    ...bulkActions(controller, rows.filter(isTicked)),
    'separator' as const,
    ...(importing ? [importing] : []),
    ...exporting,
  ];

  return (
    <Page
      fill
      title={name ?? id}
      subtitle={`Modbus unit ${unitOf(controller)}`}
      tools={
        <>
          {filtering && (
            <div className="point-filter">
              <Filter value={filter} onChange={changeFilter} />
            </div>
          )}
          {points.length > 0 && add}
        </>
      }
      actions={actions}
    >
      <MarkerBanner {...{ controller, suspects }} />
      <Card flush className="grow point-table">
        <DataTable
          fill
          label="Points"
          {...{ rows, columns }}
          empty={
            points.length === 0 ? (
              empty
            ) : (
              <Empty title="No point matches">Filter by name, description or reference.</Empty>
            )
          }
          rowKey={keyOf}
          current={sought || lastEdited}
          selection={{ keys: ticked, onChange: setTicked }}
          rowMenu={(row) => bulkActions(controller, [row])}
        />
      </Card>
      {mode !== 'edit' && charted.length > 0 && (
        <Card className="point-chart">
          <Chart
            height={130}
            span={5 * MINUTE}
            traces={charted.slice(0, MOST_CHARTED).map((row) => ({ point: row.name }))}
          />
        </Card>
      )}
      {mode !== 'edit' && points.length > 0 && (charted.length === 0 || charted.length > MOST_CHARTED) && (
        <p className="row muted small">
          <ChartLine aria-hidden />
          {charted.length === 0
            ? 'Tick points to chart them.'
            : `The first ${MOST_CHARTED} ticked points are charted. Trends takes more.`}
        </p>
      )}
    </Page>
  );
}

function wireText({ table, address }: ModbusPoint): string {
  return `${table} ${address} on the wire`;
}

function matches(row: ModbusPoint, filter: string): boolean {
  return [row.name, row.description, referenceOf(row)].join(' ').toLowerCase().includes(filter.trim().toLowerCase());
}
