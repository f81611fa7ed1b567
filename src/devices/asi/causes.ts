import type { Cause } from '../../core/device';
import { TERMINAL_OBJECTS, locate, parseTerminal } from './address';
import type { Instance } from './instance';
import type { Memory } from './memory';
import { relayCauses } from './objects/relay';
import { pairLeader } from './objects/binary-output-rows';
import { handleRows } from './references';
import type { Unit } from './unit';

export function causesOf(unit: Unit, address: string): Cause[] {
  const { memory } = unit;
  const terminal = parseTerminal(memory.platform, address);
  if (terminal) {
    const instance = memory.instance(TERMINAL_OBJECTS[terminal.kind], terminal.index);
    if (terminal.kind === 'IN' || !instance) return [];
    return terminal.kind === 'BO' ? relayCauses(instance) : [{ point: locate(memory, instance.address).address }];
  }
  const { instance, row } = locate(memory, address);
  if (row.role !== 'reading') return [];
  if (instance.object.causes) return instance.object.causes(instance, row, unit);
  if (instance.object.rows.enabled && !instance.enabled) return [{ note: 'It is not enabled' }];
  return handleRows(instance)
    .filter((handle) => instance.handle(handle))
    .map((handle) => instance.cause(handle));
}

/** Every instance that a point's value comes from, by any chain of handles, its own first. */
export function upstreamOf(memory: Memory, address: string): Instance[] {
  const terminal = parseTerminal(memory.platform, address);
  const found = new Set<Instance | undefined>();
  if (!terminal) {
    const { instance, row } = locate(memory, address);
    if (row.role === 'reading' || instance.object.fidelity === 'raw') found.add(instance);
  } else if (terminal.kind !== 'IN') {
    found.add(memory.instance(TERMINAL_OBJECTS[terminal.kind], terminal.index));
    if (terminal.kind === 'BO') found.add(pairLeader(memory.instance('OUT', terminal.index)));
  }
  // A set's loop also visits what is added on the way.
  for (const instance of found) {
    if (!instance?.enabled) continue;
    for (const row of handleRows(instance)) {
      const target = instance.target(row);
      if (target?.row?.role !== 'setting') found.add(target?.instance);
    }
  }
  return [...found].filter((instance) => instance !== undefined);
}

/** Why an instance's own values cannot be trusted. */
export function unsimulatedReason(instance: Instance): string | undefined {
  const { fidelity, title, code } = instance.object;
  // Utility only holds values, so a raw one leaves nothing out.
  if (fidelity === 'raw' && code !== 'UTL') return `${instance.address} (${title}) is not simulated`;
  const unnamed = handleRows(instance).find((row) => {
    const handle = instance.handle(row);
    return handle && 'select' in handle && typeof handle.select === 'number';
  });
  return unnamed && instance.enabled ? `${instance.addressOf(unnamed)} has a select code that is not named` : undefined;
}
