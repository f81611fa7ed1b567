import { CODES } from '../model/catalog';
import type { Instance } from '../model/instance';
import { isGuessed } from '../model/object';
import type { Memory } from './memory';

export interface MemoryState {
  counts: number[];
  bytes: Uint8Array;
  /** Where each instance starts in those bytes. Another memory may have loaded them in another order. */
  bases: Uint32Array;
  /** The instance's place among all, the offset, and the name. */
  selects: [number, number, string][];
}

export function snapshotMemory(memory: Memory): MemoryState {
  const instances = memory.all();
  const bases = new Uint32Array(instances.length);
  const selects: MemoryState['selects'] = [];
  instances.forEach((instance, place) => {
    bases[place] = instance.base;
    for (const [offset, select] of instance.selects) selects.push([place, offset, select]);
  });
  return { counts: CODES.map((code) => memory.count(code)), bytes: memory.copyBytes(), bases, selects };
}

export function restoreMemory(memory: Memory, { counts, bytes, bases, selects }: MemoryState): void {
  // An instance that a later write allocated must be blank when it is allocated again.
  memory.all().forEach(wipe);
  CODES.forEach((code, number) => memory.setCount(code, counts[number]!));
  const instances = memory.all();
  instances.forEach(({ bytes: own }, place) => own.set(bytes.subarray(bases[place], bases[place]! + own.length)));
  for (const [place, offset, select] of selects) instances[place]!.selects.set(offset, select);
}

export function wipe(instance: Instance): void {
  instance.bytes.fill(0);
  instance.selects.clear();
}

export function clearRam(instance: Instance): void {
  const { dynamic, size } = instance.object.layout;
  instance.bytes.fill(0, 0, dynamic * size).fill(0, instance.scratch - instance.base);
  // A stand-in's readings that have no counterpart lie past the settings.
  for (const row of instance.object.definition ? instance.object.properties : [])
    if (row.role !== 'setting' && isGuessed(instance.object, row)) instance.bytes.fill(0, row.at, row.at + row.bytes);
}
