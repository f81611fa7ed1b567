import type { Address } from '../../../core/address';
import { formatValue, unitsOf, type Format } from '../../../core/format';
import { formatLocalTime } from '../../../core/time';
import { readHistory } from '../../state/samples';
import { downloadTable } from '../tables/downloadTable';
import { align, heightOf, recordedValue } from './lanes';
import type { Range } from './useHistory';

const EXPORTED_SAMPLES = 200_000;

/** As CSV, in engineering units, with a row for each moment at which one of them changed. */
export async function exportHistory(
  drawn: readonly { address: Address; label: string; format: Format }[],
  range: Range | undefined,
): Promise<void> {
  const { times, columns } = align(
    await readHistory(
      drawn.map(({ address }) => address),
      range,
      EXPORTED_SAMPLES,
    ),
  );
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
