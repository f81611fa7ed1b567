import type { PointAddress } from '../../../core/address';
import type { FieldInput } from '../../../core/device';
import { InputError } from '../../../core/errors';
import { clamp, wholeNumber, type Value } from '../../../core/value';
import { parseTerminal, type TerminalAddress } from '../model/address';
import type { Instance } from '../model/instance';
import { bitsAt, type Field } from '../model/row';
import type { Memory } from './memory';
import { FULL_SCALE } from '../objects/analog-output';
import { sensorOf } from '../objects/input/sensor';
import { hasPullUp } from '../objects/input/wiring';
import { systemOf } from '../objects/system/system';
import { asicRows } from '../objects/system/rows';
import { OPEN_CIRCUIT, type Unit } from './unit';

const REFERENCE_VOLTS = 5;
const OUTPUT_VOLTS = 10;

export function requireTerminal(
  { platform }: Memory,
  address: PointAddress,
  direction: 'input' | 'output',
): TerminalAddress {
  const terminal = parseTerminal(platform, address);
  if (terminal && (terminal.kind === 'IN') === (direction === 'input')) return terminal;
  throw new InputError(`${address} is not an ${direction} terminal`);
}

export function rawCount(value: Value): number {
  if (typeof value === 'number') return wholeNumber(value, 0, OPEN_CIRCUIT);
  if (/^(open|closed)$/i.test(value)) return /^open$/i.test(value) ? OPEN_CIRCUIT : 0;
  throw new InputError(`"${value}" is not "open", "closed" or a count from 0 to 1023`);
}

export function fieldInput(unit: Unit, index: number): FieldInput {
  const present = (count: number): void => unit.present(index, clamp(Math.round(count), 0, OPEN_CIRCUIT));
  return {
    contact: (closed) => present(closed ? 0 : OPEN_CIRCUIT),
    volts: (volts) => present((volts / REFERENCE_VOLTS) * OPEN_CIRCUIT),
    measure: (engineering) =>
      present((unit.sensors[index] ??= sensorOf(unit.memory.instance('INP', index)))(engineering)),
    fail(fault) {
      // With no pull-up resistor, as for a transmitter, an open circuit reads 0.
      const instance = unit.memory.instance('INP', index);
      present(fault === 'open' && (!instance || hasPullUp(instance)) ? OPEN_CIRCUIT : 0);
    },
  };
}

export function voltsReader(memory: Memory, index: number): () => number {
  const instance = memory.instance('ANO', index);
  if (!instance) return () => 0;
  const [disableAt, disableMask] = [systemOf(memory).base + asicRows.outputDisable.at, asicRows.outputDisable.mask];
  const level = instance.base + levelOf(instance).at;
  return () => {
    const { view } = memory;
    return view.getUint16(disableAt, true) & disableMask ? 0 : voltsAt(view.getUint8(level));
  };
}

/** The byte of an Analog Output that its terminal follows: the stand-in's output, or else attribute 0. */
export function levelOf(instance: Instance): Field {
  const { at, shift } = instance.object.fidelity === 'stand-in' ? instance.row('value') : { at: 0, shift: 0 };
  return bitsAt(at + (shift >> 3), 0xff);
}

export function voltsAt(level: number): number {
  return (level * OUTPUT_VOLTS) / FULL_SCALE;
}
