import type { ComponentProps, ReactNode } from 'react';
import type { Table } from '../../../core/table';

type Props = Pick<Table, 'columns' | 'rows'> & ComponentProps<'table'>;

/** A table to read or print, with nothing to sort or edit. */
export function TextTable({ columns, rows, ...attributes }: Props): ReactNode {
  return (
    <table {...attributes}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column}>{column}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
