import type { Address } from '../core/address';
import type { Value } from '../core/value';
import { familyOf } from '../devices/families';
import { survivors } from '../project/disuse';
import { followValue } from '../project/follow';
import { findPoint } from '../project/points';
import type { Project, Scenario } from '../project/project';

/** What is left, after an edit, of the setup that a run began with: it follows its points, and an edited setting wins. */
export function setupAfter(
  setup: NonNullable<Scenario['setup']>,
  setUp: Project,
  before: Project,
  after: Project,
): Scenario['setup'] {
  const follow = survivors(before, after);
  const kept = Object.entries(setup).flatMap(([address, value]) => {
    const moved = follow(address);
    if (moved === undefined) return [];
    const was = settingAt(before, address);
    const edited = was !== undefined && followValue(before, after, address, was) !== settingAt(after, moved);
    return edited ? [] : [[moved, followValue(setUp, after, address, value)]];
  });
  return Object.fromEntries(kept);
}

function settingAt(project: Project, address: Address): Value | undefined {
  const found = findPoint(project, address);
  return found && familyOf(found.controller).setting(found.controller, found.point.address);
}
