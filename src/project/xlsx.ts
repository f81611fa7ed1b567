import writeXlsxFile from 'write-excel-file/universal';
import type { Table } from '../core/table';

export function writeXlsx(tables: readonly Table[]): Promise<Blob> {
  const sheets = tables.map(({ title, columns, rows, note }, index) => ({
    sheet:
      `${tables.length > 1 ? `${index + 1} ` : ''}${title.replace(/[\\/?*[\]:']/g, ' ')}`.slice(0, 31).trim() ||
      'Sheet',
    stickyRowsCount: 1,
    columns: columns.map((heading, column) => ({
      width:
        2 +
        Math.min(
          60,
          rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), heading.length),
        ),
    })),
    data: [columns.map((value) => ({ value, fontWeight: 'bold' as const })), ...rows, ...(note ? [[], [note]] : [])],
  }));
  return writeXlsxFile(sheets).toBlob();
}
