// A place in a file, in words: `controller "ahu", link, baud`.
import type { JsonPath } from '../core/finding';
import { isObject } from './shape';

/** The way down to a place: each key, and what it holds. */
export type Trail = readonly { key: JsonPath[number]; value: unknown }[];

export function placeIn(file: unknown, path: JsonPath): string {
  let value = file;
  return placeAt(path.map((key) => ({ key, value: (value = (value as Record<string, unknown> | null)?.[key]) })));
}

/** An item of a list goes by its id, number or name, or else is counted from 1. */
export function placeAt(trail: Trail): string {
  const parts = trail.flatMap(({ key, value }, at) => {
    if (typeof key === 'string') return typeof trail[at + 1]?.key === 'number' ? [] : key;
    const list = trail[at - 1]?.key;
    const own = isObject(value) ? (value.id ?? value.number ?? value.name) : undefined;
    const title = typeof own === 'string' && own ? `"${own.slice(0, 60)}"` : typeof own === 'number' ? own : key + 1;
    return `${typeof list === 'string' ? singular(list) : 'item'} ${title}`;
  });
  return parts.join(', ');
}

export function singular(list: unknown): string {
  return String(list).replace(/ies$/, 'y').replace(/s$/, '');
}
