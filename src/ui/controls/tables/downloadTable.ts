import type { Cell } from '../../../core/table';
import { download } from '../transfer';

/** As XLSX if the name ends so, else as CSV. The first row holds the headings. */
export async function downloadTable(name: string, rows: readonly Cell[][]): Promise<void> {
  if (name.endsWith('.xlsx')) {
    const { writeXlsx } = await import('../../../project/xlsx');
    const [headings = [], ...body] = rows;
    return download(name, await writeXlsx([{ title: name.slice(0, -5), columns: headings.map(String), rows: body }]));
  }
  const { writeCsv } = await import('../../../project/csv');
  // Without the byte order mark, Excel garbles "°".
  download(name, `\uFEFF${writeCsv(rows)}`);
}
