import { offer } from '../definitions/accept';
import type { AsiController } from '../model/controller';
import { Memory } from '../sim/memory';
import { configure, programOf } from '../model/settings';
import { portsOf } from './ports';

/** The manual's typical address, and within the range for token passing. */
const FIRST_ADDRESS = 32_101;

/** Gives a new or duplicated controller addresses that no other has, and the others' select codes and definitions. */
export function adopt(draft: AsiController, peers: readonly AsiController[]): void {
  const taken = new Set(peers.flatMap((peer) => portsOf(programOf(peer)).map(({ address }) => address)));
  const claim = (from: number): number => {
    let address = from;
    while (taken.has(address) || address % 256 === 0 || address >> 8 === 0x5a) address = (address + 1) & 0xffff;
    taken.add(address);
    return address;
  };
  const [system, local] = portsOf(new Memory(draft));
  const address = claim(system!.address || FIRST_ADDRESS);
  configure(draft, 'SYS-00.systemBusAddress', address);
  if (local?.address) configure(draft, 'SYS-00.localBusAddress', claim(local.address));
  const learned = peers.find((peer) => peer.selectCodes)?.selectCodes;
  if (learned) draft.selectCodes ??= { ...learned };
  const defined = peers.flatMap((peer) => peer.definitions ?? []);
  for (const definition of defined) offer(draft, definition);
  if (draft.link?.unit !== undefined) draft.link.unit = address;
}
