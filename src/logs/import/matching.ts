// Which point of the project a column of another tool's log is.
import { memoize } from '../../core/memoize';
import { plain } from '../../core/sheets/headings';
import { NO_POINT, type Evidence } from '../../core/sheets/question';
import type { Reading } from '../../core/sheets/reading';
import type { Row } from '../../core/sheets/row';
import { findPoint, nameInSite, sitePoints, type SitePoint } from '../../project/points';
import type { Project } from '../../project/project';
import { isChartable } from '../values';

/** A terminal's raw count goes by the name of its reading, and gives way to it. */
const pointsByName = memoize((project: Project) => {
  const named = new Map<string, Set<SitePoint>>();
  for (const found of sitePoints(project)) {
    const { controller, point } = found;
    if (!isChartable(point) || point.terminal?.reading) continue;
    for (const name of [point.name, nameInSite(controller, point.name)].map(plain))
      named.set(name, (named.get(name) ?? new Set()).add(found));
  }
  return named;
});

export function askForPoint(
  reading: Reading,
  project: Project,
  name: string,
  row: Row,
  column: number,
): SitePoint | undefined {
  const pointAt = (address: string): SitePoint | undefined => {
    const found = findPoint(project, address);
    return found && isChartable(found.point) ? found : undefined;
  };
  const answer = reading.ask<string>({
    id: `point:${name}`,
    text: name.replace(/^\$/, 'Column '),
    row,
    cells: [column],
    options: { [NO_POINT]: 'Not used' },
    takesPoint: (address) => pointAt(address) !== undefined,
    evidence: evidenceFor(project, name, pointAt(name)),
  });
  return pointAt(answer ?? '');
}

function evidenceFor(project: Project, name: string, addressed: SitePoint | undefined): Evidence {
  if (addressed) return { value: addressed.address, because: 'It is headed with its address.' };
  const withoutUnits = name.replace(/(,| ?[([]).*$/, '');
  const [only, other] =
    [name, withoutUnits].map((each) => plain(each) && pointsByName(project).get(plain(each))).find(Boolean) || [];
  if (only && !other) return { value: only.address, because: 'It has the same name.', assumed: true };
  return { value: NO_POINT, because: other ? 'Several points have this name.' : 'No point has this name.' };
}
