import { InputError } from '../../core/errors';
import { MINUTE, type LocalTime } from '../../core/time';
import { getExtensions, onlineMode } from './extensions';
import { setRunMode, useMode, useRunMode, type RunMode } from './mode';
import { getProject } from './project';
import { useRoute } from './route';
import { setSource, type Feed, type Source } from './samples';
import { startSimulation, stopSimulation } from './simulation';

/** Resolves false if the user, or an open link, would not have it. A log that is shown gives way, and stays open. */
export async function enterMode(mode: RunMode): Promise<boolean> {
  const running = useRunMode.getState();
  if (mode === running && useMode.getState() === 'log') {
    showLogged(undefined);
    return true;
  }
  if (mode !== 'simulate' && running === 'simulate' && !(await mayEndRun())) return false;
  if (mode === 'online') return goOnline();
  if (mode === useRunMode.getState()) return true;
  if (useRunMode.getState() === 'online' && !(await onlineMode()?.leave())) return false;
  stopSimulation();
  setSource(undefined);
  setRunMode(mode);
  showLogged(undefined);
  if (mode === 'simulate') await startSimulation();
  return true;
}

/** Shows a log's values in every view or, with none, what is running again. */
export function showLogged(feed: Feed | undefined): void {
  setSource(feed, 'log');
  useMode.setState(feed ? 'log' : useRunMode.getState(), true);
}

/** Asks first, if something would be lost with the run. */
export async function mayEndRun(): Promise<boolean> {
  for (const extension of getExtensions()) if ((await extension.mayStopSimulation?.()) === false) return false;
  return true;
}

export async function restartSimulation(): Promise<void> {
  if (await mayEndRun()) await startSimulation();
}

/** Connects this controller, or else the selected one. Others that are connected stay so. */
async function goOnline(controller = useRoute.getState().controller): Promise<boolean> {
  const { controllers } = getProject();
  const { id } = controllers.find((candidate) => candidate.id === controller || controllers.length === 1) ?? {};
  if (id === undefined) throw new InputError('Add or select the controller to connect to first.');
  const source = await onlineMode()?.connect(id);
  if (source) showOnline(source);
  return source !== undefined;
}

/** Shows the link's values in every view. Call it again with a new source if the link's worker is restarted. */
export function showOnline(source: Source): void {
  stopSimulation();
  setSource({ source, now: localNow });
  setRunMode('online');
  showLogged(undefined);
}

/** This computer's wall clock, as controllers and charts hold time. */
export function localNow(): LocalTime {
  return Date.now() - new Date().getTimezoneOffset() * MINUTE;
}
