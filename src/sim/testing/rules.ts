// Random rules and values, and the definition of a broken rule in docs/reference/rules.md, read word for word.
import { compileRule } from '../../project/rules';
import type { Chance } from './chance';
import { projectOf } from './sites';

export const BITS = ['a', 'b', 'c', 'd'].map((name) => `u/${name}`);

const points = BITS.map((address, place) => ({ name: address.slice(2), table: 'discrete', address: place }));
export const bitsProject = projectOf({ controllers: [{ id: 'u', model: 'Modbus', points }] });

/** Its times are whole multiples of `unit` milliseconds. */
export function randomRule({ several, pick, maybe, whole }: Chance, unit = 1) {
  const condition = () => Object.fromEntries(several(1, 2, () => [pick(BITS), maybe()]));
  const conditions = () => pick([undefined, condition(), several(1, 3, condition)]);
  const duration = (most) => (maybe(0.3) ? undefined : `${whole(0, most) * unit}ms`);
  const unless = maybe() ? conditions() : undefined;
  return { name: 'r', when: conditions(), unless, expect: condition(), within: duration(8), after: duration(20) };
}

export const compiled = (rule) => compileRule(bitsProject, rule);

/** The values in each millisecond. */
export function randomTimeline({ maybe }: Chance, length: number, flips: number) {
  let now = Object.fromEntries(BITS.map((address) => [address, Number(maybe())]));
  return Array.from({ length }, () => {
    return (now = Object.fromEntries(BITS.map((address) => [address, now[address] ^ Number(maybe(flips))])));
  });
}

export function isBrokenAt(rule, timeline, time: number) {
  const [within, after] = [rule.within, rule.after].map((given) => parseInt(given ?? '0'));
  if (time < after || time < within) return false;
  const holds = (condition, values) => Object.entries(condition).every(([at, on]) => values[at] === Number(on));
  const lately = timeline.slice(time - within, time + 1);
  return (
    [rule.when ?? {}].flat().some((condition) => lately.every((values) => holds(condition, values))) &&
    ![rule.unless ?? []].flat().some((condition) => lately.some((values) => holds(condition, values))) &&
    !holds(rule.expect, timeline[time])
  );
}

/** The first millisecond of each stretch in which it is broken. */
export function breachTimes(rule, timeline) {
  const broken = timeline.map((_, time) => isBrokenAt(rule, timeline, time));
  return [...broken.keys()].filter((time) => broken[time] && !broken[time - 1]);
}
