import { formatValue, formatWithUnits, parseValue, toEngineering, type Format } from './format';
import type { Value } from './value';

/** Says so, if what was typed had to be rounded to be held as this raw value. */
export function roundingOf(text: string, raw: Value, format: Format): string | undefined {
  const typed = text.trim();
  if (format.kind === 'timeOfDay') {
    if (parseValue(typed, { ...format, secondsPerCount: 1 }) === Number(raw) * format.secondsPerCount) return undefined;
    return `${typed} is rounded to ${formatValue(raw, format)}: times go in steps of ${format.secondsPerCount / 60} minutes.`;
  }
  if (format.kind !== 'number' || format.real || typeof raw !== 'number') return undefined;
  const [digits, decimals = ''] = /^[-+−]?\d*(?:[.,](\d+))?(?![\d.,xe])/i.exec(typed) ?? [];
  const wanted = Number(digits?.replace('−', '-').replace(',', '.') || NaN);
  const shown = Number(formatValue(raw, { ...format, named: undefined }));
  // What reads back as it was typed has lost nothing that the user gave.
  if (Number.isNaN(wanted + shown) || wanted === shown) return undefined;
  if (decimals && Number(toEngineering(raw, format).toFixed(decimals.length)) === wanted) return undefined;
  const step = Number(Math.abs(format.scale ?? 1).toPrecision(3));
  const steps = step === 1 ? 'it holds whole numbers' : `it goes in steps of ${`${step} ${format.units ?? ''}`.trim()}`;
  return `${digits} is rounded to ${formatWithUnits(raw, format)}: ${steps}.`;
}
