import { terminalAddress } from '../../devices/asi/model/address';
import type { Instance } from '../../devices/asi/model/instance';

/** What is printed beside an input's or an output's screw. Terminals count from 1, and indexes from 0. */
export function terminalOf({ object: { code }, index, platform }: Instance): string {
  const led = index - platform.model.relays + 1;
  if (code === 'OUT') return led > 0 ? `LED ${led}` : terminalAddress('BO', index);
  return terminalAddress(code === 'INP' ? 'IN' : 'AO', index);
}
