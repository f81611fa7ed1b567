// A log that a crash or a reload cut off goes on by itself, once its project is open again.
import { useEffect } from 'react';
import { DAY, MINUTE, SECOND } from '../../core/time';
import { isLogOf, listLogs, type LogInfo } from '../../logs/store/log-store';
import { projectUid } from '../../project/identity';
import { ensureOnline } from '../online/connect';
import { expectNotices } from '../online/in-use';
import { link, refreshLink, useLink } from '../online/link';
import { noteLogging } from '../shell/kept';
import { useDocument } from '../state/document';
import { showLog } from '../state/log';
import { useMode, useRunMode } from '../state/mode';
import { getProject, useProject } from '../state/project';
import { perProject, projectStore } from '../state/scope';
import { enterMode } from '../state/switchMode';
import { attempt } from '../state/toasts';
import { refreshLogs, useLogChanges } from './useLogs';

/** After longer, the computer may well be on another site's line, so the user is asked. */
const BY_ITSELF_WITHIN = DAY;
/** In case it is the log that makes the link's worker crash. */
const MOST_TRIES = 3;
const LOOK_EVERY = SECOND;

const useCutOff = projectStore<{ log?: LogInfo }>({});
const tries = perProject(() => ({ count: 0 }));

/** Resumes what it can. Gives the project's log that was cut off and waits for the user, if there is one. */
export function useResuming(): LogInfo | undefined {
  const project = useProject(projectUid);
  const isLogging = useLink(({ logging }) => logging !== undefined);
  const hasUnits = useLink(({ units }) => Object.values(units).some(({ isVisited }) => !isVisited));
  const copy = useDocument(({ id }) => id);
  const changes = useLogChanges();
  useEffect(() => {
    if (isLogging) return;
    const ended = new AbortController();
    void watch(ended.signal);
    return () => ended.abort();
  }, [project, isLogging, changes]);
  useEffect(() => {
    if (isLogging && hasUnits && useRunMode.getState() === 'edit') void attempt(showUnits);
  }, [isLogging, hasUnits]);
  useEffect(() => (isLogging && copy ? noteLogging(copy) : undefined), [isLogging, copy]);
  const { log } = useCutOff();
  return isLogging ? undefined : log;
}

export async function resumeLog({ id }: LogInfo): Promise<void> {
  if (useRunMode.getState() === 'simulate' && !(await enterMode('edit'))) return;
  expectNotices();
  await link().startLogging(id);
  await refreshLink();
  refreshLogs();
}

/** While another tab has the log, this one stands by. */
async function watch(ended: AbortSignal): Promise<void> {
  while (!ended.aborted) {
    const logs = await listLogs().catch(() => []);
    if (ended.aborted) return;
    const unfinished = logs.filter((log) => log.ways && isLogOf(log, getProject()));
    const log = unfinished.some(({ isBeingWritten }) => isBeingWritten) ? undefined : unfinished[0];
    const resumes = log && isRecent(log) && useRunMode.getState() !== 'simulate' && tries().count++ < MOST_TRIES;
    useCutOff.setState({ log: resumes ? undefined : log });
    // Another tab may be quicker. Any other failure shows when the user tries.
    if (resumes) await resumeLog(log).catch(() => undefined);
    if (unfinished.length === 0) return;
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY));
  }
}

function isRecent({ end, every = 0 }: LogInfo): boolean {
  return !end || Date.now() - (end.time + end.shift - end.offset * MINUTE) < BY_ITSELF_WITHIN + every;
}

/** The worker has connected them. A log that the user is looking at stays in view. */
async function showUnits(): Promise<void> {
  const showsLog = useMode.getState() === 'log';
  await ensureOnline(Object.keys(useLink.getState().units)[0]!);
  if (showsLog) showLog();
}
