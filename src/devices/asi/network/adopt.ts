import { offer } from '../definitions/accept';
import type { AsiController } from '../model/controller';
import { Memory } from '../sim/memory';
import { configure, programOf } from '../model/settings';
import { systemSetting } from '../objects/system/system';
import { isToMany } from './message';
import { portsOf } from './ports';

/** The manual's typical address, and within the range for token passing. */
const FIRST_ADDRESS = 32_101;

/** Gives a new or duplicated controller addresses that no other has, and the others' select codes and definitions. */
export function adopt(draft: AsiController, peers: readonly AsiController[]): void {
  const address = claimAddresses(draft, peers, FIRST_ADDRESS);
  const learned = peers.find((peer) => peer.selectCodes)?.selectCodes;
  if (learned) draft.selectCodes ??= { ...learned };
  for (const definition of peers.flatMap((peer) => peer.definitions ?? [])) offer(draft, definition);
  if (draft.link?.unit !== undefined) draft.link.unit = address;
}

/** For a controller with an address that no unit can have. It takes the one that it is reached at, if that is free. */
export function giveFreeAddresses(draft: AsiController, peers: readonly AsiController[]): number {
  const access = systemSetting(new Memory(draft), 'accessAddress');
  if (isToMany(access)) configure(draft, 'SYS-00.accessAddress', 0);
  return claimAddresses(draft, peers, draft.link?.unit || FIRST_ADDRESS);
}

/** Gives its system bus address. `first` is for one that has none. */
function claimAddresses(draft: AsiController, peers: readonly AsiController[], first: number): number {
  const taken = new Set(peers.flatMap((peer) => portsOf(programOf(peer)).map(({ address }) => address)));
  const claim = (from: number): number => {
    let address = from;
    while (taken.has(address) || address % 256 === 0 || address >> 8 === 0x5a) address = (address + 1) & 0xffff;
    taken.add(address);
    return address;
  };
  const [system, local] = portsOf(new Memory(draft));
  const address = claim(system!.address || first);
  configure(draft, 'SYS-00.systemBusAddress', address);
  if (local?.address) configure(draft, 'SYS-00.localBusAddress', claim(local.address));
  return address;
}
