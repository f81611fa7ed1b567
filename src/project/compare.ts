import { diffArrays } from 'diff';
import { produce } from 'immer';
import type { PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { InputError } from '../core/errors';
import type { JsonPath } from '../core/finding';
import { formatValue, formatWithUnits } from '../core/format';
import type { Value } from '../core/value';
import { familyOf, plantFamily } from '../devices/families';
import { formatPath } from './json';
import { findMember, membersOf, type Project } from './project';
import { memberSchema, projectSchema } from './schema';
import { isObject, tidy } from './shape';

export interface Difference {
  /** The controller or plant, if it is within one. */
  controller?: string;
  /** The setting, if it is one. */
  point?: PointAddress;
  name: string;
  /** For people, in engineering units. Absent on the side that does not have it. */
  left?: string;
  right?: string;
}

export interface SettingDifference extends Difference {
  point: PointAddress;
  leftValue?: Value;
  rightValue?: Value;
}

type Unnamed = Pick<Difference, 'left' | 'right'> & { path: JsonPath };

/** The settings that differ between two controllers of one family. */
export function compareSettings(left: Controller, right: Controller): SettingDifference[] {
  const family = familyOf(left);
  const sideOf = (controller: Controller) => {
    const settings = new Set(family.settings(controller));
    return {
      controller,
      settings,
      value: (at: PointAddress) => (settings.has(at) ? family.setting(controller, at) : undefined),
    };
  };
  const [a, b] = [sideOf(left), sideOf(right)];
  return [...new Set([...a.settings, ...b.settings])].flatMap((address) => {
    const [leftValue, rightValue] = [a.value(address), b.value(address)];
    if (leftValue === rightValue) return [];
    const point = family.point(rightValue === undefined ? left : right, address);
    // Where one side lacks a whole block, its defaults say nothing.
    if (!point || (leftValue ?? point.initial) === (rightValue ?? point.initial)) return [];
    const shown = ({ controller }: typeof a, value: Value | undefined): string | undefined => {
      if (value === undefined) return undefined;
      const { format } = family.point(controller, address) ?? point;
      return point.secret ? '(hidden)' : (format.kind === 'number' ? formatWithUnits : formatValue)(value, format);
    };
    let texts = [shown(a, leftValue), shown(b, rightValue)];
    if (texts[0] === texts[1] && !point.secret)
      texts = [`${texts[0]} (raw ${leftValue})`, `${texts[1]} (raw ${rightValue})`];
    return [
      { controller: left.id, point: address, name: point.name, left: texts[0], right: texts[1], leftValue, rightValue },
    ];
  });
}

/** Everything that differs: settings by name, and the rest by its place in the file. */
export function compareProjects(left: Project, right: Project): Difference[] {
  const ids = new Set([...membersOf(left), ...membersOf(right)].map(({ id }) => id));
  const members = [...ids].flatMap((id) => compareMembers(id, findMember(left, id), findMember(right, id)));
  return [
    ...members,
    ...compareJson(restOf(left), restOf(right), []).map(({ path, ...sides }) => ({ name: formatPath(path), ...sides })),
  ];
}

function compareMembers(controller: string, left?: Controller, right?: Controller): Difference[] {
  if (left === right) return [];
  if (
    !left ||
    !right ||
    familyOf(left) !== familyOf(right) ||
    (left.model !== right.model && familyOf(left) === plantFamily)
  )
    return [{ controller, name: 'Model', left: left?.model, right: right?.model }];
  const settings = compareSettings(left, right);
  // With the settings made equal, what still differs is what no setting covers: names, notes, a source.
  const level = (side: Controller): unknown => {
    const levelled = produce(side, (draft) => {
      for (const { point, leftValue, rightValue } of settings)
        try {
          const value = rightValue ?? leftValue;
          if (value !== undefined) familyOf(side).configure(draft, point, value);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
    });
    return tidy(memberSchema(familyOf(side)), levelled);
  };
  return [
    ...settings,
    ...compareJson(level(left), level(right), []).map(({ path, ...sides }) => ({
      controller,
      name: nameAt(right, path),
      ...sides,
    })),
  ];
}

/** A place within a controller: a source's line by its number, and a field that is keyed by a point with its name. */
function nameAt(controller: Controller, path: JsonPath): string {
  const family = familyOf(controller);
  const key = path.at(-1);
  if (family.source && path.length === 2 && typeof key === 'number') return `${path[0]}, line ${key + 1}`;
  const point = path.length > 1 && typeof key === 'string' ? family.point(controller, key) : undefined;
  return point ? `${point.name} (${formatPath(path)})` : formatPath(path);
}

function restOf(project: Project): unknown {
  return tidy(projectSchema, { ...project, controllers: [], plants: [] });
}

function compareJson(left: unknown, right: unknown, path: JsonPath): Unnamed[] {
  if (JSON.stringify(left) === JSON.stringify(right)) return [];
  const [a, b] = [left ?? (Array.isArray(right) ? [] : left), right ?? (Array.isArray(left) ? [] : right)];
  if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b, path);
  if (!isObject(a) || !isObject(b)) return [{ path, left: brief(a), right: brief(b) }];
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((key) =>
    compareJson(a[key], b[key], [...path, key]),
  );
}

/** Items that were added or removed stand alone, so that one new line does not shift all those after it. */
function compareLists(left: unknown[], right: unknown[], path: JsonPath): Unnamed[] {
  const differences: Unnamed[] = [];
  let [at, other] = [0, 0];
  const runs = diffArrays(
    ...([left, right].map((list) => list.map((item) => JSON.stringify(item))) as [string[], string[]]),
  );
  for (const [index, { added, removed, count }] of runs.entries()) {
    if (removed && runs[index + 1]?.added) continue;
    const gone = removed ? count : added && runs[index - 1]?.removed ? (runs[index - 1]?.count ?? 0) : 0;
    const come = added ? count : 0;
    for (let item = 0; item < Math.max(gone, come); item++) {
      const [a, b] = [item < gone ? left[at + item] : undefined, item < come ? right[other + item] : undefined];
      differences.push(...compareJson(a, b, [...path, item < come ? other + item : at + item]));
    }
    at += added || removed ? gone : count;
    other += added || removed ? come : count;
  }
  return differences;
}

function brief(value: unknown): string | undefined {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text && text.length > 200 ? `${text.slice(0, 200)}… (${text.length} characters)` : text;
}
