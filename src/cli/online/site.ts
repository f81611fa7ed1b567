// How a command goes online with a project. Nothing here unlocks a unit, so nothing can be written.
import type { LookupFunction } from 'node:net';
import type { Controller } from '../../core/controller';
import { settingsOf } from '../../core/link-settings';
import { canonicalVia, mayShareLine, parseVia } from '../../core/via';
import { familyOf } from '../../devices/families';
import { systemClock } from '../../link/clock';
import { Link } from '../../link/link';
import { memoryStore } from '../../link/records/memory-store';
import type { Stop } from '../../link/state';
import type { Adapter } from '../../link/transport/adapters';
import { networkAdapter } from '../../link/transport/network';
import { reachOf } from '../../link/unit/connection';
import type { LoggedConnection } from '../../logs/store/database';
import { checkLink } from '../../project/check/link';
import { memberUid, projectUid } from '../../project/identity';
import type { Project } from '../../project/project';
import { NodeSerialPort } from './serial-port';
import { TcpPort } from './tcp-port';

export interface SiteOptions {
  /** Overrules the `link.via` of every controller. */
  via?: string;
  /** In place of the system's resolver. */
  lookup?: LookupFunction;
}

export interface Site {
  /** It has the project, and no port open. Use `readAll` or `backUpAll`, or else `sampler`. */
  link: Link;
  /** The port by which a controller is reached, or why there is none. `among` are all that the command is to reach. */
  stopOf(controller: string, among?: readonly string[]): Stop | { controller: string; problem: string };
  /** The same stop, as a log is given it. */
  wayOf(stop: Stop): LoggedConnection;
}

export function openSite(project: Project, { via, lookup }: SiteOptions = {}): Site {
  const controllers = project.controllers.map((each) => (via ? reachedBy(via, each) : each));
  const link = new Link({
    clock: systemClock,
    store: memoryStore(),
    adapters: async () => [],
    adapterAt: (address) => adapterAt(address, lookup),
    familyOf,
  });
  link.load({ name: project.name ?? 'Untitled', uid: projectUid(project) }, controllers);
  return {
    link,
    stopOf(controller, among = []) {
      const reached = controllers.find(({ id }) => id === controller)!;
      const problem = obstacleTo(reached, project) ?? (via && confusionBy(via, controller, among, project));
      return problem ? { controller, problem } : { controller, port: canonicalVia(reached.link!.via!) };
    },
    wayOf({ controller, port }) {
      const reached = controllers.find(({ id }) => id === controller)!;
      return { member: memberUid(reached), port, reach: reachOf(reached) };
    },
  };
}

/** A first Ctrl+C or a kill calls `stop`, so that ports are closed and modems hang up. A second one ends the process. */
export async function unlessInterrupted<T>(work: Promise<T>, stop: () => void): Promise<T> {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  for (const signal of signals) process.once(signal, stop);
  return work.finally(() => signals.forEach((signal) => process.off(signal, stop)));
}

function reachedBy(via: string, controller: Controller): Controller {
  return { ...controller, link: { ...controller.link, via } };
}

function adapterAt(address: string, lookup: LookupFunction | undefined): Adapter {
  const via = parseVia(address);
  if (via) return networkAdapter(via, new TcpPort(via, lookup), systemClock);
  return { id: address, kind: address, name: address, port: new NodeSerialPort(address), isAddressed: true };
}

function obstacleTo(controller: Controller, project: Project): string | undefined {
  const via = controller.link?.via;
  if (!via) return 'The project gives no port or host for it: set one on its Connection page, or give --via';
  const [wrong] = checkLink(controller);
  if (wrong) return wrong.message;
  // The page keeps its listen-only marks in the browser. Here, the project is all there is to go by.
  const monitor = project.controllers.find(
    (other) =>
      familyOf(other).protocol?.listenOnly &&
      other.id !== controller.id &&
      placeOf(other.link?.via ?? '') === placeOf(via),
  );
  return monitor && `${via} is the port of ${monitor.id}, which is only ever listened to`;
}

/** `--via` puts every controller on one line, where two that the project has apart may have one address. */
function confusionBy(via: string, id: string, among: readonly string[], { controllers }: Project): string | undefined {
  const own = controllers.find((each) => each.id === id)!;
  const addressOf = (controller: Controller): string | undefined => {
    const { protocol } = familyOf(controller);
    const { framer, dial, unit = 1 } = protocol?.driver ? settingsOf(controller, protocol) : {};
    return framer && JSON.stringify([framer.name, dial, unit]);
  };
  const address = addressOf(reachedBy(via, own));
  const twin = controllers.find(
    (other) =>
      (other.bus !== own.bus || !mayShareLine(other.link, own.link)) &&
      among.includes(other.id) &&
      addressOf(reachedBy(via, other)) === address,
  );
  return address && twin && `With --via, one unit would answer for both ${id} and ${twin.id}: name only one of them`;
}

/** The same for two ways to speak to one port of a device server. */
function placeOf(via: string): string {
  return canonicalVia(via).replace(/^[\w-]+:\/\//, '');
}
