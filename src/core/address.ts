/** A point within one controller, such as `PID-00-25` or `C12`. */
export type PointAddress = string;

/** A point within the site: `CONTROLLER/POINT`. */
export type Address = string;

/** Every controller has this point: false cuts its power. */
export const POWER = 'power';

export function joinAddress(controller: string, point: PointAddress): Address {
  return `${controller}/${point}`;
}

/** An id has no slash, so the first one divides. With none, the point is empty. */
export function splitAddress(address: Address): { controller: string; point: PointAddress } {
  const slash = address.indexOf('/');
  if (slash < 0) return { controller: address, point: '' };
  return { controller: address.slice(0, slash), point: address.slice(slash + 1) };
}
