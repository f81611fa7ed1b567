// The numbers that the project holds for a controller's points, in scenarios, rules, limits and checkout rows.
import { splitAddress, type Address } from '../core/address';
import type { Controller } from '../core/controller';
import type { JsonPath } from '../core/finding';
import type { Format, NumberFormat } from '../core/format';
import { keepMeaning, sameWorth, type KeepOptions, type Meaning, type Outcome, type Quantity } from '../core/meaning';
import { familyOf } from '../devices/families';
import { changeAt, inRule } from './addresses';
import { pointIn, requireMember } from './points';
import type { Project, Scenario } from './project';
import { applySetup } from './setup';

/** Makes them follow an edit of that controller, from `before` to `after`. */
export function followPoints(before: Project, after: Project, id: string, options: KeepOptions = {}): Outcome<Project> {
  const [was, now] = [requireMember(before, id), requireMember(after, id)];
  if (!changesWorth(was, now)) return { result: after, consequences: [] };
  const points = new Map<string, string>();
  const meaning: Meaning<Project> = {
    quantities: (project) =>
      heldFor(project, id).map(({ path, point, ...quantity }) => {
        const key = JSON.stringify([id, ...path]);
        points.set(key, point);
        return { key, ...quantity };
      }),
    store: (draft, key, raw) => changeAt(draft, (JSON.parse(key) as JsonPath).slice(1), () => raw),
    whyCountsStay: (_before, _after, key) => familyOf(now).meaning?.whyCountsStay?.(was, now, points.get(key)!),
  };
  return keepMeaning(meaning, before, after, options);
}

/** Most edits do not, and then no scenario needs to be set up and looked through. */
function changesWorth(was: Controller, now: Controller): boolean {
  const family = familyOf(now);
  const formatsOf = (controller: Controller): Map<string, Format> =>
    new Map([
      ...family.points(controller).map(({ address, format }) => [address, format] as const),
      ...(family.meaning?.quantities(controller) ?? []).map(({ key, format }) => [key, format] as const),
    ]);
  const earlier = formatsOf(was);
  return [...formatsOf(now)].some(([address, format]) => {
    const old = earlier.get(address);
    return old?.kind === 'number' && format.kind === 'number' && !sameWorth(old, format);
  });
}

interface Held extends Omit<Quantity, 'key'> {
  path: JsonPath;
  /** The point whose units it is in. */
  point: string;
}

/**
 * How a number is given: as counts of the point or of its offset; or in engineering units, as a terminal's reading, the
 * point's own value, or a distance between two values.
 */
type Given = 'counts' | 'offset' | 'reading' | 'value' | 'distance';

function heldFor(project: Project, id: string): Held[] {
  const isOwn = (address: Address): boolean => splitAddress(address).controller === id;
  const own = <V>(record: Record<Address, V> = {}): [Address, V][] =>
    Object.entries(record).filter(([at]) => isOwn(at));
  const member = requireMember(project, id);

  const checkout = own(project.checkout).flatMap(([address, entry]) =>
    (['measured', 'shown', 'offset'] as const).flatMap((field) =>
      held(
        member,
        address,
        entry[field],
        field === 'offset' ? field : 'reading',
        ['checkout', address, field],
        `Checkout, ${field}`,
      ),
    ),
  );
  const limits = own(project.limits).flatMap(([address, limit]) =>
    (['low', 'high', 'deadband'] as const).flatMap((field) => {
      const given = field === 'deadband' ? 'distance' : 'value';
      return held(member, address, limit[field], given, ['limits', address, field], `Limits, ${field}`);
    }),
  );
  const rules = (project.rules ?? []).flatMap((rule, index) =>
    inRule(rule)
      .filter(({ address }) => isOwn(address))
      .flatMap(({ address, path, holder }) => {
        const value = path.reduce<unknown>((within, key) => (within as Record<string, unknown>)[key], rule);
        return endsOf(value, ['rules', index, ...path]).flatMap(([end, place]) =>
          held(member, address, end, 'counts', place, holder),
        );
      }),
  );
  const inScenario = (scenario: Scenario, index: number): Held[] => {
    // What a number means may rest on the scenario's own setup.
    const setUp = own(scenario.setup).length > 0 ? requireMember(applySetup(project, scenario).project, id) : member;
    const inRecord = (
      record: Record<Address, unknown> | undefined,
      given: Given,
      path: JsonPath,
      where: string,
    ): Held[] =>
      own(record).flatMap(([address, value]) =>
        endsOf(value, ['scenarios', index, ...path, address]).flatMap(([end, place]) =>
          held(setUp, address, end, given, place, `Scenario "${scenario.name}", ${where}`),
        ),
      );
    return [
      ...inRecord(scenario.setup, 'counts', ['setup'], 'setup'),
      ...scenario.steps.flatMap((step, at) =>
        (['set', 'force', 'expect', 'drive'] as const).flatMap((kind) =>
          inRecord(step[kind], kind === 'drive' ? 'reading' : 'counts', ['steps', at, kind], `step ${at + 1}`),
        ),
      ),
    ];
  };
  return [...checkout, ...limits, ...rules, ...(project.scenarios ?? []).flatMap(inScenario)];
}

/** A range has two. */
function endsOf(value: unknown, path: JsonPath): [unknown, JsonPath][] {
  return Array.isArray(value) ? value.map((end, which) => [end, [...path, which]]) : [[value, path]];
}

function held(
  member: Controller,
  address: Address,
  raw: unknown,
  given: Given,
  path: JsonPath,
  holder: string,
): Held[] {
  const named = pointIn(member, splitAddress(address).point);
  const shownBy = given === 'reading' || given === 'offset' ? named?.terminal?.[given] : undefined;
  const point = shownBy ? pointIn(member, shownBy) : named;
  if (typeof raw !== 'number' || point?.format.kind !== 'number') return [];
  const { units, min = NaN, max } = point.format;
  // "8 or more" is a range that ends where the word does, whatever a count is worth.
  if (typeof path.at(-1) === 'number' && max === min + 0xffff && (raw === min || raw === max)) return [];
  const difference = given === 'distance' || point.format.difference;
  const isCount = given === 'counts' || given === 'offset';
  const format: NumberFormat = isCount ? point.format : { kind: 'number', real: true, units, difference };
  return [{ name: `${holder} · ${point.name}`, raw, format, path, point: point.address }];
}
