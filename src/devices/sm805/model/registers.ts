// Where a line's data comes from or goes to: the internal card, an expansion module, or a station's line in Table 2.
import type { Card } from './controller';
import { isDigital, isOutput, type Line } from './line';

type Bank = 'INTERNAL' | 'EXP I/O' | 'TABLE 2';
type Kind = 'DI' | 'DO' | 'AI' | 'AO';

export interface Register {
  bank: Bank;
  /** MOD ADDR */
  module: number;
  /** Table 2 has one set of registers, so there this only says how the line uses it. */
  kind: Kind;
  index: number;
  bit?: number;
}

/** The manual gives no sizes. These are the simulation's. */
export const BANKS = {
  INTERNAL: { modules: 1, registers: 8 },
  'EXP I/O': { modules: 64, registers: 8 },
  'TABLE 2': { modules: 65, registers: 64 },
} satisfies Record<Bank, unknown>;

interface InternalPoint {
  label: string;
  /** Its screw on each card that has it, or '' where the manual does not number it. With none, it is no terminal. */
  cards?: Partial<Record<Card, string>>;
}

/** 4.3.4 */
export const INTERNAL_POINTS: Readonly<Record<string, InternalPoint>> = {
  'DI.0.0': { label: 'Digital input 0', cards: { 2240: 'TS-5', 4311: 'TS-5' } },
  'DI.0.1': { label: 'Digital input 1', cards: { 2240: 'TS-6', 4311: 'TS-6' } },
  'DI.1.0': { label: 'Digital input 2', cards: { 4311: 'TS-7' } },
  'DI.1.1': { label: 'Digital input 3', cards: { 4311: 'TS-8' } },
  'DI.0.2': { label: 'Slave communications alarm' },
  'DI.0.3': { label: 'Master communications alarm' },
  'DI.0.4': { label: 'Common major alarm' },
  'DI.0.5': { label: 'Common minor alarm' },
  'DO.0.0': { label: 'Digital output 0', cards: { 2240: 'TS-8', 4311: 'TS-10' } },
  'DO.0.1': { label: 'Digital output 1', cards: { 2240: 'TS-9', 4311: 'TS-11' } },
  'DO.0.6': { label: 'Digital output 2', cards: { 4311: 'TB1-12' } },
  'DO.0.2': { label: 'Reset major and minor alarms' },
  'DO.0.3': { label: 'Acknowledge all points' },
  'DO.0.4': { label: 'Reset minor alarms' },
  'DO.1.0': { label: 'User LED 1' },
  'DO.1.1': { label: 'User LED 2' },
  'AI.0': { label: 'Analog input 0', cards: { 2240: '', 4311: '' } },
  'AI.1': { label: 'Analog input 1', cards: { 2240: '' } },
  'AI.2': { label: 'Analog input 2', cards: { 2240: '' } },
  'AI.3': { label: 'Analog input 3', cards: { 2240: '' } },
  'AI.5': { label: 'Main power voltage' },
  'AI.6': { label: 'Logic voltage' },
  'AO.0': { label: 'Analog output 0', cards: { 4311: '' } },
};

/** False for a terminal that only the other card has. */
export function isOnCard(address: string, card: Card | undefined): boolean {
  const cards = INTERNAL_POINTS[address]?.cards;
  return !cards || !card || card in cards;
}

export function isInRange({ bank, module, index, bit = 0 }: Register): boolean {
  const { modules, registers } = BANKS[bank];
  return module < modules && index >= 0 && index < registers && bit >= 0 && bit < 16;
}

/** `undefined` for a line with no hardware. It may be out of range. */
export function registerOf(line: Line): Register | undefined {
  const { P: bank, Q, S, T, U } = line;
  if (bank === 'INACTIVE' || bank === 'CALC-PT') return undefined;
  const module = bank === 'INTERNAL' || typeof S === 'string' ? 0 : S;
  // 4.3.10: a PWI point gives its bit in REG/PT.
  if (Q === 'PWI 3-15') return { bank, module, kind: 'DI', index: 0, bit: T };
  if (isDigital(line)) return { bank, module, kind: isOutput(line) ? 'DO' : 'DI', index: T, bit: U };
  return { bank, module, kind: isOutput(line) ? 'AO' : 'AI', index: T };
}

/** The digital input whose pulses a CTR-IN line's register counts (4.3.12). */
export function pulseInputOf(line: Line): Register | undefined {
  const count = line.Q === 'CTR-IN' ? registerOf(line) : undefined;
  return count && count.bank !== 'TABLE 2' ? { ...count, kind: 'DI', index: 0, bit: count.index } : undefined;
}

/** `DI.0.1`, `EXP3.AI.0`, `STN5.12` */
export function formatRegister({ bank, module, kind, index, bit }: Register): string {
  const start = { INTERNAL: kind, 'EXP I/O': `EXP${module}.${kind}`, 'TABLE 2': `STN${module}` }[bank];
  return bit === undefined ? `${start}.${index}` : `${start}.${index}.${bit}`;
}

export function parseRegister(address: string): Register | undefined {
  const [, station, module, letters, index, bit] =
    /^(?:STN(\d+)|(?:EXP(\d+)\.)?([DA][IO]))\.(\d+)(?:\.(\d+))?$/.exec(address.toUpperCase()) ?? [];
  const kind = (letters ?? (bit === undefined ? 'AI' : 'DI')) as Kind;
  if (index === undefined || kind.startsWith('D') !== (bit !== undefined)) return undefined;
  const register: Register = {
    bank: station ? 'TABLE 2' : module ? 'EXP I/O' : 'INTERNAL',
    module: Number(station ?? module ?? 0),
    kind,
    index: Number(index),
    bit: bit === undefined ? undefined : Number(bit),
  };
  return isInRange(register) ? register : undefined;
}

export type Module = Pick<Register, 'bank' | 'module'>;

/** A module's or a station's communication status: `EXP3.ok`, `STN5.ok`. */
export function formatStatus({ bank, module }: Module): string {
  return `${bank === 'TABLE 2' ? 'STN' : 'EXP'}${module}.ok`;
}

export function parseStatus(address: string): Module | undefined {
  const [, prefix, digits] = /^(EXP|STN)(\d+)\.OK$/.exec(address.toUpperCase()) ?? [];
  const bank = prefix === 'STN' ? 'TABLE 2' : 'EXP I/O';
  return Number(digits) < BANKS[bank].modules ? { bank, module: Number(digits) } : undefined;
}

export function describeModule({ bank, module }: Module): string {
  return bank === 'TABLE 2' ? `Table 2 line ${module}` : `Module ${module}`;
}

const KINDS = { DI: 'digital input', DO: 'digital output', AI: 'analog input', AO: 'analog output' };

export function describeRegister(register: Register, card?: Card): string {
  const { bank, kind, index, bit } = register;
  const known = INTERNAL_POINTS[formatRegister(register)];
  const screw = card && known?.cards?.[card];
  if (known) return screw ? `${known.label} (${screw})` : known.label;
  const where = bit === undefined ? `${index}` : `${index}.${bit}`;
  if (bank === 'INTERNAL') return `Internal ${KINDS[kind]} ${where}`;
  return `${describeModule(register)}, ${bank === 'TABLE 2' ? 'register' : KINDS[kind]} ${where}`;
}
