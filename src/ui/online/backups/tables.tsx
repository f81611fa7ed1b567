import type { ReactNode } from 'react';
import { joinAddress } from '../../../core/address';
import type { DriftRow } from '../../../studies/compare/drift';
import type { UnitDrift } from '../../../studies/compare/site-drift';
import { Badge } from '../../controls/notices';
import { PointLink } from '../../controls/points/PointLink';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Headings } from '../../controls/tables/Headings';
import { dateAndTime, text } from '../outcomes';

type Row = DriftRow & { id: string };

export function UnitTable({ units }: { units: readonly UnitDrift[] }): ReactNode {
  return (
    <table className="plain-table" aria-label="Units">
      <Headings of={['Unit', 'Newest backup', 'Since the backup before', 'From the project']} />
      <tbody>
        {units.map((unit) => (
          <tr key={unit.id}>
            <td>{unit.id}</td>
            {unit.taken === undefined ? (
              <td colSpan={3} className="muted">
                {unit.reason}
              </td>
            ) : (
              <>
                <td>{dateAndTime(unit.taken)}</td>
                <td>{unit.sinceLast}</td>
                <td>{unit.fromProject}</td>
              </>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const COLUMNS: Column<Row>[] = [
  { header: 'Unit', width: 90, cell: ({ id }) => text(id), sortBy: ({ id }) => id },
  {
    header: 'Setting',
    cell: ({ id, point, name }) =>
      point ? <PointLink address={joinAddress(id, point)}>{name}</PointLink> : text(name),
    sortBy: ({ name }) => name,
  },
  { header: 'Backup before', width: 110, cell: ({ last }) => text(last ?? '–') },
  { header: 'Newest backup', width: 115, cell: ({ now }) => text(now) },
  { header: 'Project', width: 90, cell: ({ project }) => text(project ?? '–') },
  {
    header: 'Drift',
    width: 190,
    cell: ({ hasChanged, differsFromProject }) => (
      <div className="row">
        {hasChanged && <Badge tone="warning">changed</Badge>}
        {differsFromProject && <Badge>not as in project</Badge>}
      </div>
    ),
    sortBy: ({ hasChanged }) => Number(!hasChanged),
  },
];

export function DriftTable({ rows }: { rows: readonly Row[] }): ReactNode {
  const rowKey = ({ id, point, name }: Row): string => JSON.stringify([id, point, name]);
  return <DataTable label="Drift" columns={COLUMNS} {...{ rows, rowKey }} />;
}
