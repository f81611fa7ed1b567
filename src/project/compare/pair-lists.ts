import { diffArrays } from 'diff';
import { countUpTo } from '../../core/sorted';

/** An index into each list. One is missing for an item that the other list lacks. */
export type Pair = readonly [left: number | undefined, right: number | undefined];

/** Myers' algorithm costs the length times this, so it is tried only this far. */
const MOST_EDITS = 64;

/**
 * Pairs the items of two lists, in order: equal keys where it can, and what lies between by position. So an item that
 * was added or removed stands alone, and does not shift those after it. The time grows with the length, not its square.
 */
export function pairLists(left: readonly string[], right: readonly string[]): Pair[] {
  return pairsAround(exactMatches(left, right) ?? anchoredMatches(left, right), left.length, right.length);
}

type Match = readonly [left: number, right: number];

function exactMatches(left: readonly string[], right: readonly string[]): Match[] | undefined {
  const inRight = new Set(right);
  if (!left.some((key) => inRight.has(key))) return [];
  const runs = diffArrays([...left], [...right], { maxEditLength: MOST_EDITS });
  let [at, other] = [0, 0];
  return runs?.flatMap(({ added, removed, count }) => {
    const matches =
      added || removed ? [] : Array.from({ length: count }, (_, item): Match => [at + item, other + item]);
    if (!added) at += count;
    if (!removed) other += count;
    return matches;
  });
}

/** As in a patience diff: the keys that each list has once are anchors, and the stretches between them are matched alone. */
function anchoredMatches(left: readonly string[], right: readonly string[]): Match[] {
  const inRight = uniqueIn(right);
  const shared = [...uniqueIn(left)].flatMap(([key, at]): Match[] =>
    inRight.has(key) ? [[at, inRight.get(key)!]] : [],
  );
  const anchors = longestRising(shared);
  if (anchors.length === 0) return [];
  const ends: Match[] = [...anchors, [left.length, right.length]];
  return ends.flatMap(([end, otherEnd], index) => {
    const [start, otherStart] = (anchors[index - 1] ?? [-1, -1]).map((at) => at + 1) as [number, number];
    const within = exactMatches(left.slice(start, end), right.slice(otherStart, otherEnd)) ?? [];
    return [
      ...within.map(([at, other]): Match => [start + at, otherStart + other]),
      ...anchors.slice(index, index + 1),
    ];
  });
}

function uniqueIn(keys: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  keys.forEach((key, at) => places.set(key, places.has(key) ? -1 : at));
  return new Map([...places].filter(([, at]) => at >= 0));
}

/** The longest chain of these matches, which rise on the left, that rises on the right too. */
function longestRising(matches: readonly Match[]): Match[] {
  const [lowestEnds, lastOfLength, previous] = [[], [], []] as [number[], number[], (number | undefined)[]];
  matches.forEach(([, other], index) => {
    const length = countUpTo(lowestEnds, other);
    [lowestEnds[length], lastOfLength[length], previous[index]] = [other, index, lastOfLength[length - 1]];
  });
  const chain: Match[] = [];
  for (let index = lastOfLength.at(-1); index !== undefined; index = previous[index]) chain.push(matches[index]!);
  return chain.reverse();
}

function pairsAround(matches: readonly Match[], leftLength: number, rightLength: number): Pair[] {
  const pairs: Pair[] = [];
  let [at, other] = [0, 0];
  const pairUpTo = (end: number, otherEnd: number): void => {
    while (at < end || other < otherEnd)
      pairs.push([at < end ? at++ : undefined, other < otherEnd ? other++ : undefined]);
  };
  for (const [end, otherEnd] of matches) {
    pairUpTo(end, otherEnd);
    pairs.push([at++, other++]);
  }
  pairUpTo(leftLength, rightLength);
  return pairs;
}
