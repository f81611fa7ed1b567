// Where the events that are shown come from: the simulation, the link, or the log that is open.
import { proxy } from 'comlink';
import { useEffect } from 'react';
import { messageOf } from '../../../core/errors';
import { SIMULATED_PARTS } from '../../../project/delta';
import type { Project } from '../../../project/project';
import type { EventQuery, FoundEvents } from '../../../sim/events/event';
import { mayHaveNotices } from '../../online/in-use';
import { link } from '../../online/link';
import { logReference, useOpenLog, type OpenLog } from '../../state/log';
import { useMode } from '../../state/mode';
import { getProject } from '../../state/project';
import { projectStore } from '../../state/scope';
import { useSettledProject } from '../../state/settled';
import { simulation, useSimulation } from '../../state/simulation';
import { startWorker, WorkerStopped } from '../../state/workers';

export type FindEvents = (query: EventQuery) => Promise<FoundEvents>;

interface LogSearch {
  log?: OpenLog;
  project?: Project;
  stop?(): void;
  /** The time that it has got to, and then what answers for the whole log; or why nothing does. */
  reached?: number;
  find?: FindEvents;
  problem?: string;
}

const NO_EVENTS: FoundEvents = { events: [], matching: 0, total: 0, dropped: 0, unjudged: [] };

/** It is kept while the log stays open, so that coming back from an event's moment costs nothing. */
export const useLogSearch = projectStore<LogSearch>({});

const ofSimulation: FindEvents = (query) => simulation().events(query);

/** In Edit mode too, for what was kept from the last time online. */
const ofLink: FindEvents = async (query) => (mayHaveNotices() ? link().events(query) : NO_EVENTS);

/** `undefined` while there is nothing to ask yet. */
export function useEventSource(): FindEvents | undefined {
  const [mode, log, project] = [useMode(), useOpenLog((state) => state.log), useSettledProject()];
  const isSimulating = useSimulation(({ status }) => status !== undefined);
  const search = useLogSearch();
  const isCurrent = search.log === log && SIMULATED_PARTS.every((part) => search.project?.[part] === project[part]);
  useEffect(() => {
    if (mode === 'log' && !isCurrent && project === getProject()) void searchLog();
  }, [mode, isCurrent, project]);
  if (mode === 'log') return isCurrent ? search.find : undefined;
  if (mode === 'simulate') return isSimulating ? ofSimulation : undefined;
  return ofLink;
}

export async function searchLog(): Promise<void> {
  useLogSearch.getState().stop?.();
  const project = getProject();
  const { api, stop } = startWorker('logEvents');
  const note = (news: LogSearch): void => void (useLogSearch.getState().stop === stop && useLogSearch.setState(news));
  useLogSearch.setState({ log: useOpenLog.getState().log, project, stop }, true);
  try {
    await api.read(
      project,
      logReference(),
      proxy((reached) => note({ reached })),
    );
    note({ find: (query) => api.events(query) });
  } catch (error) {
    note({ problem: error instanceof WorkerStopped ? 'The search was cancelled' : messageOf(error) });
    stop();
  }
}

useOpenLog.subscribe(({ log }, before) => {
  if (log === before.log) return;
  useLogSearch.getState().stop?.();
  useLogSearch.setState({}, true);
});
