// What an edit leaves hanging: worked out from the project before and after it, so it is the same for every kind of removal.
import { joinAddress, splitAddress, type Address } from '../core/address';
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

export function dependentsOf(before: Project, after: Project): Dependents {
  const follow = follower(before, after);
  const changed = membersOf(before).filter((member) => counterpart(member, after) !== member);
  const ids = new Set(changed.map(({ id }) => id));
  const goesWhole = (address: Address): boolean => follow(splitAddress(address).controller) === undefined;
  const verdicts = new Map<Address, boolean>();
  const isLost = (address: Address): boolean => {
    if (!ids.has(splitAddress(address).controller)) return false;
    if (!verdicts.has(address))
      verdicts.set(address, goesWhole(address) || (isInUse(before, address) && !isInUse(after, canonical(address))));
    return verdicts.get(address)!;
  };
  const canonical = (address: Address): Address => follow(findPoint(before, address)?.address ?? address) ?? '';

  const uses = changed.flatMap((member) => {
    const lost = usesWithin(before, member).filter(
      ({ by, source, how }) => how !== 'wire' && isLost(source) && !isLost(by),
    );
    const edited = counterpart(member, after);
    if (!edited || lost.length === 0) return lost;
    // A setting of its own that the same edit points elsewhere depends on nothing that is gone.
    const hanging = new Set(usesWithin(after, edited).flatMap(({ by, source }) => (isInUse(after, source) ? [] : by)));
    return lost.filter(({ by }) => splitAddress(by).controller !== member.id || hanging.has(follow(by)!));
  });
  const [left, deleted] = [[], []] as [Mention[], Mention[]];
  for (const { mentions, goesWithController } of HOLDERS)
    for (const mention of mentions(before).filter(({ address }) => isLost(address)))
      (goesWithController && goesWhole(mention.address) ? deleted : left).push(mention);

  const stillWired = new Set(after.wires?.map(({ to }) => findPoint(after, to)?.address));
  const unwired = [...new Set(before.wires?.flatMap(({ to }) => findPoint(before, to)?.address ?? []))]
    .filter((input) => !isLost(input) && !stillWired.has(canonical(input)))
    .map((input) => ({ input, readers: readersOf(before, input) }));
  return { uses, left, deleted, unwired };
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
