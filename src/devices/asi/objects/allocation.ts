// Allocation: chapter 0 of ASI's Object Definitions manual.
import { CODES, hasObject, maxCount, type Code } from '../model/catalog';
import type { Instance } from '../model/instance';
import type { Memory } from '../sim/memory';
import { defineObject } from '../model/object';
import { numbered, table, word, type Layout } from '../model/row';
import { setField } from '../sim/scan';
import { wipe } from '../sim/snapshot';
import { setAllDisables } from './system/system';

const layout: Layout = { size: 2, dynamic: 6, attributes: 7 };
const HEX = { format: { kind: 'bits', width: 16 } } as const;

export const allocationRows = table(layout, {
  attributeSize: word(0, 'Attribute size', 'Whether the object is made of bytes or of words.', {
    format: numbered({ 1: 'Byte', 2: 'Word' }),
  }),
  allocated: word(1, 'Instances in use', 'How many instances were allocated at the last power-up.'),
  dynamicAttributes: word(2, 'Dynamic attributes', 'How many attributes of each instance are in RAM.'),
  staticAttributes: word(3, 'Static attributes', 'How many attributes of each instance outlast a power cut.'),
  ramStart: word(4, 'RAM start', "Where the object's dynamic attributes begin.", HEX),
  eepromStart: word(5, 'EEPROM start', "Where the object's static attributes begin.", HEX),
  instances: word(6, 'Instances', 'Changing this in a real unit wipes its program at the next power-up.', {
    format: { kind: 'number', max: 256 },
  }),
});

export const allocation = defineObject({
  code: 'ALO',
  layout,
  rows: allocationRows,
  value: () => allocationRows.allocated,
});

export interface Usage {
  code: Code;
  count: number;
  /** As this firmware has it. Nothing for a raw object that no real unit has described. */
  layout?: Layout;
  staticBytes: number;
  dynamicBytes: number;
}

/** What each object of the firmware takes. */
export function usageOf(memory: Memory): Usage[] {
  return CODES.filter((code) => hasObject(memory.platform, code) || memory.count(code) > 0).map((code) => {
    const count = memory.count(code);
    const known = layoutIn(memory, code);
    const { size, dynamic, attributes } = known ?? { size: 0, dynamic: 0, attributes: 0 };
    const staticBytes = count * size * (attributes - dynamic);
    return { code, count, layout: known, staticBytes, dynamicBytes: count * size * dynamic };
  });
}

export function totalUsage(memory: Memory): { staticBytes: number; dynamicBytes: number } {
  const usage = usageOf(memory);
  const sum = (part: 'staticBytes' | 'dynamicBytes'): number => usage.reduce((total, used) => total + used[part], 0);
  return { staticBytes: sum('staticBytes'), dynamicBytes: sum('dynamicBytes') };
}

export function layoutIn(memory: Memory, code: Code): Layout | undefined {
  const object = memory.object(code);
  if (object.fidelity === 'raw') return memory.controller.layouts?.[code];
  return { ...object.layout, attributes: object.attributesIn?.(memory.platform) ?? object.layout.attributes };
}

/** At power-up. A changed count moves every object, so the program is lost and the disable flags are set. */
export function reallocate(memory: Memory): void {
  const wanted = (entry: Instance): number => {
    const code = CODES[entry.index]!;
    if (code === 'ALO' || code === 'SYS') return memory.count(code);
    return Math.min(entry.get('instances'), maxCount(memory.platform, code));
  };
  const differs = (entry: Instance): boolean =>
    ![entry.get('instances'), wanted(entry)].includes(memory.count(CODES[entry.index]!));
  const changed = memory.instances('ALO').filter((entry) => CODES[entry.index] && differs(entry));
  if (changed.length > 0) {
    const lost = (instance: Instance): boolean => instance.object.code !== 'ALO' && instance.object.code !== 'SYS';
    memory.all().filter(lost).forEach(wipe);
    for (const entry of changed) memory.setCount(CODES[entry.index]!, wanted(entry));
    memory.all().filter(lost).forEach(wipe);
    setAllDisables(memory.instance('SYS', 0)!, true);
  }
  showAllocation(memory);
}

/** Fills in the Allocation object's attributes. The start addresses count from the first byte that objects may use. */
export function showAllocation(memory: Memory): void {
  let [ram, eeprom] = [0, 16];
  for (const { code, count, layout: known, staticBytes, dynamicBytes } of usageOf(memory)) {
    const { size, dynamic, attributes } = known ?? memory.object(code).layout;
    const { base } = memory.instance('ALO', CODES.indexOf(code))!;
    const values = [size, count, dynamic, attributes - dynamic, ram, eeprom, count];
    allocation.properties.forEach((row, place) => setField(memory.view, base, row, values[place]!));
    ram += dynamicBytes;
    eeprom += staticBytes;
  }
}
