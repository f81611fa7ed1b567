import { joinAddress, type Address } from '../../core/address';
import { messageOf } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { clamp } from '../../core/value';
import { deltaOf } from '../../project/delta';
import { findPoint } from '../../project/points';
import { blankProject, type Project } from '../../project/project';
import type { Checker } from '../../worker/check.service';
import { getProject } from './project';
import { putOff } from './putOff';
import { onEdit, perProject, projectStore } from './scope';
import { startWorker, WorkerStopped, type Started } from './workers';

interface Findings {
  /** Absent until the first check of this project is back. */
  checked?: true;
  /** Errors first. */
  all: readonly Finding[];
  /** The worst at each point, by its canonical address. */
  byPoint: ReadonlyMap<Address, Finding>;
  /** The worst in each controller, by its id, and in each of its views, by `id/place`. */
  byPlace: ReadonlyMap<string, Finding>;
}

export const useFindings = projectStore<Findings>({ all: [], byPoint: new Map(), byPlace: new Map() });

interface Checking {
  checker?: { worker: Started<Checker>; sent: Project };
  /** How long the last check of an edit took, in milliseconds. */
  cost: number;
}

const checkingOf = perProject((): Checking => ({ cost: 0 }));

const SHORTEST_LULL = 50;
const LONGEST_LULL = 1500;

/** In a worker, so that a large site's check never comes between a key and its echo. */
async function check(project: Project): Promise<Finding[]> {
  const checking = checkingOf();
  const checker = (checking.checker ??= { worker: startWorker('check'), sent: blankProject('') });
  const delta = deltaOf(checker.sent, project);
  checker.sent = project;
  try {
    return await checker.worker.api.check({ ...project, controllers: [], plants: [], wires: [] }, delta);
  } catch (error) {
    if (error instanceof WorkerStopped) throw error;
    checker.worker.stop();
    checking.checker = undefined;
    return [{ severity: 'error', message: `The project could not be checked: ${messageOf(error)}` }];
  }
}

function indexed(project: Project, findings: Finding[]): Findings {
  const all = findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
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
  return { all, byPoint, byPlace, checked: true };
}

async function refresh(): Promise<void> {
  const [project, began] = [getProject(), performance.now()];
  const findings = await check(project);
  checkingOf().cost = useFindings.getState().checked ? performance.now() - began : 0;
  useFindings.setState(indexed(project, findings));
}

/** A large site's check waits for a lull in the keys: beside a simulation, it would take the last core from the page. */
const refreshing = putOff(refresh, () =>
  useFindings.getState().checked ? clamp(8 * checkingOf().cost, SHORTEST_LULL, LONGEST_LULL) : 'none',
);

/** For a project that has just been opened. Each edit is then checked by itself. */
export function startChecking(): void {
  refreshing.request();
}

onEdit(refreshing.request);
addEventListener('keydown', () => refreshing.postpone(), { capture: true });
