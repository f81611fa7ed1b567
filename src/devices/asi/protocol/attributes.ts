import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { Refused } from '../../../core/link-errors';
import type { Channel } from '../../../core/protocol';
import { locate, NAME, parseTerminal, TERMINAL_OBJECTS, type Location } from '../model/address';
import { twoDigits } from '../model/catalog';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { Memory } from '../sim/memory';
import { describeLayout, sameLayout } from '../definitions/definition';
import { isGuessed, type AsiObject } from '../model/object';
import { unknownPlace } from './obstacles';
import type { Layout, Row } from '../model/row';
import { programOf } from '../model/settings';
import type { Block, Remote } from './remote';
import { simulatorCodes } from './simulator';

/** Where a point is in a real unit. Throws a `Refused` for one that exists only here. */
export function locateInUnit(
  controller: AsiController,
  point: PointAddress,
  remote: Pick<Remote, 'isSimulator'>,
): Location {
  const memory = programOf(controller);
  try {
    const terminal = parseTerminal(memory.platform, point);
    if (terminal) {
      const object = `${TERMINAL_OBJECTS[terminal.kind]}-${twoDigits(terminal.index)}`;
      throw new Refused(`A unit does not report its terminals: read ${object} instead`);
    }
    const location = locate(memory, point);
    const { row, instance } = location;
    const { object } = instance;
    if (row === NAME || row.attribute >= object.layout.attributes) throw new Refused('A unit does not hold this');
    if (isGuessed(object, row) && (object.definition || !remote.isSimulator))
      throw new Refused(unknownPlace(object, row.label).reason);
    return location;
  } catch (error) {
    throw error instanceof InputError ? new Refused(error.message) : error;
  }
}

export function isInRealUnit(controller: AsiController, point: PointAddress): boolean {
  try {
    return !!locateInUnit(controller, point, { isSimulator: false });
  } catch (error) {
    if (error instanceof Refused) return false;
    throw error;
  }
}

/** The attributes that a row touches. */
export function attributesOf({ object: { layout } }: Instance, { at, bytes }: Row): number[] {
  const [first, last] = [at, at + bytes - 1].map((offset) => Math.floor(offset / layout.size)) as [number, number];
  return Array.from({ length: last - first + 1 }, (_, place) => first + place);
}

/** How requests name an instance, and where its RAM ends. Of an object that is not built in, the unit's allocation tells. */
export async function blockOf(
  channel: Channel,
  remote: Remote,
  { object, index }: Instance,
): Promise<Block & { dynamic: number }> {
  const its = object.fidelity === 'documented' ? undefined : await remote.allocated(channel, object.code);
  const misfit = its && its.count > 0 && misfitOf(object, its);
  if (misfit) throw new Refused(misfit);
  const { size, dynamic } = its ?? object.layout;
  return { size, dynamic, object: object.number, index };
}

/** Why an object cannot be read or written in a unit that gives it these sizes, if it cannot. */
export function misfitOf({ fidelity, definition, layout, title }: AsiObject, its: Layout): string | undefined {
  const differs = `The unit's ${title} object has ${describeLayout(its)}`;
  if (definition)
    return sameLayout(definition, its)
      ? undefined
      : `${differs}, where its definition has ${describeLayout(definition)}. Correct the definition.`;
  if (fidelity !== 'documented')
    return its.size === layout.size
      ? undefined
      : `In the unit, ${title} is made of ${its.size === 1 ? 'bytes' : 'words'}: upload it first`;
  // Earlier firmware has fewer attributes. Anything else would be decoded wrongly, or not backed up whole.
  const isKnown = its.size === layout.size && its.dynamic === layout.dynamic && its.attributes <= layout.attributes;
  return isKnown ? undefined : `${differs}, where the manual has ${describeLayout(layout)}`;
}

/** The Index Enable that a unit has, if the object has one. */
export function enableRowOf(object: AsiObject): Row | undefined {
  const { enabled } = object.rows;
  return enabled && object.definition && isGuessed(object, enabled) ? undefined : enabled;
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
  const { objects: _objects, ...blank } = memory.controller;
  const twins = new Memory({ ...blank, selectCodes: selectCodes(memory.controller, remote) });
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
