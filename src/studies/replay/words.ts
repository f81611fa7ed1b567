// A replay's result in words, for the command line and the page.
import { counted } from '../../core/counted';
import type { ReplayResult, Score } from './result';

/** A share is never rounded up to all, nor down to nothing. */
export function percent(part: number, whole: number): string {
  const share = whole > 0 ? (100 * part) / whole : 0;
  if (share > 0 && share < 0.1) return '< 0.1 %';
  return `${part === whole && whole > 0 ? 100 : Math.min(Math.round(share * 10) / 10, 99.9)} %`;
}

export function judgedOf({ agreed, differed }: Pick<Score, 'agreed' | 'differed'>): number {
  return agreed + differed;
}

/** The count, and how much it rests on. */
export function summaryOf({ count, scores }: ReplayResult): string {
  const total = (part: (score: Score) => number): number => scores.reduce((sum, score) => sum + part(score), 0);
  const [logged, agreed, judged] = [total(({ logged }) => logged), total(({ agreed }) => agreed), total(judgedOf)];
  const found = counted(count, 'disagreement');
  if (scores.length === 0) return `${found}, but nothing was judged: the log has only inputs`;
  if (judged === 0) return `${found}, but nothing could be judged`;
  const never = scores.filter((score) => judgedOf(score) === 0).length;
  const points = never > 0 ? `${scores.length - never} of ${scores.length} points` : counted(scores.length, 'point');
  return `${found} in ${points} judged; ${percent(judged, logged)} of the time was judged, and ${percent(agreed, judged)} of that agreed`;
}

/** Each input that the log lacks, with the points that depend on it. */
export function missingInputs({ scores }: ReplayResult): { input: string; points: string[] }[] {
  const inputs = [...new Set(scores.flatMap(({ missing }) => missing))].sort();
  return inputs.map((input) => ({
    input,
    points: scores.flatMap(({ address, missing }) => (missing.includes(input) ? address : [])),
  }));
}

/** Why some or all of a point's time was not judged, beyond the moments around its edges. */
export function whyUnjudged(score: Score): string | undefined {
  const { logged, missing, obstacle } = score;
  if (logged === 0) return 'It has no value in the log';
  if (missing.length > 0) return `The log lacks ${missing.join(', ')}`;
  if (judgedOf(score) > 0.9 * logged) return undefined;
  return obstacle ?? 'The log does not show enough of the timers, latches or changes behind it';
}

/** To the second, or for hours to the minute: `45 s`, `12 min 30 s`, `3 h 5 min`. */
export function formatLength(milliseconds: number): string {
  const seconds = Math.max(Math.round(milliseconds / 1000), 1);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const parts = [hours && `${hours} h`, minutes && `${minutes} min`, !hours && seconds % 60 && `${seconds % 60} s`];
  return parts.filter(Boolean).join(' ');
}
