import type { Cause } from '../../../../core/device';
import type { Instance } from '../../model/instance';
import type { Memory } from '../../sim/memory';
import { getField } from '../../sim/scan';
import { outputRows as R, pairLeader, typeOf } from './rows';
import { systemOf } from '../system/system';
import { asicRows } from '../system/rows';

/** How a relay follows the attributes. The scan keeps this in the first byte of each output's working state. */
export const UNDRIVEN = 0;
const FOLLOWS_OUTPUT = 1;
export const REVERSED = 2;
export const FIRST_OF_PAIR = 3;
export const SECOND_OF_PAIR = 4;

/** A pair's status: which of its two relays is energised. */
export const STOP = 0;
export const FIRST = 1;
export const SECOND = 2;

export function wiringOf(instance: Instance): number {
  const { mode, partner } = typeOf(instance);
  if (pairLeader(instance)) return SECOND_OF_PAIR;
  if (!mode) return UNDRIVEN;
  if (partner) return FIRST_OF_PAIR;
  return [R.reversed, R.earlyReversed].some((row) => instance.applies(row) && instance.is(row))
    ? REVERSED
    : FOLLOWS_OUTPUT;
}

/** It reads the attributes, so a relay follows a forced output, and drops at once with Output Disable or the power. */
export function relayReader(memory: Memory, index: number): () => number {
  const instance = memory.instance('OUT', index);
  if (!instance) return () => 0;
  const { base, scratch } = instance;
  const leader = memory.instance('OUT', Math.max(index - 1, 0))!.base;
  const system = systemOf(memory).base;
  // Wires, charts and rules all read it, so the usual types make no call.
  const [disableAt, disableMask] = [system + asicRows.outputDisable.at, asicRows.outputDisable.mask];
  const [valueAt, valueMask] = [base + R.value.at, R.value.mask];
  return () => {
    const { view } = memory;
    if (view.getUint16(disableAt, true) & disableMask) return 0;
    switch (view.getUint8(scratch)) {
      case FOLLOWS_OUTPUT:
        return view.getUint16(valueAt, true) & valueMask ? 1 : 0;
      case REVERSED:
        return view.getUint16(valueAt, true) & valueMask ? 0 : 1;
      case FIRST_OF_PAIR:
        return Number(getField(view, base, R.pairStatus) === FIRST);
      case SECOND_OF_PAIR:
        return Number(getField(view, leader, R.pairStatus) === SECOND);
      default:
        return 0;
    }
  };
}

export function relayCauses(instance: Instance): Cause[] {
  const system = systemOf(instance.memory);
  const blocking = [asicRows.outputDisable, asicRows.secondTime].find((row) => system.is(row));
  if (blocking) return [{ point: system.addressOf(blocking), note: 'No relay comes on while this is set' }];
  const wiring = wiringOf(instance);
  if (wiring === UNDRIVEN) return [{ note: 'The output is not used' }];
  if (wiring >= FIRST_OF_PAIR) return [{ point: (pairLeader(instance) ?? instance).addressOf(R.pairStatus) }];
  return [{ point: instance.addressOf(R.value), note: wiring === REVERSED ? 'Reversed' : undefined }];
}
