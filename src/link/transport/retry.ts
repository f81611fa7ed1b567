import { SECOND } from '../../core/time';

const LOOK_AGAIN = 500;
const BACK_OFF = { first: 250, longest: 10 * SECOND };
/** Calls cost money, and a modem that keeps ringing a number is a nuisance. */
const REDIALS = [10 * SECOND, 30 * SECOND, 90 * SECOND];

/** A connection that ends sooner than this was no success: a device server that is in use accepts, and hangs up. */
export const SETTLED_AFTER = 5 * SECOND;

/** How long to wait before a lost port is tried again, after this many tries. `undefined` leaves it to the user. */
export function retryDelay(way: 'adapter' | 'address' | 'modem', tries: number): number | undefined {
  if (way === 'modem') return REDIALS[tries];
  return way === 'adapter' ? LOOK_AGAIN : Math.min(BACK_OFF.first * 2 ** tries, BACK_OFF.longest);
}
