import type { ReactNode } from 'react';
import type { ListedRow, Summary } from '../../project/import/session';
import { Badge, Empty, SeverityIcon } from '../controls/notices';
import { Tabs } from '../controls/Tabs';
import type { Sought } from './FileGrid';
import type { ImportJob } from './job';
import { ListedTable, type ListedColumn } from './ListedTable';

interface ResultsProps {
  job: ImportJob;
  summary: Summary;
  onSeek(sought: Sought): void;
}

export function Results({ job, summary, onSeek }: ResultsProps): ReactNode {
  const { counts, preview, noun } = summary;
  const linkTo = (row: ListedRow, text: ReactNode): ReactNode =>
    row.part === undefined ? (
      text
    ) : (
      <button
        type="button"
        className="link"
        title="Show it in the file"
        onClick={() => onSeek({ part: row.part!, line: row.line })}
      >
        {text}
      </button>
    );
  const rowColumn: ListedColumn = { header: 'Row', least: 64, cell: (row) => linkTo(row, row.line) };
  const textColumns = (headers: readonly string[]): ListedColumn[] =>
    headers.map((header, at) => ({ header, names: header === 'Name', cell: ({ cells }) => cells[at] }));
  const problemColumns: ListedColumn[] = [
    {
      header: 'Where',
      least: 170,
      cell: (row) => (
        <span className="row">
          <SeverityIcon severity={row.mark === 'error' ? 'error' : 'warning'} />
          {linkTo(row, row.cells[0])}
        </span>
      ),
    },
    { header: 'Problem', cell: ({ cells }) => cells[1] },
  ];
  const tab = (
    label: string,
    listing: 'taken' | 'skipped' | 'problems',
    columns: ListedColumn[],
    empty: ReactNode,
  ) => ({
    label,
    mark: (
      <Badge tone={listing === 'problems' && counts.refused > 0 ? 'alarm' : undefined}>
        {counts[listing].toLocaleString('en')}
      </Badge>
    ),
    content:
      counts[listing] > 0 ? <ListedTable {...{ job, label, listing, columns }} count={counts[listing]} /> : empty,
  });
  const nothingTaken = (
    <Empty title={`No row gives a ${noun} yet`}>Choose the heading row and what each column is, or see Problems.</Empty>
  );
  return (
    <section className="import-results" aria-label="The result">
      <Tabs
        fill
        tabs={[
          tab('Preview', 'taken', [rowColumn, ...textColumns(preview)], nothingTaken),
          tab(
            'Skipped',
            'skipped',
            [rowColumn, ...textColumns(['Why', 'Its cells'])],
            <Empty title="No row is skipped" />,
          ),
          tab('Problems', 'problems', problemColumns, <Empty title="No problems" />),
        ]}
      />
    </section>
  );
}
