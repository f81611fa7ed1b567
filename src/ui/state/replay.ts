// The replay of the open log. Its worker stays, to answer for the charts and for "Why?".
import { proxy, type Remote } from 'comlink';
import type { Address } from '../../core/address';
import { messageOf } from '../../core/errors';
import type { Range, Series } from '../../core/sample';
import { isSameSite, type Project } from '../../project/project';
import { DEFAULT_TOLERANCE, type ReplayResult } from '../../studies/replay/result';
import type { Service } from '../../worker/services';
import { logReference, useOpenLog, type OpenLog } from './log';
import { getProject, useProject } from './project';
import { perProject, projectStore } from './scope';
import { startWorker, WorkerStopped, type Started } from './workers';

export interface Replayed {
  /** Tells one replay from the next. */
  id: string;
  log: OpenLog;
  project: Project;
  tolerance: number;
  result: ReplayResult;
  api: Remote<Service<'replay'>>;
}

interface ReplayState {
  /** In per cent. */
  tolerance: number;
  /** From 0 to 1, while it runs. */
  progress?: number;
  problem?: string;
  last?: Replayed;
  /** What the same log gave before the program was edited. */
  before?: ReplayResult;
}

export const useReplay = projectStore<ReplayState>({ tolerance: DEFAULT_TOLERANCE });

const workers = perProject((): { running?: Started<unknown>; done?: Started<unknown> } => ({}));

export async function runReplay(): Promise<void> {
  const [reference, project] = [logReference(), getProject()];
  const [log, { tolerance }] = [useOpenLog.getState().log!, useReplay.getState()];
  cancelReplay();
  const worker = startWorker('replay', (reason) => {
    if (workers().done === worker) useReplay.setState({ last: undefined, problem: reason });
  });
  workers().running = worker;
  useReplay.setState({ progress: 0, problem: undefined });
  const tell = (time: number): void => {
    // The log may still be being read, and then its end is not known yet.
    const { from = 0, to = 0, done = 1 } = useOpenLog.getState().outline ?? {};
    if (workers().running === worker)
      useReplay.setState({ progress: done * Math.min((time - from) / (to - from || 1), 1) });
  };
  try {
    const result = await worker.api.run(project, reference, tolerance, proxy(tell));
    const { last, before } = useReplay.getState();
    workers().done?.stop();
    Object.assign(workers(), { running: undefined, done: worker });
    useReplay.setState({
      progress: undefined,
      last: { id: crypto.randomUUID(), log, project, tolerance, result, api: worker.api },
      before: !last ? undefined : isSameSite(last.project, project) ? before : last.result,
    });
  } catch (error) {
    if (error instanceof WorkerStopped) return;
    cancelReplay();
    useReplay.setState({ problem: messageOf(error) });
  }
}

export function cancelReplay(): void {
  workers().running?.stop();
  workers().running = undefined;
  useReplay.setState({ progress: undefined });
}

/** As `logHistory`, of what the last replay simulated. */
export async function replayedHistory(address: Address, range: Range, limit: number): Promise<Series> {
  const { last } = useReplay.getState();
  return last?.api.history(address, range, limit) ?? { times: new Float64Array(), values: new Float64Array() };
}

/** The last replay, unless the program has been edited since. */
export function useCurrentReplay(): Replayed | undefined {
  const last = useReplay((state) => state.last);
  return useProject((project) => last && isSameSite(last.project, project)) ? last : undefined;
}

useOpenLog.subscribe(({ log }, earlier) => {
  if (log === earlier.log) return;
  cancelReplay();
  workers().done?.stop();
  useReplay.setState({ last: undefined, before: undefined, problem: undefined });
});
