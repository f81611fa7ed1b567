import { FLAG, formatValue, namedValues } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Assignment, Identity, Override } from '../../../core/protocol';
import { overrideMeaning } from '../definitions/actions';
import { isGuessed, type AsiObject } from '../model/object';
import type { Row } from '../model/row';
import type { Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { Memory } from '../sim/memory';
import { disableRows, SETTING_ACTIONS, systemOf } from '../objects/system/system';
import { find, keepAllocation, programOf } from '../model/settings';
import { countIn } from './identity';

/** For each object that can be overridden: the actions that do it, and the one that clears it. */
const ACTIONS: Partial<Record<Code, { set: number[]; clear: number }>> = {
  OUT: { set: [1, 2], clear: 3 },
  SCH: { set: [1, 2], clear: 3 },
  INP: { set: [1], clear: 2 },
  PID: { set: [19], clear: 20 },
};

const INPUT_TO_DEFAULT = 3;
const SET_ALL_DISABLES = 11;

export const overrides = memoize((controller: AsiController): Override[] => {
  const memory = programOf(controller);
  const system = systemOf(memory);
  const disables = disableRows(system).map((row) => bySetting(system, row.key, `${row.label} is set`));
  const blocks = Object.entries(ACTIONS).flatMap(([code, { clear }]) =>
    memory.instances(code as Code).map((instance) => ({
      point: `${instance.address}.overridden`,
      label: `${instance.title} is overridden`,
      release: { point: `${instance.address}.action`, value: clear },
    })),
  );
  const defaults = memory
    .instances('INP')
    .map((input) => bySetting(input, 'overrideToDefault', `${input.title} is overridden to its default`));
  return [...disables, ...blocks, ...defaults, ...memory.all().flatMap(definedOverride)];
});

/** Of a defined object, as far as the names of its readings and actions tell. */
function definedOverride(instance: Instance): Override[] {
  const { object } = instance;
  const status = object.definition && overrideStatusOf(object);
  if (!status) return [];
  const clear = namedValues(object.rows.action?.format ?? FLAG).find(({ label }) => overrideMeaning(label) === 'clear');
  const canClear = clear && !isGuessed(object, object.rows.action!);
  const release = canClear ? { release: { point: `${instance.address}.action`, value: clear.value } } : {};
  return [{ point: instance.addressOf(status), label: `${instance.title} is overridden`, ...release }];
}

function overrideStatusOf(object: AsiObject): Row | undefined {
  const isStatus = (row: Row): boolean =>
    row.key === 'overridden' || /\bOverride (Status|Active|Flag)$/i.test(row.label);
  return object.properties.find((row) => row.role === 'reading' && isStatus(row) && !isGuessed(object, row));
}

export function withBlocksOf(controller: AsiController, identity: Identity): AsiController | undefined {
  const codes = Object.keys(ACTIONS) as Code[];
  const lacking = codes.filter((code) => countIn(identity, code) > programOf(controller).count(code));
  if (lacking.length === 0) return undefined;
  const withUnitsBlocks = structuredClone(controller);
  const memory = new Memory(withUnitsBlocks);
  for (const code of lacking) memory.setCount(code, countIn(identity, code));
  keepAllocation(withUnitsBlocks, memory);
  return withUnitsBlocks;
}

function bySetting(instance: Instance, key: string, label: string): Override {
  const point = `${instance.address}.${key}`;
  return { point, label, release: { point, value: 0 } };
}

export function overrideBy(controller: AsiController, { point, value }: Assignment): Override | undefined {
  const location = find(controller, point);
  if (!location || value === 0) return undefined;
  const { instance, row } = location;
  const key = row.key === 'action' ? keySetBy(instance, Number(value)) : row.key;
  return overrides(controller).find((override) => override.point === `${instance.address}.${key}`);
}

function keySetBy(instance: Instance, action: number): string | undefined {
  const { code } = instance.object;
  if (code === 'SYS') return action === SET_ALL_DISABLES ? disableRows(instance)[0]?.key : SETTING_ACTIONS[action];
  if (instance.object.definition) {
    const label = formatValue(action, instance.row('action').format);
    return overrideMeaning(label) === 'set' ? overrideStatusOf(instance.object)?.key : undefined;
  }
  if (code === 'INP' && action === INPUT_TO_DEFAULT) return 'overrideToDefault';
  return ACTIONS[code]?.set.includes(action) ? 'overridden' : undefined;
}
