import { HARDWARE_OBJECTS } from '../../devices/asi/editing/clip';
import type { Instance } from '../../devices/asi/model/instance';
import { placeOf } from '../../devices/asi/model/points';
import type { Row } from '../../devices/asi/model/row';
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
  width: 128,
  sortBy: ({ name }) => name,
  cell: (instance) => <NameInput instance={instance} label={`${instance.title} · Name`} />,
};

const VALUE: SummaryColumn = { header: 'Value', width: 84, cell: ({ address }) => <LiveValue point={address} /> };
const TERMINAL: SummaryColumn = { header: 'Terminal', width: 76, cell: terminalOf };

/** The most needed first. A property that applies to none of the instances gets no column. */
export function summaryColumns(view: ObjectView, instances: readonly Instance[], running: boolean): SummaryColumn[] {
  const own = ['enabled', ...(view.columns ?? [])].flatMap((column) => {
    if (typeof column !== 'string') return column;
    const row = instances[0]?.object.rows[column];
    return row && instances.some((instance) => instance.applies(row)) ? propertyColumn(row) : [];
  });
  return [
    BLOCK,
    NAME,
    ...(running ? [VALUE] : []),
    ...own,
    ...(HARDWARE_OBJECTS.includes(view.code) ? [TERMINAL] : []),
  ];
}

function propertyColumn(row: Row): SummaryColumn {
  return {
    header: row.label,
    width: widthOf(row),
    cell: (instance) => <Property instance={instance} name={row.key} bare />,
  };
}

function widthOf({ key, label, format }: Row): number {
  if (key === 'enabled') return 64;
  if (format.kind === 'reference') return 108;
  if (format.kind === 'choice' || key === 'destination') return 124;
  return Math.max(format.kind === 'flag' ? 104 : 80, 6 * label.length + 20);
}
