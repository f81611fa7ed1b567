import { produce } from 'immer';
import type { Assignment } from '../../../core/protocol';
import { sameLayout } from '../definitions/definition';
import { suspectedHandles } from '../definitions/suspects';
import { CODES, titleOf, type Code } from '../model/catalog';
import type { AsiController, StoredInstance } from '../model/controller';
import type { Instance } from '../model/instance';
import { localReferences } from '../model/references';
import type { Layout } from '../model/row';
import { configure, find, programOf, setting, settings } from '../model/settings';
import { isBuiltIn } from '../objects/list';
import { obstaclesOf } from './obstacles';
import type { Remote } from './remote';
import { BAUD_RATES } from './stages';

/** A program, completed from the unit that it is going into. */
export interface Fitted {
  controller: AsiController;
  /** In words, what stays as the unit has it. */
  kept: string[];
}

/** They hold a site's holidays and a unit's description, so one that the project leaves blank is not blanked. */
const SITE_DATA: readonly Code[] = ['CLK', 'UTL'];

/** What the project says nothing of stays as the unit has it, even where a new allocation wipes the unit on the way. */
export function fit(target: AsiController, unit: AsiController, remote: Remote): Fitted {
  const kept: string[] = [];
  const canGo = !remote.isSimulator && obstaclesOf(target).length === 0;
  const controller = produce(target, (draft) => {
    for (const point of BAUD_RATES.map((key) => `SYS-00.${key}`))
      if (setting(target, point) === 0 && setting(unit, point)) configure(draft, point, setting(unit, point)!);
    for (const code of canGo ? CODES : []) {
      const its = remote.allocation.get(code);
      if (!its?.isSound || !canFit(target, code, its)) continue;
      (draft.layouts ??= {})[code] = { size: its.size, dynamic: its.dynamic, attributes: its.attributes };
      const taken = programOf(target)
        .instances(code)
        .flatMap((instance) => takeFromUnit(draft, instance, unit));
      if (taken.length > 0) kept.push(...describeKept(code, taken, unit));
    }
  });
  return { controller, kept };
}

function canFit(target: AsiController, code: Code, its: Layout): boolean {
  const memory = programOf(target);
  if (isBuiltIn(code) || target.layouts?.[code] || memory.count(code) === 0) return false;
  const { definition, fidelity, layout } = memory.object(code);
  if (definition) return SITE_DATA.includes(code) && sameLayout(definition, its);
  const hasAttributes = memory.instances(code).some((instance) => storedOf(instance).attributes);
  // Raw attributes go by number, and a stand-in's spare bits by its guessed layout.
  return !hasAttributes || (layout.size === its.size && (fidelity === 'raw' || code === 'UTL'));
}

/** Gives the unit's instance, if any of its settings are taken. */
function takeFromUnit(draft: AsiController, instance: Instance, unit: AsiController): Instance[] {
  const { object, index } = instance;
  const its = programOf(unit).instance(object.code, index);
  const { name: _name, ...held } = its ? storedOf(its) : {};
  if (!its || Object.keys(held).length === 0 || (object.fidelity !== 'raw' && isOwn(instance))) return [];
  const own = storedOf(instance);
  const attributes = { ...held.attributes, ...own.attributes };
  ((draft.objects ??= {})[object.code] ??= {})[index] = { ...own, ...held, attributes };
  return [its];
}

/** The project has set something in it, or its program reads a setting of it and counts on 0. */
function isOwn(instance: Instance): boolean {
  const { controller } = instance.memory;
  const isRead = localReferences(controller).some(({ source }) => {
    const read = find(controller, source);
    return source === instance.address || (read?.instance === instance && read.row.role === 'setting');
  });
  return isRead || Object.keys(storedOf(instance)).some((key) => key !== 'name');
}

function storedOf({ memory, object, index }: Instance): StoredInstance {
  return memory.controller.objects?.[object.code]?.[index] ?? {};
}

function describeKept(code: Code, taken: readonly Instance[], unit: AsiController): string[] {
  const addresses = taken.map(({ address }) => address);
  const reads = suspectedHandles(unit)
    .filter(({ instance }) => addresses.includes(instance.address))
    .map(
      ({ instance, source }) => `${instance.address} seems to read ${source.address}, whatever the project has there.`,
    );
  return [
    [`The project does not hold ${titleOf(code)}, so the unit keeps its own: ${addresses.join(', ')}.`, ...reads].join(
      ' ',
    ),
  ];
}

/** For a simulated unit. A stand-in lists only what is set, so what the target has put back is found in the unit's list. */
export function resets(unit: AsiController, target: AsiController): Assignment[] {
  const listed = new Set(settings(target));
  return settings(unit).flatMap((point) => {
    const object = listed.has(point) ? undefined : find(target, point)?.instance.object;
    const guessed = object?.fidelity === 'stand-in' && !unit.layouts?.[object.code] && !target.layouts?.[object.code];
    const value = guessed ? setting(target, point) : undefined;
    return value === undefined ? [] : [{ point, value }];
  });
}
