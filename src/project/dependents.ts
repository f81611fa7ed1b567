// What an edit leaves hanging: worked out from the project before and after it, so it is the same for every kind of removal.
import { joinAddress, splitAddress, type Address, type PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { memoize } from '../core/memoize';
import { familyOf } from '../devices/families';
import { heldPoints, HOLDERS, type Mention } from './addresses';
import { isInUse } from './disuse';
import { counterpart, follower } from './follow';
import { findPoint, requireMember, usedBy, usesWithin, type Use } from './points';
import { membersOf, peersOf, type Project } from './project';

/** Every address is as it was before the edit. */
export interface Dependents {
  /** Settings that read or write what is gone. */
  uses: Use[];
  /** Wires, scenarios and the like that name it and stay, as problems. */
  left: Mention[];
  /** Those that are deleted with their controller. */
  deleted: Mention[];
  /** Points that lose their last wire, or the last message that a bus brings, each with the settings that read it. */
  unwired: { input: Address; readers: Address[] }[];
}

interface Edit {
  before: Project;
  after: Project;
  /** The controllers and plants that it changed or deleted, as they were. */
  changed: Controller[];
  /** The canonical address afterwards. It is empty where the controller is gone. */
  follow(address: Address): Address;
  /** Whether this was in use, and is not any more. */
  isLost(address: Address): boolean;
}

/** `cleared` are settings whose own reference the edit takes away. */
export function dependentsOf(before: Project, after: Project, cleared: readonly Address[] = []): Dependents {
  const edit = editBetween(before, after);
  const unwired = [...unwiredInputs(edit), ...unsentPoints(edit), ...cleared].map((input) => ({
    input,
    readers: readersOf(before, input),
  }));
  const dependents: Dependents = { uses: hangingUses(edit), left: [], deleted: [], unwired };
  for (const { mentions, goesWithController } of HOLDERS.filter(({ isAutomatic }) => !isAutomatic))
    for (const mention of mentions(before).filter(({ address }) => edit.isLost(address)))
      dependents[goesWithController && !edit.follow(mention.address) ? 'deleted' : 'left'].push(mention);
  return dependents;
}

/** The points to which a bus no longer brings a value, as `before` spells them. */
export function unsentBy(before: Project, after: Project): Address[] {
  return unsentPoints(editBetween(before, after));
}

function editBetween(before: Project, after: Project): Edit {
  const changed = membersOf(before).filter((member) => counterpart(member, after) !== member);
  const ids = new Set(changed.map(({ id }) => id));
  const moved = follower(before, after);
  const follow = (address: Address): Address => moved(findPoint(before, address)?.address ?? address) ?? '';
  const verdicts = new Map<Address, boolean>();
  const isLost = (address: Address): boolean => {
    if (!ids.has(splitAddress(address).controller)) return false;
    if (!verdicts.has(address))
      verdicts.set(address, !follow(address) || (isInUse(before, address) && !isInUse(after, follow(address))));
    return verdicts.get(address)!;
  };
  return { before, after, changed, follow, isLost };
}

function hangingUses({ before, after, changed, follow, isLost }: Edit): Use[] {
  return changed.flatMap((member) => {
    const lost = usesWithin(before, member).filter(
      ({ by, source, how }) => how !== 'wire' && isLost(source) && !isLost(by),
    );
    const edited = counterpart(member, after);
    if (!edited || lost.length === 0) return lost;
    // A setting of its own that the same edit points elsewhere depends on nothing that is gone.
    const hanging = new Set(usesWithin(after, edited).flatMap(({ by, source }) => (isInUse(after, source) ? [] : by)));
    return lost.filter(({ by }) => splitAddress(by).controller !== member.id || hanging.has(follow(by)));
  });
}

function unwiredInputs({ before, after, follow, isLost }: Edit): Address[] {
  const wiredIn = (project: Project): Set<Address> =>
    new Set(project.wires?.flatMap(({ to }) => findPoint(project, to)?.address ?? []));
  const stillWired = wiredIn(after);
  return [...wiredIn(before)].filter((input) => !isLost(input) && !stillWired.has(follow(input)));
}

/** Those that name their source are among the hanging uses, and their family's check finds them. */
function unsentPoints({ before, after, changed, follow, isLost }: Edit): Address[] {
  if (!changed.some((member) => familyOf(member).received)) return [];
  return [...sentIn(before)].filter((point) => !isLost(point) && !sentIn(after).has(follow(point)));
}

const sentIn = memoize((project: Project): ReadonlySet<Address> => {
  const points = project.controllers.flatMap((member) =>
    receivedBy(project, member).flatMap((point) => findPoint(project, joinAddress(member.id, point))?.address ?? []),
  );
  return new Set(points);
});

function receivedBy(project: Project, member: Controller): readonly PointAddress[] {
  return familyOf(member).received?.(member, peersOf(project, member)) ?? [];
}

/** Of the point itself, or of its block. A terminal's is the one that shows it in engineering units. */
function readersOf(project: Project, input: Address): Address[] {
  const { controller, point } = findPoint(project, input)!;
  const shown = findPoint(project, joinAddress(controller.id, point.terminal?.reading ?? point.address))?.point;
  const targets = [point.address, shown?.block ?? point.block].flatMap((target) => target ?? []);
  const uses = targets.flatMap((target) => usedBy(project, joinAddress(controller.id, target)));
  return [...new Set(uses.flatMap(({ by, how }) => (how === 'wire' || by === input ? [] : by)))];
}

/** The points of a controller that a new block should keep clear of: those that the project holds, or a bus writes. */
export function namedFromOutside(project: Project, id: string): PointAddress[] {
  return [...heldPoints(project, id), ...receivedBy(project, requireMember(project, id))];
}
