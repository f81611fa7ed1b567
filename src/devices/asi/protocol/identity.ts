import { freeze } from 'immer';
import { Refused } from '../../../core/link-errors';
import type { Channel, Identity } from '../../../core/protocol';
import { CODES, titleOf, type Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { Memory } from '../sim/memory';
import { MODELS } from '../model/models';
import { sameLayout } from '../definitions/definition';
import { asicRows } from '../objects/system/rows';
import { configure, keepAllocation, keepInstance, programOf } from '../model/settings';
import { misfitOf, twinOf } from './attributes';
import { must, type Remote } from './remote';

const SYSTEM = { size: 2, object: 1, index: 0 };

export function readModelNumber(channel: Channel, remote: Remote): Promise<number | null> {
  return remote.attribute(channel, SYSTEM, asicRows.modelNumber.attribute);
}

/** The firmware and the description are left out: the manual does not say where a unit keeps them. */
export async function identify(channel: Channel<AsiController>, remote: Remote): Promise<Identity> {
  const number = await readModelNumber(channel, remote);
  if (number === null) throw new Refused('It has no System object');
  remote.forget();
  await remote.survey(channel);
  const countOf = (code: Code): number => remote.allocation.get(code)?.count ?? 0;
  const counts = CODES.filter(countOf).map((code) => `${code} ${countOf(code)}`);
  const model = MODELS.find((known) => known.number === number)?.id ?? (await modelByLayout(channel, remote));
  return { model, address: channel.unit, layout: counts.join(', ') };
}

/** How many instances of an object the unit had when it was identified. */
export function countIn({ layout = '' }: Identity, code: Code): number {
  return Number(new RegExp(`${code} (\\d+)`).exec(layout)?.[1] ?? 0);
}

/** The model number is a setting that anyone can blank. Failing it, the objects' sizes tell the models apart. */
async function modelByLayout(channel: Channel<AsiController>, remote: Remote): Promise<string> {
  const { attributes } = await remote.allocated(channel, 'SYS');
  const { count: inputs } = await remote.allocated(channel, 'INP');
  const fits = (id: string): boolean => {
    const memory = new Memory({ id: '', model: id });
    const { model } = memory.platform;
    const most = memory.object('SYS').attributesIn?.(memory.platform) ?? memory.object('SYS').layout.attributes;
    return (
      (model.inputs === 0) === (inputs === 0) &&
      inputs <= model.inputs &&
      attributes <= most &&
      attributes > 26 === most > 26
    );
  };
  const candidates = MODELS.filter(({ id }) => fits(id));
  const exact = candidates.filter((model) => model.inputs === inputs);
  const likely = (exact.length > 0 ? exact : candidates).map(({ id }) => id);
  return likely.find((id) => id === channel.controller.model) ?? likely[0] ?? 'An unknown model';
}

/** A blank controller with the unit's allocation, and with the project's names and notes. */
export async function layoutOf(channel: Channel<AsiController>, remote: Remote): Promise<AsiController> {
  const { objects: _objects, allocation: _allocation, layouts: _layouts, ...own } = channel.controller;
  const controller: AsiController = structuredClone(own);
  const memory = new Memory(controller);
  await remote.survey(channel);
  remote.uploads.set(channel, new Map());
  for (const code of CODES.slice(1)) {
    const { count, isSound, ...layout } = await remote.allocated(channel, code);
    const object = memory.object(code);
    memory.setCount(code, count);
    if (count === 0) continue;
    if (!isSound) throw new Refused(`The unit's allocation for ${titleOf(code)} is not valid`);
    const misfit = object.fidelity === 'documented' && misfitOf(object, layout);
    if (misfit) throw new Refused(misfit);
    // A simulated unit has our own layouts, unless it was itself made from an upload.
    const isOurs = remote.isSimulator && !object.definition && sameLayout(layout, object.layout);
    if (object.fidelity !== 'documented' && !isOurs) (controller.layouts ??= {})[code] = layout;
  }
  keepAllocation(controller, memory);
  if (remote.isSimulator) await readGuessed(channel, remote, controller);
  for (const { name, address, object, index } of programOf(channel.controller).all())
    if (name && index < memory.count(object.code)) configure(controller, `${address}.name`, name);
  configure(controller, 'SYS-00.modelNumber', (await readModelNumber(channel, remote)) ?? 0);
  return freeze(controller, true);
}

/** The settings of stand-ins are listed only where they are set, so they must be fetched before they can be listed. */
async function readGuessed(channel: Channel, remote: Remote, controller: AsiController): Promise<void> {
  for (const instance of new Memory(controller).all()) {
    const { fidelity, code, layout, number } = instance.object;
    if (fidelity === 'documented' || controller.layouts?.[code]) continue;
    const stored = Array.from({ length: layout.attributes - layout.dynamic }, (_, place) => layout.dynamic + place);
    const found = await remote.fetch(channel, { size: layout.size, object: number, index: instance.index }, stored);
    found.forEach(must);
    keepInstance(controller, twinOf(instance, remote, found));
  }
}
