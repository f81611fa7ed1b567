import type { ComponentProps, ReactNode } from 'react';
import type { Table } from '../../../core/table';
import { Headings } from './Headings';

type Props = Pick<Table, 'columns' | 'rows'> & ComponentProps<'table'>;

/** A table to read or print, with nothing to sort or edit. */
export function TextTable({ columns, rows, ...attributes }: Props): ReactNode {
  return (
    <table {...attributes}>
      <Headings of={columns} />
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
