import { produce } from 'immer';
import type { PointAddress } from '../../core/address';
import type { Controller, LinkSettings } from '../../core/controller';
import { InputError } from '../../core/errors';
import { formatValue, formatWithUnits } from '../../core/format';
import { sameValue } from '../../core/point';
import type { Value } from '../../core/value';
import { familyOf, plantFamily } from '../../devices/families';
import { placeAt, singular, type Trail } from '../place';
import { findMember, membersOf, type Project } from '../project';
import { memberSchema, projectSchema } from '../schema';
import { isObject, tidy } from '../shape';
import { pairLists } from './pair-lists';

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

type Unnamed = Pick<Difference, 'left' | 'right'> & { trail: Trail };

const LINK_NAMES: Record<keyof LinkSettings, string> = {
  via: 'host or port',
  dial: 'number to dial',
  modemInit: 'modem init string',
  baud: 'baud rate',
  framing: 'framing',
  unit: 'address',
  ascii: 'Modbus ASCII',
  echo: 'adapter echoes',
  timeout: 'time-out',
  gap: 'gap',
  retries: 'retries',
};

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
    if (!point || sameValue(point, leftValue ?? point.initial, rightValue ?? point.initial)) return [];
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
export function compareProjects(left: Project, right: Project, onProgress?: (fraction: number) => void): Difference[] {
  const ids = new Set([...membersOf(left), ...membersOf(right)].map(({ id }) => id));
  const members = [...ids].flatMap((id, index) => {
    onProgress?.(index / ids.size);
    return compareMembers(id, findMember(left, id), findMember(right, id));
  });
  return [
    ...members,
    ...compareJson(restOf(left), restOf(right), []).map(({ trail, ...sides }) => ({
      name: placeAt(trail),
      ...sides,
    })),
  ];
}

export function compareMembers(controller: string, left?: Controller, right?: Controller): Difference[] {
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
    const link = { ...familyOf(side).protocol?.defaults(levelled), ...levelled.link };
    return tidy(memberSchema(familyOf(side)), { ...levelled, link, uid: undefined });
  };
  return [
    ...settings,
    ...compareJson(level(left), level(right), []).map(({ trail, ...sides }) => ({
      controller,
      name: nameAt(right, trail) ?? nameAt(left, trail) ?? placeAt(trail),
      ...sides,
      ...describeItem(right, trail, sides),
    })),
  ];
}

/** An item that only one side has, in its family's words. */
function describeItem(controller: Controller, trail: Trail, sides: Omit<Unnamed, 'trail'>): Omit<Unnamed, 'trail'> {
  const [list, item] = trail;
  if (trail.length !== 2 || (sides.left && sides.right)) return {};
  const text = familyOf(controller).describeItem?.(String(list!.key), item!.value);
  return text ? { [sides.left ? 'left' : 'right']: text } : {};
}

/** A place within a controller as people know it: a source's line, a block's field, a program's segment, a point's note. */
function nameAt(controller: Controller, trail: Trail): string | undefined {
  const family = familyOf(controller);
  const path = trail.map(({ key }) => key);
  const [field, key] = [path[0], path.at(-1)];
  if (path.length < 2) return undefined;
  if (field === 'link') return `Connection, ${LINK_NAMES[key as keyof LinkSettings] ?? key}`;
  if (family.source && path.length === 2 && typeof key === 'number') return `${field}, line ${key + 1}`;

  const blocks = family.blocks(controller);
  const block = blocks.find(({ place }) => place === path.slice(1, 3).join('/'));
  if (block && path.length > 3) return `${titleOf(block.name, block.address)}, ${placeAt(trail.slice(3))}`;

  const item = trail[1]?.value;
  if (typeof path[1] === 'number' && isObject(item) && (item.number ?? item.name) !== undefined) {
    // "program 1 (Cure), segment 3, time", "point kw, scale"
    const name = item.number !== undefined && typeof item.name === 'string' ? ` (${item.name})` : '';
    const title = `${singular(field)} ${item.number ?? item.name}${name}`;
    const within = path.slice(2).flatMap((step, at, steps) => {
      if (typeof steps[at + 1] === 'number') return [];
      if (typeof step !== 'number') return step;
      const part = trail[at + 2]?.value;
      return `${singular(steps[at - 1])} ${isObject(part) && typeof part.name === 'string' ? part.name : step}`;
    });
    return [title, ...within].join(', ');
  }

  if (typeof key !== 'string') return undefined;
  const keyed = blocks.find(({ address }) => address === key) ?? family.point(controller, key);
  return keyed && `${titleOf(keyed.name, key)}, ${path.length === 2 ? singular(field) : placeAt(trail.slice(0, -1))}`;
}

function titleOf(name: string, address: string): string {
  return name.includes(address) ? name : `${name} (${address})`;
}

function restOf(project: Project): unknown {
  const bookkeeping = { uid: undefined, renumbered: undefined, disconnected: undefined };
  return tidy(projectSchema, { ...project, ...bookkeeping, controllers: [], plants: [] });
}

function compareJson(left: unknown, right: unknown, trail: Trail): Unnamed[] {
  if (JSON.stringify(left) === JSON.stringify(right)) return [];
  // What one side lacks is listed part by part, unless it is a whole item of a list.
  const whole = typeof trail.at(-1)?.key === 'number';
  const emptyLike = (other: unknown): unknown =>
    Array.isArray(other) ? [] : isObject(other) && !whole ? {} : undefined;
  const [a, b] = [left ?? emptyLike(right), right ?? emptyLike(left)];
  if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b, trail);
  if (!isObject(a) || !isObject(b)) return [{ trail, left: brief(a), right: brief(b) }];
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((key) =>
    compareJson(a[key], b[key], [...trail, { key, value: b[key] ?? a[key] }]),
  );
}

/** An item that has a number or a name goes by it, and any other by all that it holds. */
function compareLists(left: unknown[], right: unknown[], trail: Trail): Unnamed[] {
  const keyOf = (item: unknown): string =>
    JSON.stringify((isObject(item) ? (item.number ?? item.name) : undefined) ?? item);
  return pairLists(left.map(keyOf), right.map(keyOf)).flatMap(([at, other]) => {
    const [a, b] = [left[at ?? -1], right[other ?? -1]];
    return compareJson(a, b, [...trail, { key: other ?? at!, value: b ?? a }]);
  });
}

/** `setpoint 100, time 30` */
function spelledOut(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const within = (held: unknown): string => {
    if (typeof held === 'string') return `"${held}"`;
    if (!Array.isArray(held)) return isObject(held) ? `(${spelledOut(held)})` : String(held);
    const isNamed = held.length > 0 && held.every((item) => isObject(item) && typeof item.name === 'string');
    return isNamed ? held.map(({ name }) => name).join('; ') : `(${spelledOut(held)})`;
  };
  const parts = Array.isArray(value)
    ? value.map(within)
    : Object.entries(value).map(([key, held]) => `${key} ${within(held)}`);
  return parts.join(', ') || 'empty';
}

function brief(value: unknown): string | undefined {
  const text = value === undefined ? undefined : spelledOut(value);
  return text && text.length > 200 ? `${text.slice(0, 200)}… (${text.length} characters)` : text;
}
