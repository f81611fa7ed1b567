// 4.5. All values here are whole counts, before the decimal point is placed.
import { InputError } from '../../../core/errors';
import { formatValue, formatWithUnits } from '../../../core/format';
import { clamp } from '../../../core/value';
import { analogFormat } from './columns';
import { resolutionOf, type Line } from './line';

export const OUTPUT_FULL_SCALE = 4095;
export const FULL_SCALE_VOLTS = 5;

export function scaleInput(raw: number, fullScale: number, range: number, offset: number): number {
  return range === 0 ? raw : (((raw * (range - offset)) / fullScale) | 0) + offset;
}

export function scaleOutput(value: number, range: number, offset: number): number {
  return clamp(range === 0 ? value : ((OUTPUT_FULL_SCALE * (value - offset)) / range) | 0, 0, OUTPUT_FULL_SCALE);
}

export function readingAt(line: Line, raw: number): number {
  return scaleInput(raw, resolutionOf(line).fullScale, line.U, line.V);
}

/** The converter's count at which the line reads nearest to this. */
export function rawFor(line: Line, reading: number): number {
  const { lowest, fullScale } = resolutionOf(line);
  const exact = line.U === 0 || line.U === line.V ? reading : ((reading - line.V) * fullScale) / (line.U - line.V);
  const miss = (raw: number): number => Math.abs(readingAt(line, raw) - reading);
  const [below, above] = [Math.floor(exact), Math.ceil(exact)];
  return clamp(miss(above) < miss(below) ? above : below, lowest, fullScale);
}

/** What the scaling expects at the terminal, for the checkout sheet. */
export function describeSensor(line: Line): string {
  if (line.U === 0 || line.Q === 'CTR-IN') return 'Raw counts';
  const format = analogFormat(line);
  if (line.V === 0) return `0 to ${formatWithUnits(line.U, format)} at 0-20 mA (0-5 V)`;
  const atFourMilliamps = Math.round(line.V + (line.U - line.V) / 5);
  return `${formatValue(atFourMilliamps, format)} to ${formatWithUnits(line.U, format)} at 4-20 mA (1-5 V)`;
}

export interface CalibrationPoint {
  raw: number;
  value: number;
}

/** RANGE/FS and OFFSET of the straight line through two readings (4.5.1, 4.5.2). */
export function twoPointScaling(
  low: CalibrationPoint,
  high: CalibrationPoint,
  fullScale: number,
  direction: 'input' | 'output',
): { range: number; offset: number } {
  if (low.raw === high.raw) throw new InputError('The two raw counts must differ');
  if (low.value === high.value) throw new InputError('The two values must differ');
  const slope = (high.value - low.value) / (high.raw - low.raw);
  const intercept = low.value - slope * low.raw;
  // An input's range is its reading at full scale, and an output's is its span.
  const range = Math.round(slope * fullScale + (direction === 'input' ? intercept : 0));
  const offset = Math.round(intercept) + 0;
  if (Math.abs(range) > 32767 || Math.abs(offset) > 32767)
    throw new InputError('The range or the offset does not fit in 16 bits: use fewer decimals');
  if (range === 0) throw new InputError('The range would be 0, which turns scaling off: move an end by one count');
  return { range, offset };
}
