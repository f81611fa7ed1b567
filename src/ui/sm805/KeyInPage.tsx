import { CheckCheck, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatWithUnits } from '../../core/format';
import { cellOf } from '../../devices/sm805/columns';
import type { Sm805 } from '../../devices/sm805/controller';
import { keyInSheet, type KeyIn } from '../../devices/sm805/online/key-in';
import { Button } from '../controls/Button';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/DataTable';
import { Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { printView } from '../controls/transfer';

function shownAs({ line, letter, value }: KeyIn): string {
  const { format } = cellOf(line, letter);
  return format.kind === 'number' && format.decimals && value !== 0 ? formatWithUnits(value, format) : '';
}

const COLUMNS: Column<KeyIn>[] = [
  { header: 'Line', width: 60, cell: ({ line }) => line.number },
  { header: 'Name', cell: ({ line }) => line.A },
  { header: 'Column', width: 140, cell: ({ letter, heading }) => `${letter} · ${heading}` },
  { header: 'The unit had', cell: ({ was }) => <span className="muted">{was ?? 'not seen'}</span> },
  { header: 'Type', cell: ({ value }) => <strong>{value === '' ? '(clear it)' : value}</strong> },
  { header: 'Shows as', cell: shownAs },
];

export function KeyInPage({ controller }: { controller: Sm805 }): ReactNode {
  const cells = keyInSheet(controller);
  const basis = controller.seen
    ? `These cells differ from the unit as it was last seen, on ${controller.seen.date}, or have not been seen.`
    : 'The unit has not been seen, so every cell of every active line is listed. Page through Table 1 in the terminal to shorten this.';
  const steps =
    'In the unit’s Table 1, go to each cell, press Insert, type the value and press Enter. The unit acts on each at once: make the plant safe first.';
  const print = (): void =>
    printView(
      <div className="stack">
        <h1>Key-in sheet: {controller.name ?? controller.id}</h1>
        <p>
          {basis} {steps}
        </p>
        <table className="plain-table">
          <thead>
            <tr>
              {[...COLUMNS.map(({ header }) => header), 'Done'].map((header) => (
                <th key={header}>{header}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {cells.map((row, index) => (
              <tr key={index}>
                {COLUMNS.map(({ header, cell }) => (
                  <td key={header}>{cell(row)}</td>
                ))}
                <td>☐</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>,
    );
  return (
    <Page
      fill
      title="Key-in sheet"
      subtitle={counted(cells.length, 'cell')}
      tools={
        <Button icon={Printer} disabled={cells.length === 0} onClick={print}>
          Print
        </Button>
      }
    >
      {cells.length > 0 && (
        <p className="muted">
          {basis} {steps}
        </p>
      )}
      <DataTable
        fill
        label="Cells to key in"
        rows={cells}
        columns={COLUMNS}
        rowKey={({ line, letter }) => letter + line.number}
        empty={
          <Empty icon={CheckCheck} title="Nothing to key in">
            Edit Table 1, and the cells that differ from the unit are listed here in typing order.
          </Empty>
        }
      />
    </Page>
  );
}
