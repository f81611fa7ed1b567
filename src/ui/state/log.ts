// The open log. Its rows are in a worker, by column. Which point a column is, is worked out here.
import type { Address } from '../../core/address';
import { InputError, messageOf } from '../../core/errors';
import { memoize } from '../../core/memoize';
import type { Range, Sample, Samples, Series } from '../../core/sample';
import type { LocalTime } from '../../core/time';
import { clamp } from '../../core/value';
import type { LogRow, LogTime } from '../../logs/log';
import type { LogOrigin, LogReference } from '../../logs/reference';
import { loggedPoints, loggedSample, rawSeries, type LoggedPoint, type Matching } from '../../logs/view/columns';
import { clockIn, timeIn, type Outline } from '../../logs/view/outline';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import type { Service } from '../../worker/services';
import { useMode } from './mode';
import { getProject, useProject } from './project';
import { putOff } from './putOff';
import type { Feed } from './samples';
import { onClose, onEdit, perProject, projectStore } from './scope';
import { showLogged } from './switchMode';
import { attempt, toast } from './toasts';
import { startWorker, WorkerStopped, type Started } from './workers';

export interface OpenLog {
  name: string;
  origin: LogOrigin;
  /** By column: addresses in `project`, if they are points at all. */
  headings: readonly Address[];
  /** As it was when the log was opened. */
  project: Project;
  /** What the user has since said of columns that were no points. */
  matched?: readonly Matching[];
}

interface LogState {
  log?: OpenLog;
  /** It grows while the log is being read. */
  outline?: Outline;
  /** The moment that the views show, and the row that holds then. They change together. */
  moment?: LogTime;
  row?: LogRow;
  /** Why the rest of it could not be read. */
  problem?: string;
}

const DRAWN_SAMPLES = 1200;
const NOT_LOGGED: Sample = { quality: 'bad', problem: 'It is not in the log' };
const NO_SERIES: Series = { times: new Float64Array(), values: new Float64Array() };

export const useOpenLog = projectStore<LogState>({});

interface Session {
  worker?: Started<Service<'log'>>;
  wanted: LogTime;
  watched: readonly Address[];
  listener?(changed: Samples): void;
}

const session = perProject((): Session => {
  onClose(() => showLogged(undefined));
  return { wanted: 0, watched: [] };
});

/** Shows its first moment as soon as that is read. Until then, and if it fails, the log that was open stays. */
export async function openLog({ name, origin }: Pick<OpenLog, 'name' | 'origin'>): Promise<void> {
  const project = getProject();
  const worker = startWorker('log', (reason) => {
    if (session().worker !== worker) return;
    closeLog();
    toast(`${name} was closed: ${reason}.`, { tone: 'alarm' });
  });
  try {
    const { headings, outline } = await worker.api.open(origin, project);
    const row = await worker.api.rowAt(outline.from);
    session().worker?.stop();
    Object.assign(session(), { worker, wanted: outline.from });
    useOpenLog.setState({ log: { name, origin, headings, project }, outline, moment: outline.from, row }, true);
  } catch (error) {
    worker.stop();
    throw error instanceof WorkerStopped ? error : new InputError(`${name} cannot be opened. ${messageOf(error)}`);
  }
  showLogged(feed);
  void attempt(async () => {
    while (session().worker === worker && useOpenLog.getState().outline!.done < 1) {
      const read = await worker.api.readOn();
      if (session().worker === worker) useOpenLog.setState(read);
    }
  });
}

export function closeLog(): void {
  showLogged(undefined);
  session().worker?.stop();
  session().worker = undefined;
  useOpenLog.setState({}, true);
}

/** Gives these columns the points at these addresses. */
export function matchLog(matches: ReadonlyMap<number, Address>): void {
  const { log } = opened();
  useOpenLog.setState({ log: { ...log, matched: [...(log.matched ?? []), { project: getProject(), matches }] } });
  showLogged(feed);
}

function opened(): Required<Pick<LogState, 'log' | 'outline' | 'moment'>> & Started<Service<'log'>> {
  const [{ log, outline, moment }, { worker }] = [useOpenLog.getState(), session()];
  if (!log || !outline || moment === undefined || !worker) throw new InputError('Open a log first');
  return { log, outline, moment, ...worker };
}

/** Shows the open log in every view. `enterMode` shows the rest again, and leaves the log open. */
export function showLog(): void {
  opened();
  if (useMode.getState() !== 'log') showLogged(feed);
}

const seeking = putOff(
  async () => {
    const { worker, wanted } = session();
    const row = await worker?.api.rowAt(wanted);
    if (!worker || worker !== session().worker) return;
    useOpenLog.setState({ moment: wanted, row });
    publish();
  },
  () => 'none',
);

/** Shows that moment in every view. A drag asks faster than rows are read, so only the newest moment waits its turn. */
export function goToMoment(time: LogTime): Promise<void> {
  const { from, to } = opened().outline;
  session().wanted = clamp(Math.round(time), from, to);
  showLog();
  seeking.request();
  return seeking.settled();
}

export async function goToNextRow(way: 1 | -1): Promise<void> {
  const time = await opened().api.timeBeside(session().wanted, way);
  if (time !== undefined) await goToMoment(time);
}

/** What the log's clock showed at that moment. */
export function clockAt(time: LogTime): LocalTime {
  const { outline } = useOpenLog.getState();
  return outline ? clockIn(outline, time) : time;
}

export function momentOf(clock: LocalTime): LogTime {
  const { outline, moment } = opened();
  return timeIn(outline, clock, moment);
}

const pointsOf = memoize((log: OpenLog) =>
  memoize((project: Project) =>
    loggedPoints([{ project: log.project, matches: new Map(log.headings.entries()) }, ...(log.matched ?? [])], project),
  ),
);
const NO_POINTS: ReadonlyMap<Address, LoggedPoint> = new Map();

/** The points that the open log has, by the addresses that they have now. */
export function useLoggedPoints(): ReadonlyMap<Address, LoggedPoint> {
  const [log, project] = [useOpenLog((state) => state.log), useProject()];
  return log ? pointsOf(log)(project) : NO_POINTS;
}

function loggedAt(address: Address): LoggedPoint | undefined {
  const [{ log }, project] = [useOpenLog.getState(), getProject()];
  return log && pointsOf(log)(project).get(findPoint(project, address)?.address ?? '');
}

/** For `readReference`, in another worker. */
export function logReference(): LogReference {
  const { log } = opened();
  const addresses = log.headings.map((): Address | undefined => undefined);
  for (const [address, { column, problem }] of pointsOf(log)(getProject())) if (!problem) addresses[column] = address;
  return { origin: log.origin, project: log.project, addresses };
}

/** As `PointSource.history`, whether the log is shown or not. Its times are the log's: see `clockAt`. */
export async function logHistory(addresses: Address[], range?: Range, limit = DRAWN_SAMPLES): Promise<Series[]> {
  const { api, outline } = opened();
  const points = addresses.map(loggedAt);
  const shown = points.filter((point): point is LoggedPoint => point !== undefined && !point.problem);
  const { from, to } = range ?? outline;
  const columns = shown.map(({ column }) => column);
  const series = await api.series(columns, { from, to }, limit);
  return points.map((point) => (point && !point.problem ? rawSeries(series[shown.indexOf(point)]!, point) : NO_SERIES));
}

/** Every row of these points in that range, as a log file. Those that it lacks are left out. */
export function logExcerpt(addresses: readonly Address[], { from, to }: Range): Promise<Blob> {
  const logged = addresses.filter((address) => loggedAt(address) && !loggedAt(address)!.problem);
  if (logged.length === 0) throw new InputError('None of these points is in the log');
  const columns = logged.map((address) => loggedAt(address)!.column);
  return opened().api.excerpt(columns, logged, { from, to });
}

function publish(): void {
  const [{ watched, listener }, { row }] = [session(), useOpenLog.getState()];
  const sampleAt = (address: Address): Sample => {
    const point = loggedAt(address);
    return point ? loggedSample(row?.values[point.column], point) : NOT_LOGGED;
  };
  listener?.(Object.fromEntries(watched.map((address) => [address, sampleAt(address)])));
}

const feed: Feed = {
  source: {
    watch(addresses) {
      session().watched = addresses;
      publish();
    },
    onSamples: (listener) => void (session().listener = listener),
    history: logHistory,
  },
  now: () => useOpenLog.getState().moment,
};

onEdit(() => useMode.getState() === 'log' && publish());
