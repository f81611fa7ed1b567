import { memoize } from '../../../core/memoize';
import type { Assignment, Identity, Override } from '../../../core/protocol';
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
  return [...disables, ...blocks, ...defaults];
});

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
  if (code === 'INP' && action === INPUT_TO_DEFAULT) return 'overrideToDefault';
  return ACTIONS[code]?.set.includes(action) ? 'overridden' : undefined;
}
