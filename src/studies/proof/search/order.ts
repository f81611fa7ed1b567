// The order of a diagram's variables decides its size: those that act on each other should stand together.
import type { Bit } from '../model/gates';
import type { Group, Machine } from '../model/machine';

/** A group with more registers or choices than this is a number, whose bits are placed one by one. */
const NARROW = 9;
/** A function of more units than this says little about which belong together. */
const LARGEST_TIE = 12;
/** A unit with more ties than this goes on top. */
const HUB = 20;
const GATE_WEIGHT = 0.25;

/** Variables that stay side by side. */
type BitGroup = Bit[];

interface Cluster {
  units: BitGroup[];
  pull: Map<Cluster, number>;
}

/** `ties` are lists of functions that are used together. Gives all their variables, the top one first. */
export function orderOf(machine: Machine, ties: readonly Bit[][]): Bit[] {
  const supports = ties.map((tie) => machine.gates.support(tie));
  const unitOf = unitsOf(machine, new Set(supports.flat()));
  const tied = distinct(supports.map((support) => [...new Set(support.map((variable) => unitOf.get(variable)!))]));
  const units = [...new Set(unitOf.values())];
  const degree = new Map(units.map((unit) => [unit, 0]));
  for (const tie of tied) for (const unit of tie) degree.set(unit, degree.get(unit)! + 1);
  const isHub = (unit: BitGroup): boolean => degree.get(unit)! > HUB;

  const clusters = new Map(
    units.filter((unit) => !isHub(unit)).map((unit): [BitGroup, Cluster] => [unit, { units: [unit], pull: new Map() }]),
  );
  const pullTogether = (tie: BitGroup[], weight: number): void => {
    const members = tie.flatMap((unit) => clusters.get(unit) ?? []);
    for (const a of members.length <= LARGEST_TIE ? members : [])
      for (const b of members) if (a !== b) a.pull.set(b, (a.pull.get(b) ?? 0) + weight / (members.length - 1) ** 2);
  };
  for (const tie of tied) pullTogether(tie, 1);
  for (const tie of distinct(smallGates(machine, ties.flat(), unitOf))) pullTogether(tie, GATE_WEIGHT);
  return [...units.filter(isHub), ...merged(new Set(clusters.values()))].flat();
}

/** A narrow group is one unit, with those that belong beside it. In a number, each bit is, with the highest first. */
function unitsOf(machine: Machine, variables: ReadonlySet<Bit>): Map<Bit, BitGroup> {
  const unitOf = new Map<Bit, BitGroup>();
  const groups = new Set([...variables].sort((a, b) => a - b).map((variable) => machine.groupOf.get(variable)!));
  const isNumber = ({ registers, choices }: Group): boolean => (registers.length || choices.length) > NARROW;
  const leaderOf = (group: Group): Group => (group.beside && !isNumber(group.beside) ? leaderOf(group.beside) : group);
  const shared = new Map<Group, BitGroup>();
  for (const group of groups) {
    const own = [...group.registers.map(({ bit }) => bit), ...group.choices].filter((bit) => variables.has(bit));
    if (isNumber(group)) {
      for (const bit of own.reverse()) unitOf.set(bit, [bit]);
      continue;
    }
    const unit = shared.get(leaderOf(group)) ?? [];
    shared.set(leaderOf(group), unit);
    unit.push(...own);
    for (const bit of own) unitOf.set(bit, unit);
  }
  return unitOf;
}

/** The units behind each gate that reads two or three of them. */
function smallGates({ gates }: Machine, roots: readonly Bit[], unitOf: ReadonlyMap<Bit, BitGroup>): BitGroup[][] {
  const found: BitGroup[][] = [];
  const join = (a: BitGroup[] | null, b: BitGroup[] | null): BitGroup[] | null => {
    const both = a && b && [...new Set([...a, ...b])];
    if (!both || both.length > 3) return null;
    if (both.length > Math.max(a.length, b.length)) found.push(both);
    return both;
  };
  const fold = gates.folding<BitGroup[] | null>(
    [],
    (variable) => [unitOf.get(variable)!],
    join,
    (units) => units,
  );
  for (const root of roots) fold(root);
  return found;
}

function distinct(ties: readonly BitGroup[][]): BitGroup[][] {
  return [
    ...new Map(
      ties.map((tie) => [
        tie
          .map(([first]) => first)
          .sort()
          .join(),
        tie,
      ]),
    ).values(),
  ];
}

/** Joins the two clusters that pull hardest for their size, until none pull. */
function merged(clusters: Set<Cluster>): BitGroup[] {
  for (;;) {
    let [hardest, pair]: [number, [Cluster, Cluster] | undefined] = [0, undefined];
    for (const a of clusters)
      for (const [b, pull] of a.pull) {
        const strength = pull / (a.units.length * b.units.length);
        if (strength > hardest) [hardest, pair] = [strength, [a, b]];
      }
    if (!pair) return [...clusters].flatMap(({ units }) => units);
    const [kept, joined] = pair;
    kept.units.push(...joined.units);
    clusters.delete(joined);
    for (const [other, pull] of joined.pull) {
      other.pull.delete(joined);
      if (other === kept) continue;
      other.pull.set(kept, (other.pull.get(kept) ?? 0) + pull);
      kept.pull.set(other, other.pull.get(kept)!);
    }
  }
}
