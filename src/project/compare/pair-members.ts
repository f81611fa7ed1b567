// Which controller or plant of one project is which of another.
import { splitAddress } from '../../core/address';
import type { Controller } from '../../core/controller';
import { familyOf, plantFamily } from '../../devices/families';
import { HOLDERS } from '../addresses';
import { counterpart } from '../follow';
import { projectUid } from '../identity';
import { findMember, membersOf, type Project } from '../project';
import { isObject } from '../shape';

/** Two that share this part of their traits are taken for one that was renamed. */
const ALIKE = 0.4;
/** A trait that more than so many have tells nothing of which is which. */
const RARE = 8;

/** For each of `left` that `right` has too: by uid, else by id, else by being alike, for files that have no uids. */
export function pairMembers(left: Project, right: Project): Map<Controller, Controller> {
  const pairs = new Map<Controller, Controller>();
  const taken = new Set<Controller>();
  const pair = (member: Controller, other: Controller | undefined): void => {
    if (!other || pairs.has(member) || taken.has(other)) return;
    pairs.set(member, other);
    taken.add(other);
  };
  for (const member of membersOf(left)) pair(member, counterpart(member, right));
  for (const member of membersOf(left)) pair(member, findMember(right, member.id));
  const gone = membersOf(left).filter((member) => !pairs.has(member));
  const come = membersOf(right).filter((member) => !taken.has(member));
  if (gone.length === 0 || come.length === 0) return pairs;
  // Between versions of one project, a rename would have kept the uid. One that was made since is another.
  const versions = projectUid(left) === projectUid(right);
  for (const [member, other] of alike(profilesOf(left, gone), profilesOf(right, come)))
    if (!versions || !(member.uid ?? other.uid)) pair(member, other);
  return pairs;
}

interface Profile {
  member: Controller;
  /** Only those of one kind can be the same. */
  kind: string;
  /** Its place among those of its kind. */
  rank: number;
  traits: Set<string>;
}

/** The likeliest first. */
function alike(gone: readonly Profile[], come: readonly Profile[]): [Controller, Controller][] {
  const having = new Map<string, Profile[]>();
  const cluesOf = ({ kind, rank, traits }: Profile): string[] => [`${kind} #${rank}`, ...traits];
  for (const profile of come)
    for (const clue of cluesOf(profile)) if (!having.get(clue)?.push(profile)) having.set(clue, [profile]);
  const candidates = gone.flatMap((profile) => {
    const others = cluesOf(profile).flatMap((clue) =>
      (having.get(clue)?.length ?? Infinity) <= RARE ? having.get(clue)! : [],
    );
    return [...new Set(others)]
      .filter(({ kind }) => kind === profile.kind)
      .map((other) => ({ profile, other, score: likeness(profile.traits, other.traits) }));
  });
  const distance = ({ profile, other }: (typeof candidates)[number]): number => Math.abs(profile.rank - other.rank);
  return candidates
    .filter(({ score }) => score >= ALIKE)
    .sort((a, b) => b.score - a.score || distance(a) - distance(b))
    .map(({ profile, other }) => [profile.member, other.member]);
}

/** Dice's coefficient. */
function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return (2 * [...a].filter((trait) => b.has(trait)).length) / (a.size + b.size);
}

function profilesOf(project: Project, members: readonly Controller[]): Profile[] {
  const counts = new Map<string, number>();
  const profiles = new Map(
    members.map((member) => {
      const kind = familyOf(member) === plantFamily ? member.model : familyOf(member).id;
      const rank = counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind)!;
      const traits = new Set(traitsOf({ ...member, id: undefined, uid: undefined }, ''));
      return [member.id, { member, kind, rank, traits }];
    }),
  );
  for (const { field, mentions } of HOLDERS)
    for (const { address } of mentions(project)) {
      const { controller, point } = splitAddress(address);
      profiles.get(controller)?.traits.add(`${field} names ${point}`);
    }
  return [...profiles.values()];
}

/** Each value with its place. An item of a list goes by its name or its number, and not by its position. */
function traitsOf(value: unknown, place: string): string[] {
  if (Array.isArray(value))
    return value.flatMap((item) =>
      traitsOf(item, `${place}/${isObject(item) ? (item.number ?? item.name ?? '') : ''}`),
    );
  if (isObject(value)) return Object.entries(value).flatMap(([key, held]) => traitsOf(held, `${place}/${key}`));
  return value === undefined ? [] : [`${place}=${String(value)}`];
}
