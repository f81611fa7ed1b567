import { MINUTE, SECOND } from '../core/time';

/** For people: `1.4 s`, `5 min`. */
export function formatStep(milliseconds: number): string {
  const [size, unit] = milliseconds >= MINUTE ? [MINUTE, 'min'] : [SECOND, 's'];
  return `${Number((milliseconds / size).toPrecision(milliseconds < 10 * size ? 2 : 4))} ${unit}`;
}

export function describeSlowness(every: number, step: number): string {
  const rates = `a sample every ${formatStep(every)}: it gives one about every ${formatStep(step)}`;
  return `The line is too slow for ${rates}. Log fewer points, or less often`;
}
