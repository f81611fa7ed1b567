// Which point each column of an open log is, as the project is edited.
import type { Address } from '../../core/address';
import { fromEngineering, holdsDecimals, unitsOf, type Format } from '../../core/format';
import { sampleFor, type Sample, type Series } from '../../core/sample';
import { quoted } from '../../core/table';
import { unitsClash } from '../../core/units';
import type { Value } from '../../core/value';
import { survivors } from '../../project/disuse';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import { rawOf } from '../values';

export interface LoggedPoint {
  column: number;
  format: Format;
  /** Why its values cannot be shown. */
  problem?: string;
}

/** The addresses of some columns, in the project as it was when they were matched. */
export interface Matching {
  project: Project;
  matches: ReadonlyMap<number, Address>;
}

/** By canonical address in `now`. Of two matchings of one column, the later holds. */
export function loggedPoints(matchings: readonly Matching[], now: Project): Map<Address, LoggedPoint> {
  const points = new Map<Address, LoggedPoint>();
  matchings.forEach(({ project, matches }, index) => {
    const follow = survivors(project, now);
    for (const [column, address] of matches) {
      if (matchings.slice(index + 1).some((later) => later.matches.has(column))) continue;
      const was = findPoint(project, address);
      const found = was && findPoint(now, follow(was.address) ?? '');
      if (!found || found.point.secret || points.has(found.address)) continue;
      const { format } = found.point;
      points.set(found.address, { column, format, problem: changeOfMeaning(was.point.format, format) });
    }
  });
  return points;
}

function changeOfMeaning(then: Format, now: Format): string | undefined {
  if (then.kind !== now.kind) return 'Its type has changed since the log was opened';
  const [before, after] = [unitsOf(then), unitsOf(now)];
  return unitsClash(before, after) ? `It was logged in ${before}, and is now in ${after}` : undefined;
}

export function loggedSample(logged: Value | undefined, { format, problem }: LoggedPoint): Sample {
  if (problem || logged === undefined) return { quality: 'bad', problem: problem ?? 'The log has no value then' };
  const raw = typeof logged === 'number' && !holdsDecimals(format) ? countOf(logged, format) : rawOf(logged, format);
  return raw === undefined
    ? { quality: 'bad', problem: `The log has ${quoted(String(logged))}` }
    : sampleFor(raw, format);
}

/** With raw values, as a `PointSource` gives them. */
export function rawSeries(series: Series, { format }: LoggedPoint): Series {
  return { ...series, values: series.values.map((value) => countOf(value, format)) };
}

/** Another tool's value may lie between two counts, and is not rounded to one. */
function countOf(logged: number, format: Format): number {
  if (format.kind !== 'number') return logged;
  const exact = fromEngineering(logged, { ...format, real: true });
  return !format.real && Math.abs(exact - Math.round(exact)) < 1e-6 ? Math.round(exact) + 0 : exact;
}
