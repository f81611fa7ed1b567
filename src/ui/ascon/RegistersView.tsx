import { useMemo, useState, type ReactNode } from 'react';
import { offsetOf, dialectOf } from '../../devices/ascon/model/controller';
import { MAP } from '../../devices/ascon/model/map';
import { describeRow } from '../../devices/ascon/model/points';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { downloadTable } from '../controls/tables/downloadTable';
import { Filter } from '../controls/inputs/Filter';
import { Card, Page } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Empty } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import { search } from '../controls/inputs/search';
import type { ViewProps } from './parts';

const TYPES = { coil: 'Coil', word: 'Word', float: 'Float', text: 'Text' };
const ROLES = { setting: 'Setting', command: 'Command', reading: 'Read only' };

/** Every static address, for whoever sets up a supervisory system. */
export function RegistersView({ controller }: ViewProps): ReactNode {
  const [filter, setFilter] = useState('');
  const all = useMemo(() => MAP.map((row) => ({ ...row, name: describeRow(controller, row).name })), [controller]);
  const rows = useMemo(
    () => search(all, filter, ({ address, key, name }) => `${address} ${key} ${name}`, Infinity),
    [all, filter],
  );
  const dialect = dialectOf(controller);
  const onWire = (jbus: number | undefined): number => jbus! - offsetOf(dialect);
  const columns: Column<(typeof all)[number]>[] = [
    { header: 'JBUS', width: 64, cell: ({ address }) => address },
    { header: 'Wire', width: 54, align: 'end', cell: ({ jbus }) => onWire(jbus) },
    { header: 'Name', cell: ({ address }) => <PointLink point={address} />, sortBy: ({ name }) => name },
    {
      header: 'Key',
      width: 150,
      cell: ({ key }) => <span className="muted truncate">{key}</span>,
      sortBy: ({ key }) => key,
    },
    { header: 'Type', width: 62, cell: ({ type }) => TYPES[type], sortBy: ({ type }) => type },
    { header: 'Role', width: 90, cell: ({ role }) => ROLES[role], sortBy: ({ role }) => role },
    {
      header: 'Now',
      width: 120,
      cell: ({ address, secret }) => (secret ? 'Never read' : <LiveValue point={address} />),
    },
  ];
  const exportMap = (): Promise<void> =>
    downloadTable(`${controller.id}-map.csv`, [
      ['JBUS address', 'Wire address', 'Name', 'Key', 'Type', 'Role'],
      ...all.map(({ jbus, name, key, type, role }) => [jbus!, onWire(jbus), name, key, TYPES[type], ROLES[role]]),
    ]);
  return (
    <Page
      fill
      title="Register map"
      subtitle={`Wire addresses in the project’s ${dialect.numbering} numbering`}
      tools={<Filter value={filter} onChange={setFilter} />}
      actions={[{ label: 'Export the map as CSV', run: exportMap }]}
    >
      <Card flush className="grow">
        <DataTable
          fill
          label="Register map"
          empty={<Empty title="No address matches the filter" />}
          {...{ rows, columns }}
          rowKey={({ address }) => address}
        />
      </Card>
    </Page>
  );
}
