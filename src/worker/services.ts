/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- The services' own types are the point. */

/** What a worker can be started as. Each loads on demand, and all share one copy of the engine. */
export const SERVICES = {
  causeEffect: () => import('./cause-effect.service'),
  check: () => import('./check.service'),
  import: () => import('./import.service'),
  layout: () => import('./layout.service'),
  link: () => import('./link.service'),
  log: () => import('./log.service'),
  logEvents: () => import('./log-events.service'),
  logExport: () => import('./log-export.service'),
  proofs: () => import('./proofs.service'),
  replay: () => import('./replay.service'),
  scenarios: () => import('./scenarios.service'),
  simulation: () => import('./simulation.service'),
  studies: () => import('./studies.service'),
};

export type ServiceName = keyof typeof SERVICES;
export type Service<N extends ServiceName> = Awaited<ReturnType<(typeof SERVICES)[N]>>['default'];

/** What the page calls in any worker. Calls reach the service in the order in which they were made. */
export interface Entry {
  call(method: string, ...given: unknown[]): Promise<unknown>;
  /** Takes this Web Lock for life, so that the page learns of an end that fires no event. */
  hold(lock: string): Promise<void>;
}
