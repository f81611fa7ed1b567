import { hex } from '../../../core/value';

export type PortName = 'system' | 'local' | 'local2';

/** A message on a simulated bus. */
export interface Message {
  /** The port that sends it. */
  port: PortName;
  to: number;
  type: number;
  /** A time message's is filled in as it is sent. */
  body: readonly number[];
  /** The instance that sends it, such as `REM-00`. */
  origin: string;
}

export const STATE_MESSAGE = 0x10;
export const DEMAND_MESSAGE = 0x16;
const ASIC1_TIME_MESSAGE = 0x38;
export const TIME_MESSAGE = 0x3f;
export const OBJECT_WRITE = 0x90;

/** Ends an object write's header. */
export const FRAMING_BYTE = 0x77;

export const SINC_GLOBAL = 0x5a20;
const ASIC1_GLOBAL = 0x5a5a;
export const ASIC2_GLOBAL = 0x5a70;
export const SYSTEM_GLOBAL = 0x5aff;

export const MESSAGE_TYPES: Readonly<Record<number, string>> = {
  [STATE_MESSAGE]: 'State',
  0x12: 'Emergency',
  [DEMAND_MESSAGE]: 'Demand',
  [ASIC1_TIME_MESSAGE]: 'ASIC/1 time',
  [TIME_MESSAGE]: 'ASIC/2 time',
  [OBJECT_WRITE]: 'Object write',
};

export const GLOBALS: Readonly<Record<number, string>> = {
  [SINC_GLOBAL]: 'All SINCs',
  [ASIC1_GLOBAL]: 'All ASIC/1s',
  [ASIC2_GLOBAL]: 'All ASIC/2s',
  [SYSTEM_GLOBAL]: 'System global',
};

export function isTimeMessage(type: number): boolean {
  return type === TIME_MESSAGE || type === ASIC1_TIME_MESSAGE;
}

export function isGlobal(address: number): boolean {
  return address >> 8 === 0x5a;
}

export function isGroup(address: number): boolean {
  return address !== 0 && address % 256 === 0 && !isGlobal(address);
}

/** Such a message is sent three times, and nobody replies. */
export function isToMany(address: number): boolean {
  return isGlobal(address) || isGroup(address);
}

export function describeDestination(address: number): string {
  if (isGroup(address)) return `Group ${address >> 8}`;
  return GLOBALS[address] ?? (isGlobal(address) ? `Global ${hex(address, 4)}h` : String(address));
}

export function describeType(type: number): string {
  return MESSAGE_TYPES[type] ?? `Type ${hex(type, 2)}h`;
}
