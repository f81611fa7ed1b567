import { HARDWARE_OBJECTS } from '../../devices/asi/editing/clip';
import { placeOf } from '../../devices/asi/model/points';
import type { Row } from '../../devices/asi/model/row';
import type { Memory } from '../../devices/asi/sim/memory';
import { LiveValue } from '../controls/points/LiveValue';
import { PlaceLink } from '../controls/points/PointLink';
import { NameInput } from './NameInput';
import type { ObjectView, SummaryColumn } from './object-view';
import { Property } from './Properties';
import { terminalOf } from './terminal';

const BLOCK: SummaryColumn = {
  header: 'Block',
  width: 72,
  sortBy: ({ index }) => index,
  cell: (instance) => <PlaceLink to={placeOf(instance)}>{instance.address}</PlaceLink>,
};

const NAME: SummaryColumn = {
  header: 'Name',
  key: 'name',
  width: 128,
  pinned: true,
  sortBy: ({ name }) => name,
  cell: (instance) => <NameInput instance={instance} label={`${instance.title} · Name`} />,
};

const VALUE: SummaryColumn = { header: 'Value', width: 84, cell: ({ address }) => <LiveValue point={address} /> };
const TERMINAL: SummaryColumn = { header: 'Terminal', width: 76, cell: terminalOf };

/** The most needed first. They are the same whatever the rows hold, so that a block of cells always fits them. */
export function summaryColumns(view: ObjectView, memory: Memory, running: boolean): SummaryColumn[] {
  const { rows } = memory.object(view.code);
  const columnOf = (column: string | SummaryColumn): SummaryColumn[] =>
    typeof column !== 'string' ? [column] : rows[column] ? [propertyColumn(rows[column])] : [];
  return [
    BLOCK,
    ...(HARDWARE_OBJECTS.includes(view.code) ? [TERMINAL] : []),
    ...columnOf('enabled'),
    NAME,
    ...(running ? [VALUE] : []),
    ...(view.columns ?? []).flatMap(columnOf),
  ];
}

function propertyColumn(row: Row): SummaryColumn {
  return {
    header: row.label,
    key: row.key,
    width: widthOf(row),
    cell: (instance) => <Property instance={instance} name={row.key} bare />,
  };
}

function widthOf({ key, label, format }: Row): number {
  const heading = 6 * label.length + 20;
  if (key === 'enabled') return Math.max(64, heading);
  if (format.kind === 'reference') return Math.max(108, heading);
  if (format.kind === 'choice' || key === 'destination') return 124;
  return Math.max(format.kind === 'flag' ? 104 : 80, heading);
}
