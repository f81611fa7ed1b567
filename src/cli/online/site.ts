// How a command goes online with a project. Nothing here unlocks a unit, so nothing can be written.
import type { LookupFunction } from 'node:net';
import type { Controller } from '../../core/controller';
import { canonicalVia, parseVia } from '../../core/via';
import { familyOf } from '../../devices/families';
import { systemClock } from '../../link/clock';
import { Link } from '../../link/link';
import { memoryStore } from '../../link/records/memory-store';
import type { Stop } from '../../link/state';
import type { Adapter } from '../../link/transport/adapters';
import { networkAdapter } from '../../link/transport/network';
import { checkLink } from '../../project/check-link';
import { projectUid } from '../../project/identity';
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
  /** It has the project, and no port open. Use `readAll` or `backUpAll`, or else `connect` with a stop and `watch`. */
  link: Link;
  /** The port by which a controller is reached, or why there is none. */
  stopOf(controller: string): Stop | { controller: string; problem: string };
}

export function openSite(project: Project, { via, lookup }: SiteOptions = {}): Site {
  const controllers = project.controllers.map((each) => (via ? { ...each, link: { ...each.link, via } } : each));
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
    stopOf(controller) {
      const reached = controllers.find(({ id }) => id === controller)!;
      const problem = obstacleTo(reached, project);
      return problem ? { controller, problem } : { controller, port: canonicalVia(reached.link!.via!) };
    },
  };
}

/** A first Ctrl+C or a kill calls `stop`, so that ports are closed and modems hang up. A second one ends the process. */
export async function unlessInterrupted<T>(work: Promise<T>, stop: () => void): Promise<T> {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  for (const signal of signals) process.once(signal, stop);
  return work.finally(() => signals.forEach((signal) => process.off(signal, stop)));
}

function adapterAt(address: string, lookup: LookupFunction | undefined): Adapter {
  const via = parseVia(address);
  if (via) return networkAdapter(via, new TcpPort(via, lookup), systemClock);
  return { id: address, kind: address, name: address, port: new NodeSerialPort(address), isAddressed: true };
}

function obstacleTo(controller: Controller, project: Project): string | undefined {
  const via = controller.link?.via;
  if (!via) return 'Nothing says how to reach it: set its Connection page (link.via), or give --via';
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

/** The same for two ways to speak to one port of a device server. */
function placeOf(via: string): string {
  return canonicalVia(via).replace(/^[\w-]+:\/\//, '');
}
