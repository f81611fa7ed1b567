import type { Controller, LinkSettings } from './controller';

/** How a family talks to its real units. */
export interface Protocol<C extends Controller = Controller> {
  defaults(controller: C): LinkSettings;
}
