import { POWER, splitAddress } from '../core/address';
import { doubtAbout } from '../project/check/member';
import { requireMember, type SitePoint } from '../project/points';
import type { Site } from './site';

/** Why a point's simulated value cannot be trusted: because of its own device, or of one that is wired to it. */
export function whyUnsimulated(site: Site, { address, controller, point }: SitePoint): string | undefined {
  if (point.address === POWER) return undefined;
  const workedOut = point.role !== 'setting' && point.terminal?.direction !== 'input';
  return (
    site.device(controller.id).unsimulated?.(point.address) ??
    (workedOut ? doubtAbout(controller) : undefined) ??
    site
      .wiredTo(address)
      .map(splitAddress)
      .map(
        ({ controller: id, point: source }) =>
          site.device(id).unsimulated?.(source) ?? doubtAbout(requireMember(site.project, id)),
      )
      .find(Boolean)
  );
}
