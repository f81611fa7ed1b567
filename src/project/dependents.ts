// What an edit leaves hanging: worked out from the project before and after it, so it is the same for every kind of removal.
import { joinAddress, splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import { HOLDERS, type Mention } from './addresses';
import { uselessAt } from './disuse';
import { counterpart, follower } from './follow';
import { findPoint, usedBy, usesWithin, type Use } from './points';
import { membersOf, type Project } from './project';

/** Every address is as it was before the edit. */
export interface Dependents {
  /** Settings that read or write what is gone. */
  uses: Use[];
  /** Wires, scenarios and the like that name it and stay, as problems. */
  left: Mention[];
  /** Those that are deleted with their controller. */
  deleted: Mention[];
  /** Inputs that lose their last wire, each with the settings that read it. */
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

export function dependentsOf(before: Project, after: Project): Dependents {
  const edit = editBetween(before, after);
  const dependents: Dependents = { uses: hangingUses(edit), left: [], deleted: [], unwired: unwiredInputs(edit) };
  for (const { mentions, goesWithController } of HOLDERS)
    for (const mention of mentions(before).filter(({ address }) => edit.isLost(address)))
      dependents[goesWithController && !edit.follow(mention.address) ? 'deleted' : 'left'].push(mention);
  return dependents;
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

function unwiredInputs({ before, after, follow, isLost }: Edit): Dependents['unwired'] {
  const wiredIn = (project: Project): Set<Address> =>
    new Set(project.wires?.flatMap(({ to }) => findPoint(project, to)?.address ?? []));
  const stillWired = wiredIn(after);
  return [...wiredIn(before)]
    .filter((input) => !isLost(input) && !stillWired.has(follow(input)))
    .map((input) => ({ input, readers: readersOf(before, input) }));
}

function isInUse(project: Project, address: Address): boolean {
  const found = findPoint(project, address);
  return found !== undefined && !uselessAt(project, found);
}

/** Of the terminal itself, or of the block that shows it in engineering units. */
function readersOf(project: Project, input: Address): Address[] {
  const { controller, point } = findPoint(project, input)!;
  const shown = findPoint(project, joinAddress(controller.id, point.terminal?.reading ?? point.address))?.point;
  const targets = [point.address, shown?.block ?? point.block].flatMap((target) => target ?? []);
  const uses = targets.flatMap((target) => usedBy(project, joinAddress(controller.id, target)));
  return [...new Set(uses.flatMap(({ by, how }) => (how === 'wire' ? [] : by)))];
}
