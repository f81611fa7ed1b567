import type { Remap } from '../../../core/family';
import { CODES } from '../model/catalog';
import type { Instance } from '../model/instance';
import { remapInstance } from '../model/references';
import type { Memory } from './memory';

/**
 * Lays what a running memory has come to hold over `edited`, except for the settings edited since `before`, and the
 * instances that were deleted. The first two are spent afterwards.
 */
export function carryOver(running: Memory, before: Memory, edited: Memory, moved?: Remap): void {
  for (const code of CODES) {
    if (before.count(code) === edited.count(code)) edited.setCount(code, running.count(code));
    if (code === 'ALO' || running.object(code) !== edited.object(code)) continue;
    for (const from of running.instances(code)) {
      const was = before.instance(code, from.index);
      const to = edited.instance(code, moved ? Number(moved(from.address).split('-')[1]) : from.index);
      if (!to || (was?.used && !to.used && code !== 'SYS' && code !== 'CLK')) continue;
      if (moved) for (const instance of [from, was]) if (instance?.used) remapInstance(instance, moved);
      merge(from, was, to);
    }
  }
}

function merge(running: Instance, before: Instance | undefined, to: Instance): void {
  const [now, was, next] = [running.bytes, before?.bytes, to.bytes];
  const edits = next.map((bits, at) => bits ^ (was?.[at] ?? 0));
  const edited = to.object.properties.filter(
    (row) => row.role === 'setting' && to.applies(row) && to.read(row) !== (before?.read(row) ?? 0),
  );
  const values = edited.map((row) => to.read(row));
  next.forEach((bits, at) => (next[at] = (bits & edits[at]!) | (now[at]! & ~edits[at]!)));
  for (const at of new Set([...running.selects.keys(), ...to.selects.keys()])) {
    if (to.selects.get(at) !== before?.selects.get(at)) continue;
    if (running.selects.has(at)) to.selects.set(at, running.selects.get(at)!);
    else to.selects.delete(at);
  }
  // An edited property is taken whole, where the running unit had changed other bits of it.
  edited.forEach((row, place) => to.write(row, values[place]!));
}
