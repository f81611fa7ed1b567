import type { PointAddress } from '../../../core/address';
import { allocate } from './address';
import { CODES } from './catalog';
import type { AsiController } from './controller';
import { Memory } from '../sim/memory';
import { configure, find, keepAllocation, setting } from './settings';

const OWN_ADDRESSES = [
  'systemBusAddress',
  'localBusAddress',
  'accessAddress',
  'serviceAddress',
  'groupAddress1',
  'groupAddress2',
  'ipAddress',
];

/**
 * Whether a setting may go from one controller to others. Each keeps its addresses, the offsets that trim its sensors,
 * and Utility 0, which holds its description. The allocation follows from what is copied.
 */
export function isShared(controller: AsiController, address: PointAddress): boolean {
  const { instance, row } = find(controller, address) ?? {};
  if (!instance || row?.role !== 'setting') return false;
  const { code } = instance.object;
  if (code === 'SYS') return !OWN_ADDRESSES.includes(row.key);
  return code !== 'ALO' && instance.address !== 'UTL-00' && !(code === 'INP' && row.key === 'offset');
}

/** Copies settings, with the names of the blocks that they bring into use. Throws an `InputError` for one that cannot go. */
export function applySettings(draft: AsiController, source: AsiController, addresses: readonly PointAddress[]): void {
  for (const address of addresses.filter((one) => isShared(source, one))) {
    const { instance, row } = find(source, address)!;
    const isNew = !find(draft, address)?.instance.used;
    if (isNew && instance.name) configure(draft, `${instance.address}.name`, instance.name);
    configure(draft, address, setting(source, address)!);
    const handle = row.kind === 'handle' ? instance.handle(row) : undefined;
    const code = handle && 'object' in handle && CODES[handle.object];
    if (!code) continue;
    const memory = new Memory(draft);
    allocate(memory, code, handle.index);
    keepAllocation(draft, memory);
  }
}
