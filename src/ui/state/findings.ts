import { create } from 'zustand';
import { joinAddress, type Address } from '../../core/address';
import { messageOf } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { checkProject } from '../../project/check';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import { useProjectState } from './project';

interface Findings {
  /** Errors first. */
  all: readonly Finding[];
  /** The worst at each point, by its canonical address. */
  byPoint: ReadonlyMap<Address, Finding>;
  /** The worst in each controller, by its id, and in each of its views, by `id/place`. */
  byPlace: ReadonlyMap<string, Finding>;
}

/** The check waits for a pause in the edits, so that it never comes between a key and its echo. */
const PAUSE = 150;

export const useFindings = create<Findings>(() => ({ all: [], byPoint: new Map(), byPlace: new Map() }));

function check(project: Project): Finding[] {
  try {
    return checkProject(project);
  } catch (error) {
    return [{ severity: 'error', message: `The project could not be checked: ${messageOf(error)}` }];
  }
}

function refresh(): void {
  const { project } = useProjectState.getState();
  if (!project) return useFindings.setState(useFindings.getInitialState());
  const all = check(project).sort((a, b) => a.severity.localeCompare(b.severity));
  const byPoint = new Map<Address, Finding>();
  const byPlace = new Map<string, Finding>();
  for (const finding of all.toReversed()) {
    if (finding.controller === undefined) continue;
    byPlace.set(finding.controller, finding);
    const found = finding.point && findPoint(project, joinAddress(finding.controller, finding.point));
    if (!found) continue;
    byPoint.set(found.address, finding);
    byPlace.set(`${finding.controller}/${found.point.place}`, finding);
  }
  useFindings.setState({ all, byPoint, byPlace });
}

let timer = setTimeout(refresh);
useProjectState.subscribe(() => {
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE);
});
