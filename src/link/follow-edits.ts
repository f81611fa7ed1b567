// What the link does about an edit of the project: it follows names, and lets go of what now means another unit.
import { joinAddress, splitAddress, type Address, type PointAddress } from '../core/address';
import type { Family } from '../core/family';
import type { Follow } from '../project/follow';
import type { Edit, OpenProject } from './open-project';
import { meaningOf } from './transfer/compare';
import type { Ports } from './transport/ports';
import { reachOf, type Connection } from './unit/connection';
import { UnitConnection } from './unit/unit-connection';
import type { Values } from './unit/values';

/** Gives where each value has gone. */
export function followEdits(edits: readonly Edit[], project: OpenProject, ports: Ports, values: Values): Follow {
  // All is looked up before anything is renamed, as one controller may take another's id.
  const found = edits.map((edit) => ({
    ...edit,
    connection: ports.connectionOf(edit.before.id),
    served: ports.servedAs(edit.before.id),
  }));
  const followers = new Map<string, (point: PointAddress) => Address | undefined>();
  for (const { before, after, connection, served } of found) {
    const subject = after && project.familyOf(after).protocol ? project.subject(after.id) : undefined;
    const isSameUnit = after && (connection ? connection.reaches(after) : reachOf(after) === reachOf(before));
    followers.set(before.id, isSameUnit ? follower(project.familyOf(after), { before, after }) : () => undefined);
    if (connection && subject && isSameUnit) connection.update(subject);
    else if (connection) void leave(connection, ports, values);
    if (served) ports.updateServed(served, subject);
  }
  const moved: Follow = (address) => {
    const { controller, point } = splitAddress(address);
    const follow = followers.get(controller);
    return follow ? follow(point) : address;
  };
  values.follow(moved);
  return moved;
}

/**
 * What was read belongs to a place in the real unit. A point with a `location` takes it along when it is renamed. Any
 * other address is itself the place, so a block that is renumbered in the project leaves its values where they are.
 */
function follower(family: Family, { before, after }: Required<Edit>): (point: PointAddress) => Address | undefined {
  let byMeaning: Map<string, PointAddress> | undefined;
  return (address) => {
    const point = family.point(before, address);
    if (meaningOf(point) === meaningOf(family.point(after, address))) return joinAddress(after.id, address);
    if (point?.location === undefined) return undefined;
    byMeaning ??= new Map(
      family
        .points(after)
        .filter((now) => meaningOf(now) !== meaningOf(family.point(before, now.address)))
        .map((now) => [meaningOf(now), now.address]),
    );
    const renamed = byMeaning.get(meaningOf(point));
    return renamed && joinAddress(after.id, renamed);
  };
}

/** A procedure that must not be broken off ends first. */
async function leave(connection: Connection, ports: Ports, values: Values): Promise<void> {
  if (connection instanceof UnitConnection && connection.job?.alone) await connection.job.finished;
  await ports.close(connection).catch(() => undefined);
  // A reply may have come meanwhile.
  values.follow((address) => (splitAddress(address).controller === connection.id ? undefined : address));
}
