import type { ReactNode } from 'react';
import { columnLetter, nameOfColumn } from '../../core/sheets/headings';
import type { ListedRow, PartSummary, Summary } from '../../project/import/session';
import { NumberInput, Select } from '../controls/inputs/inputs';
import { Banner, SeverityIcon } from '../controls/notices';
import { textWidthIn } from '../controls/tables/textWidth';
import type { ImportJob } from './job';
import { ListedTable, type ListedColumn } from './ListedTable';

/** The table of the file that is shown, and a row to bring into view. */
export interface Sought {
  part: number;
  line?: number;
}

interface FileGridProps {
  job: ImportJob;
  summary: Summary;
  sought: Sought;
  onSeek(sought: Sought): void;
}

/** What a column takes beside the text of its choice. */
const CHOICE_FRAME = 52;
/** A sheet with more is not a list, and drawing a choice for each would hold up the page. */
const MOST_COLUMNS = 300;

export function FileGrid({ job, summary, sought, onSeek }: FileGridProps): ReactNode {
  const { parts, fields, combines } = summary;
  const index = Math.min(sought.part, parts.length - 1);
  const part = parts[index];
  if (!part) return <Banner tone="alarm">The file has no sheet.</Banner>;
  const { sheet, headings, headingRow, firstRow, lastRow } = part;
  const options = [{ value: undefined, label: 'Not used' }, ...fields.map(({ id, label }) => ({ value: id, label }))];
  const setField = (column: string, field: string | undefined): void =>
    job.choose(({ columns = [] }) => ({
      columns: [...columns.filter((each) => each.column !== column), { column, field }],
    }));
  const setHeadingRow = (row: number): void =>
    job.choose(({ headingRows }) => ({ headingRows: { ...headingRows, [sheet]: row } }));

  const widthOf = textWidthIn(document.body);
  const columns = headings.slice(0, MOST_COLUMNS).map((heading, at): ListedColumn => ({
    least: CHOICE_FRAME + widthOf(options.find(({ value }) => value === part.columns[at])?.label ?? ''),
    dimmed: !part.columns[at],
    header: (
      <div className="import-column" data-used={part.columns[at] !== undefined}>
        <span className="truncate" title={heading}>
          {columnLetter(at)} {heading && `· ${heading}`}
        </span>
        <Select
          label={`Column ${columnLetter(at)}${heading && `, ${heading}`}`}
          value={part.columns[at]}
          options={options}
          onChange={(field) => setField(nameOfColumn(headings, at), field)}
        />
      </div>
    ),
    cell: ({ cells }) => cells[at],
  }));
  return (
    <section className="import-file" aria-label="The file">
      <div className="row">
        <h3 className="caption">The file</h3>
        {parts.length > 1 && (
          <Select
            label="Table shown"
            value={index}
            options={parts.map((each, value) => ({ value, label: titleOf(each) }))}
            onChange={(value) => onSeek({ part: value })}
          />
        )}
        <span className="grow" role="status">
          {adviceOn(part, combines)}
        </span>
        {firstRow === 1 && (
          <div className="import-heading-row row">
            Headings in row
            <NumberInput
              label="Headings in row"
              value={headingRow || undefined}
              placeholder="None"
              min={0}
              max={parts.findLast((each) => each.sheet === sheet)!.lastRow}
              onCommit={setHeadingRow}
              onClear={() => setHeadingRow(0)}
            />
          </div>
        )}
      </div>
      <ListedTable
        key={index}
        label="The file"
        job={job}
        listing={index}
        count={lastRow - firstRow + 1}
        columns={[{ header: 'Row', least: 76, cell: rowNumber }, ...columns]}
        current={sought.line && sought.part === index ? sought.line - firstRow : undefined}
      />
    </section>
  );
}

function titleOf({ sheet, firstRow, lastRow }: PartSummary): string {
  return sheet ? `${sheet}, rows ${firstRow} to ${lastRow}` : `Rows ${firstRow} to ${lastRow}`;
}

function adviceOn({ lacking, headingRow }: PartSummary, isList: boolean): ReactNode {
  if (lacking.length > 0) return <strong>Choose the column for {lacking.join(' and ')}.</strong>;
  return headingRow === 0 && isList && <strong>It has no headings. Check what each column is.</strong>;
}

function rowNumber({ line, mark, why }: ListedRow): ReactNode {
  return (
    <span className="row muted" title={why}>
      {line}
      {mark === 'refused' && <SeverityIcon severity="error" />}
    </span>
  );
}
