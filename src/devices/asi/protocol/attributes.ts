import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { locate, NAME, parseTerminal, type Location } from '../model/address';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { Memory } from '../sim/memory';
import type { Row } from '../model/row';
import { programOf } from '../model/settings';
import type { Block, Remote } from './remote';
import { simulatorCodes } from './simulator';

/** Where a point is in a real unit. Throws a `Refused` for one that exists only here. */
export function locateInUnit(controller: AsiController, point: PointAddress, remote: Remote): Location {
  const memory = programOf(controller);
  try {
    if (parseTerminal(memory.platform, point)) throw new Refused('A unit reports its objects, and not its terminals');
    const location = locate(memory, point);
    const { row, instance } = location;
    const { fidelity, layout, properties, title } = instance.object;
    if (row === NAME || row.attribute >= layout.attributes) throw new Refused('A unit does not hold this');
    if (fidelity === 'stand-in' && properties.includes(row) && !remote.isSimulator)
      throw new Refused(
        `${title} is a stand-in with a guessed layout. Upload the unit to work with its raw attributes.`,
      );
    return location;
  } catch (error) {
    throw error instanceof InputError ? new Refused(error.message) : error;
  }
}

/** The attributes that a row touches. */
export function attributesOf({ object: { layout } }: Instance, { at, bytes }: Row): number[] {
  const [first, last] = [at, at + bytes - 1].map((offset) => Math.floor(offset / layout.size)) as [number, number];
  return Array.from({ length: last - first + 1 }, (_, place) => first + place);
}

/** How requests name an instance, and where its RAM ends. An undocumented object's come from the unit itself. */
export async function blockOf(
  channel: Channel,
  remote: Remote,
  { object, index }: Instance,
): Promise<Block & { dynamic: number }> {
  const { size, dynamic, count } =
    object.fidelity === 'documented' ? { ...object.layout, count: 1 } : await remote.allocated(channel, object.code);
  if (count > 0 && size !== object.layout.size)
    throw new Refused(`In the unit, ${object.title} is made of ${size === 1 ? 'bytes' : 'words'}: upload it first`);
  return { size, dynamic, object: object.number, index };
}

export function selectCodes(controller: AsiController, remote: Remote): Record<string, number> {
  return remote.isSimulator ? simulatorCodes(controller.selectCodes) : { ...controller.selectCodes };
}

/** A blank twin of an instance that holds just these attributes, to decode them or to change them. */
export function twinOf(
  { memory, object, index }: Instance,
  remote: Remote,
  values: ReadonlyMap<number, unknown>,
): Instance {
  const { id, model, firmware, layouts } = memory.controller;
  const twins = new Memory({ id, model, firmware, layouts, selectCodes: selectCodes(memory.controller, remote) });
  twins.setCount(object.code, index + 1);
  const twin = twins.instance(object.code, index)!;
  for (const [attribute, value] of values) {
    if (typeof value !== 'number') continue;
    if (object.layout.size === 1) twins.view.setUint8(twin.base + attribute, value);
    else twins.view.setUint16(twin.base + 2 * attribute, value, true);
  }
  return twin;
}

export function attributeIn({ memory, base, object }: Instance, attribute: number): number {
  return object.layout.size === 1
    ? memory.view.getUint8(base + attribute)
    : memory.view.getUint16(base + 2 * attribute, true);
}
