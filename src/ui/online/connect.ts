import { proxy } from 'comlink';
import { InputError } from '../../core/errors';
import { NO_BUS_TO_WATCH, schemeOf } from '../../core/via';
import type { UnitState } from '../../link/state';
import { confirm } from '../controls/overlays/Dialog';
import { useMode, useRunMode } from '../state/mode';
import { navigate } from '../state/route';
import type { Source } from '../state/samples';
import { simulation } from '../state/simulation';
import { enterMode, showOnline } from '../state/switchMode';
import { attempt } from '../state/toasts';
import { expectNotices } from './in-use';
import { link, protocolOf, refreshLink, unlessCancelled, useLink } from './link';
import { noticesAbout } from './owners';
import { askForPort, choosePort, portFor } from './ports';

/** Opens a port for the controller, and only reads. Gives nothing if the user thought better of it. */
export async function connect(controller: string, port?: string): Promise<Source | undefined> {
  if (!protocolOf(controller)) throw new InputError(`${controller} cannot go online`);
  if (Object.hasOwn(useLink.getState().units, controller)) return sourceOf();
  port ??= await portFor(controller, `Connect to ${controller}`, 'Connect');
  if (port === undefined) return undefined;
  expectNotices();
  await stopServing();
  await unlessCancelled(link().connect(controller, port));
  return Object.hasOwn((await refreshLink()).units, controller) ? sourceOf() : undefined;
}

/** A Comlink proxy is no plain object: it must not be the result of a promise by itself. */
function sourceOf(): Source {
  const api = link();
  return {
    watch: (addresses) => api.watch(addresses),
    onSamples: (listener) => api.onSamples(listener),
    history: (...parameters) => api.history(...parameters),
  };
}

/** Connects if need be, and shows the link's values. False if it is not online after all. */
export async function ensureOnline(controller: string, port?: string): Promise<boolean> {
  const source = await connect(controller, port);
  if (source && useMode.getState() !== 'online') showOnline(source);
  await listened(controller);
  return source !== undefined;
}

/** Listens to another master on the controller's line, in place of whatever has the port, and shows what passes. */
export async function watchBus(controller: string, given?: string): Promise<void> {
  const port =
    given ?? useLink.getState().units[controller]?.port ?? (await portFor(controller, 'Watch the bus', 'Watch'));
  if (port === undefined) return;
  const { units } = await refreshLink();
  const users = Object.keys(units).filter((id) => id === controller || units[id]!.port === port);
  if (schemeOf(port) === 'modbus-tcp') throw new InputError(NO_BUS_TO_WATCH);
  if (!(await mayLeave(users))) return;
  for (const user of users) await link().disconnect(user);
  await stopServing();
  try {
    await link().watchBus(controller, port);
  } catch (error) {
    await disconnect();
    throw error;
  }
  await refreshLink();
  if (useMode.getState() !== 'online') showOnline(sourceOf());
  navigate({ controller, place: protocolOf(controller)!.watch!.place });
}

/** After an edit of how the controller is reached: lets go of the unit, and opens the same port again. */
export async function reconnect(controller: string, { port, watching }: UnitState): Promise<void> {
  await link().disconnect(controller);
  await refreshLink();
  await (watching ? watchBus : ensureOnline)(controller, port);
}

/** In place of one that was unplugged. */
export async function replacePort(controller: string): Promise<void> {
  const port = await askForPort(`Which port is ${controller} on now?`, 'Use this port');
  if (port !== undefined) await link().replacePort(controller, port);
}

/** Waits while the link listens for other traffic. */
async function listened(controller: string): Promise<void> {
  await new Promise<void>((resolve) => {
    const look = (): void => {
      if (useLink.getState().units[controller]?.status === 'listening') return;
      stop();
      resolve();
    };
    const stop = useLink.subscribe(look);
    look();
  });
}

/** With the last unit, the page leaves Online mode. */
export async function disconnect(...controllers: string[]): Promise<void> {
  if (!(await leave(controllers))) return;
  if (Object.keys((await refreshLink()).units).length === 0 && useRunMode.getState() === 'online')
    await enterMode('edit');
}

export async function disconnectAll(): Promise<boolean> {
  const hasLeft = await leave(Object.keys((await refreshLink()).units));
  await refreshLink();
  return hasLeft;
}

/** A log ends with the last of its units. */
async function leave(controllers: string[]): Promise<boolean> {
  const { units, logging } = useLink.getState();
  const logged = Object.keys(units).filter((id) =>
    (units[id]!.watching ?? [id]).some((each) => logging?.controllers.includes(each)),
  );
  const leaving = logged.filter((id) => controllers.includes(id));
  const endsLog = leaving.length > 0 && leaving.length === logged.length;
  const gaps = leaving.map((id) => `The log would have no more values from ${id}.`);
  if (!(await mayLeave(controllers, endsLog ? ['Logging would stop.'] : gaps))) return false;
  if (endsLog) await link().stopLogging();
  for (const controller of controllers) await link().disconnect(controller);
  return true;
}

/** Asks first if that would stop a job, or leave a unit overridden or stopped. */
async function mayLeave(controllers: string[], more: string[] = []): Promise<boolean> {
  const { units, notices } = useLink.getState();
  const jobs = controllers.flatMap((id) => (units[id]?.job ? [{ id, ...units[id].job }] : []));
  const unbroken = jobs.find(({ cancellable }) => !cancellable);
  if (unbroken) throw new InputError(`"${unbroken.title}" is running on ${unbroken.id}, and must not be broken off`);
  const concerns = [
    ...more,
    ...jobs.map(({ id, title }) => `"${title}" is running on ${id}, and would be cancelled.`),
    ...controllers.flatMap((id) =>
      noticesAbout(id, notices).flatMap((notice) => {
        if (notice.kind === 'override') return `${id}: ${notice.label}.`;
        return notice.kind === 'reminder' ? notice.text : [];
      }),
    ),
  ];
  if (concerns.length === 0) return true;
  return confirm({ title: 'Disconnect anyway?', body: concerns.join(' '), action: 'Disconnect', danger: true });
}

/** Has the simulated unit answer at this address, or else on a serial port, for as long as the simulation runs. */
export async function serve(controller: string, address?: string): Promise<void> {
  const port = address ?? (await choosePort(`Slave simulator for ${controller}`, 'Start'));
  if (port === undefined || !(await enterMode('simulate'))) return;
  await link().serve(
    controller,
    port,
    proxy((request: Uint8Array, id: string) => simulation().answer(id, request)),
  );
}

async function stopServing(): Promise<void> {
  for (const controller of Object.keys(useLink.getState().served)) await link().stopServing(controller);
}

useRunMode.subscribe((mode) => mode === 'simulate' || attempt(stopServing));
