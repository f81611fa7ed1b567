import type { Address } from '../core/address';
import { InputError } from '../core/errors';
import { namedValues, type Format } from '../core/format';
import { limitPassed } from '../core/number-format';
import type { Value } from '../core/value';
import { doubtAbout, impossibleIn } from '../project/check/member';
import { findPoint, requireMember } from '../project/points';
import type { Project } from '../project/project';
import { membersBehind } from '../project/reach';
import { applySetup } from '../project/setup';
import type { Change } from './change';
import type { Site } from './site';

/**
 * The settings that a scenario's steps have changed. A running device takes whatever its words can hold, so a value
 * past its limits is judged here, as it would be in the setup.
 */
export class SteppedSettings {
  private readonly values: Record<Address, Value> = {};
  /** By id. A doubt stays, since what ran meanwhile has left its mark. */
  private readonly doubts = new Map<string, string>();

  /** Call once the site has these changes. Throws if no real unit could hold what they left. */
  take(site: Site, changes: readonly Extract<Change, { address: Address }>[]): void {
    // Checking a whole controller is too slow to do at every step.
    const suspects = new Set<string>();
    for (const change of changes) {
      const found = findPoint(site.project, change.address);
      if (found?.point.role !== 'setting') continue;
      const value = (this.values[found.address] = site.probe(found.address)());
      if (isOutside(value, found.point.format)) suspects.add(found.controller.id);
    }
    if (suspects.size === 0) return;
    const { project } = applySetup(site.project, { name: '', setup: this.values, steps: [] });
    for (const id of suspects) {
      const member = requireMember(project, id);
      const [impossible, doubt] = [impossibleIn(member), doubtAbout(member)];
      if (impossible) throw new InputError(impossible);
      if (doubt) this.doubts.set(id, doubt);
    }
  }

  /** Why the steps have made this point's value one that cannot be trusted, if they have. */
  doubtAt(project: Project, address: Address): string | undefined {
    if (this.doubts.size === 0 || findPoint(project, address)?.point.role === 'setting') return undefined;
    return membersBehind(project, [address])
      .map(({ id }) => this.doubts.get(id))
      .find(Boolean);
  }
}

function isOutside(value: Value, format: Format): boolean {
  if (namedValues(format).some((named) => named.value === value)) return false;
  return format.kind === 'choice' || (format.kind === 'number' && limitPassed(value, format) !== undefined);
}
