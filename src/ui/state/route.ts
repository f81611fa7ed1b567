import { create } from 'zustand';
import type { Place } from '../../core/point';
import { decodePart, encodePart } from './url-part';

/**
 * With a controller, `place` is its family's, or `@ID` for a page that an extension adds.
 * With none, it is the id of a site page, then perhaps a slash and whatever that page likes.
 */
export interface Route {
  controller?: string;
  place: Place;
}

export function hrefOf({ controller, place }: Route): string {
  const parts = controller === undefined ? ['site'] : ['controller', controller];
  return `#/${[...parts, ...(place ? place.split('/') : [])].map(encodePart).join('/')}`;
}

function readRoute(): Route {
  try {
    const [, kind, ...parts] = location.hash.split('/').map(decodePart);
    if (kind === 'controller') return { controller: parts[0], place: parts.slice(1).join('/') };
    return { place: parts.join('/') };
  } catch {
    return { place: '' };
  }
}

export const useRoute = create<Route>(readRoute);

addEventListener('popstate', () => useRoute.setState(readRoute(), true));

export function navigate(route: Route, { replace = false } = {}): void {
  const href = hrefOf(route);
  if (href === location.hash) return;
  history[replace ? 'replaceState' : 'pushState'](null, '', href);
  useRoute.setState(readRoute(), true);
}
