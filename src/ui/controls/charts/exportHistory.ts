import type { Address } from '../../../core/address';
import { formatValue, unitsOf, type Format } from '../../../core/format';
import type { Range } from '../../../core/sample';
import { formatLocalTime } from '../../../core/time';
import { logExcerpt } from '../../state/log';
import { useMode } from '../../state/mode';
import { readHistory } from '../../state/samples';
import { downloadTable } from '../tables/downloadTable';
import { download } from '../transfer';
import { align, heightOf, recordedValue } from './lanes';

const EXPORTED_SAMPLES = 200_000;

/** As CSV, in engineering units, with a row for each moment at which one of them changed. A log's is a log. */
export async function exportHistory(
  drawn: readonly { address: Address; label: string; format: Format }[],
  range: Range | undefined,
): Promise<void> {
  const addresses = drawn.map(({ address }) => address);
  if (range && useMode.getState() === 'log') return download('log.csv', await logExcerpt(addresses, range));
  const { times, columns } = align(await readHistory(addresses, range, EXPORTED_SAMPLES));
  const cell = (raw: number | null | undefined, format: Format): string | number | null => {
    if (typeof raw !== 'number') return null;
    if (format.kind === 'flag') return heightOf(raw, format);
    const text = formatValue(recordedValue(raw, format), format);
    const exact = format.kind === 'number' && !(format.wide && Math.abs(raw) > Number.MAX_SAFE_INTEGER);
    return exact && Number.isFinite(Number(text)) ? Number(text) : text;
  };
  await downloadTable('chart.csv', [
    ['Time', ...drawn.map(({ label, format }) => (unitsOf(format) ? `${label} (${unitsOf(format)})` : label))],
    ...times.map((time, row) => [
      formatLocalTime(time).replace('T', ' '),
      ...drawn.map(({ format }, index) => cell(columns[index]?.[row], format)),
    ]),
  ]);
}
