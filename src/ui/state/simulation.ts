import { proxy, type Remote } from 'comlink';
import { useContext } from 'react';
import type { Address } from '../../core/address';
import { InputError, messageOf } from '../../core/errors';
import type { GivenValue } from '../../core/value';
import { deltaOf, SIMULATED_PARTS } from '../../project/delta';
import { addressesMoved } from '../../project/follow';
import type { Project } from '../../project/project';
import type { Intervention, Simulation, SimulationStatus } from '../../worker/simulation';
import { setRunMode, useMode } from './mode';
import { ControllerScope } from './points';
import { usePoll } from './poll';
import { getProject } from './project';
import { putOff } from './putOff';
import { forgetSamples, setSource } from './samples';
import { onEdit, perProject, projectStore } from './scope';
import { attempt } from './toasts';
import { startWorker, WorkerStopped, type Started } from './workers';

interface SimulationState {
  /** Absent outside Simulate mode. It changes every frame, so select what you need. */
  status?: SimulationStatus;
  /** Why the worker had to be restarted. */
  crash?: string;
  /** Why the last edit could not be applied to the running site. */
  behind?: string;
}

export const useSimulation = projectStore<SimulationState>({});

/** The worker, while there is one, and the project as it has it. */
const session = perProject((): { worker?: Started<Simulation>; sent?: Project; status?: SimulationStatus } => ({}));

/** The worker's whole interface. It has every edit by the time that it takes a call. */
export function simulation(): Remote<Simulation> {
  const { worker } = session();
  if (!worker) throw new InputError('This works only while simulating');
  sendEdits();
  return worker.api;
}

export async function startSimulation({ paused = false } = {}): Promise<void> {
  stopSimulation();
  let loaded = false;
  const started = startWorker('simulation', (reason) => loaded && void attempt(() => recover(reason)));
  const { api } = started;
  const { sent } = Object.assign(session(), { worker: started, sent: getProject() });
  try {
    // Sent together, so that a pause or a speed that is chosen while it loads comes after them, and holds.
    await Promise.all([api.load(sent), paused || api.play()]);
  } catch (error) {
    if (session().worker !== started) return;
    stopSimulation();
    setRunMode('edit');
    throw new Error(`The simulation could not start: ${messageOf(error)}`, { cause: error });
  }
  loaded = true;
  void api.onStatus(proxy((status) => session().worker === started && showStatus(status)));
  setSource({ source: api, now: () => useSimulation.getState().status?.clock });
}

/** Its forces, faults and clock would be taken for those of a log that is shown. */
function showStatus(status: SimulationStatus | undefined): void {
  session().status = status;
  useSimulation.setState({ status: useMode.getState() === 'log' ? undefined : status });
}

useMode.subscribe(() => showStatus(session().status));

/** It comes back paused, so that whatever crashed it does not do so again unasked. */
async function recover(reason: string): Promise<void> {
  await startSimulation({ paused: true });
  useSimulation.setState({ crash: reason });
}

export function stopSimulation(): void {
  const { worker } = session();
  if (!worker) return;
  setSource(undefined);
  worker.stop();
  Object.assign(session(), { worker: undefined, status: undefined });
  useSimulation.setState({}, true);
}

function sendEdits(): void {
  const { worker, sent: before } = session();
  if (!worker || !before) return;
  const project = (session().sent = getProject());
  if (SIMULATED_PARTS.every((part) => project[part] === before[part])) return;
  worker.api.update(deltaOf(before, project)).then(
    () => useSimulation.setState({ behind: undefined }),
    (error: unknown) => error instanceof WorkerStopped || useSimulation.setState({ behind: messageOf(error) }),
  );
}

const sending = putOff(sendEdits, () => 'paint');

// On two cores, a site that runs flat out or is taking an edit would hold up the edit's own echo.
onEdit((before, after) => {
  const { worker } = session();
  if (!worker) return;
  // Views are about to ask for points by their new addresses.
  if (addressesMoved(before, after)) {
    sendEdits();
    return forgetSamples();
  }
  void worker.api.expectEdit();
  sending.request();
});

// Working an edit out needs the core too, so the site gives way from the key that commits a field.
addEventListener(
  'keydown',
  ({ key, target }) => {
    if ((key === 'Enter' || key === 'Tab') && target instanceof HTMLInputElement)
      void session().worker?.api.expectEdit();
  },
  { capture: true },
);

/** Does something to the simulated site, as a person would. It never reaches the project, or a real unit. */
export async function intervene(intervention: Intervention): Promise<void> {
  await simulation().intervene(intervention);
}

export function writePoint(address: Address, value: GivenValue): Promise<void> {
  return intervene({ kind: 'write', address, value });
}

export function forcePoint(address: Address, value: GivenValue): Promise<void> {
  return intervene({ kind: 'force', address, value });
}

export function releasePoint(address: Address): Promise<void> {
  return intervene({ kind: 'release', address });
}

export function isPoweredOff(controller: string): boolean {
  return useSimulation.getState().status?.unpowered.includes(controller) ?? false;
}

export function usePoweredOff(controller: string): boolean {
  return useSimulation(() => isPoweredOff(controller));
}

/** `usePoll`, of the simulation while there is one. */
export function usePolled<T>(key: string, ask: (api: Remote<Simulation>) => Promise<T>, every = 400): T | undefined {
  const simulating = useMode() === 'simulate';
  return usePoll(simulating ? key : undefined, () => session().worker && ask(simulation()), every);
}

/** A simulated device's `inspect(topic)`, kept fresh. `undefined` while not simulating. */
export function useInspect<T>(topic: string, options: { controller?: string; every?: number } = {}): T | undefined {
  const scope = useContext(ControllerScope);
  const { controller = scope, every } = options;
  return usePolled(`${controller}/${topic}`, (api) => api.inspect(controller, topic), every) as T | undefined;
}
