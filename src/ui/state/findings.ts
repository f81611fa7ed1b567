import { create } from 'zustand';
import { joinAddress, type Address } from '../../core/address';
import { messageOf } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { clamp } from '../../core/value';
import { deltaOf } from '../../project/delta';
import { findPoint } from '../../project/points';
import { blankProject, type Project } from '../../project/project';
import type { Checker } from '../../worker/check.service';
import { useProjectState } from './project';
import { startWorker, type Started } from './workers';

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

export const useFindings = create<Findings>(() => ({ all: [], byPoint: new Map(), byPlace: new Map() }));

let checker: { worker: Started<Checker>; sent: Project } | undefined;
let checking = false;
/** How long the last check of an edit took, in milliseconds. */
let cost = 0;
let lull: ReturnType<typeof setTimeout> | undefined;

const SHORTEST_LULL = 50;
const LONGEST_LULL = 1500;

/** In a worker, so that a large site's check never comes between a key and its echo. */
async function check(project: Project): Promise<Finding[]> {
  try {
    checker ??= {
      worker: startWorker('check'),
      sent: blankProject(''),
    };
    const { worker, sent } = checker;
    checker.sent = project;
    return await worker.api.check({ ...project, controllers: [], plants: [], wires: [] }, deltaOf(sent, project));
  } catch (error) {
    checker?.worker.stop();
    checker = undefined;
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

/** One check at a time. Edits made meanwhile go together in the next. */
async function refresh(): Promise<void> {
  const { project, opening } = useProjectState.getState();
  if (!project || checking) return;
  checking = true;
  const began = performance.now();
  const findings = await check(project);
  cost = useFindings.getState().checked ? performance.now() - began : 0;
  checking = false;
  const now = useProjectState.getState();
  if (now.opening === opening) useFindings.setState(indexed(project, findings));
  if (now.project !== project) refreshSoon();
}

/** A large site's check waits for a lull in the keys: beside a simulation, it would take the last core from the page. */
function refreshSoon(): void {
  clearTimeout(lull);
  const wait = useFindings.getState().checked ? clamp(8 * cost, SHORTEST_LULL, LONGEST_LULL) : 0;
  lull = setTimeout(() => {
    lull = undefined;
    void refresh();
  }, wait);
}

addEventListener('keydown', () => lull !== undefined && refreshSoon(), { capture: true });
useProjectState.subscribe((now, before) => {
  if (now.opening !== before.opening) useFindings.setState(useFindings.getInitialState(), true);
  refreshSoon();
});
void refresh();
