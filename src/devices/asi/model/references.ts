import type { Remap } from '../../../core/family';
import { memoize } from '../../../core/memoize';
import type { Reference } from '../../../core/point';
import type { GivenValue } from '../../../core/value';
import { blockAddress, CODES, isCode } from './catalog';
import type { AsiController } from './controller';
import { formatHandle, selectFor } from './handle';
import type { Instance } from './instance';
import { Memory } from '../sim/memory';
import type { Row } from './row';
import { find, keepInstance, programOf } from './settings';
import { storedRows } from './stored';

/** The handles that the instance reads with its present settings, set or not. */
export function handleRows(instance: Instance): Row[] {
  return instance.object.properties.filter((row) => row.kind === 'handle' && instance.applies(row));
}

export const localReferences = memoize((controller: AsiController): Reference[] =>
  programOf(controller)
    .all()
    .filter(({ used }) => used)
    .flatMap(referencesOf),
);

/** What an instance reads: by its handles, and by the settings that hold another instance's index. */
export function referencesOf(instance: Instance): Reference[] {
  return instance.object.properties.flatMap((row) => {
    if ((row.kind !== 'handle' && !row.indexOf) || !instance.applies(row)) return [];
    const reader = instance.addressOf(row);
    if (row.indexOf) return [{ reader, source: blockAddress(row.indexOf, instance.get(row)) }];
    const handle = instance.handle(row);
    if (!handle || 'constant' in handle) return [];
    return [{ reader, source: instance.target(row)?.address ?? formatHandle(handle) }];
  });
}

/** Passes the address of each block that is pointed at, such as `LOG-03`, through `rewrite`. */
export function remap(draft: AsiController, rewrite: Remap): void {
  for (const instance of new Memory(draft).all().filter(({ used }) => used)) {
    remapInstance(instance, rewrite);
    if (instance.object.code !== 'ALO') keepInstance(draft, instance);
  }
}

export function remapInstance(instance: Instance, rewrite: Remap): void {
  const moved = (object: number, index: number): { object: number; index: number } => {
    const [code = '', to] = CODES[object] ? rewrite(blockAddress(CODES[object], index)).split('-') : [];
    return isCode(code) ? { object: CODES.indexOf(code), index: Number(to) } : { object, index };
  };
  for (const row of storedRows(instance)) {
    const handle = row.kind === 'handle' ? instance.handle(row) : undefined;
    if (handle && 'object' in handle) instance.setHandle(row, { ...handle, ...moved(handle.object, handle.index) });
    if (row.indexOf && instance.applies(row))
      instance.write(row, moved(CODES.indexOf(row.indexOf), instance.get(row)).index);
  }
}

/** A handle's text, as a scenario holds it. Any other value stays as it is. */
export function remapValue(
  _controller: AsiController,
  _address: string,
  value: GivenValue,
  rewrite: Remap,
): GivenValue {
  return /^\w{3}-\d+-\d+-\w+$/.test(String(value)) ? rewrite(String(value)) : value;
}

/** The text of a handle to a point, with the select that takes just that point. Nothing if no select does. */
export function handleTo(controller: AsiController, address: string): string | undefined {
  const location = find(controller, address);
  if (!location) return undefined;
  const { instance, row } = location;
  const select = selectFor(instance.object.layout, row);
  const { number: object } = instance.object;
  return select && formatHandle({ object, index: instance.index, attribute: row.attribute, select });
}
