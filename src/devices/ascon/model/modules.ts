import type { Block } from '../../../core/point';
import { each } from './row';

export const LOOPS = 4;
export const PROGRAMMERS = 4;
export const PROGRAMS_A_BLOCK = 16;
export const PROGRAM_OUTPUTS = 16;

/** What rows belong to. A loop gathers the manual's SDV, PID and MV modules of one number. */
const ALL: Block[] = [
  ...each(8, (n) => ({ address: `AI${n}`, name: `Input ${n}`, kind: 'AI', place: 'inputs', value: `R${2 * n - 1}` })),
  { address: 'FI', name: 'Pulse input', kind: 'FI', place: 'inputs', value: 'R17' },
  ...each(32, (n) => ({ address: `DI${n}`, name: `Logic input ${n}`, kind: 'DI', place: 'inputs', value: `C${n}` })),
  ...each(8, (n) => ({
    address: `AO${n}`,
    name: `Output ${n}`,
    kind: 'AO',
    place: 'outputs',
    value: `R${17 + 2 * n}`,
  })),
  ...each(32, (n) => ({
    address: `DO${n}`,
    name: `Logic output ${n}`,
    kind: 'DO',
    place: 'outputs',
    value: `C${32 + n}`,
  })),
  ...each(LOOPS, (n) => ({
    address: `LOOP${n}`,
    name: `Loop ${n}`,
    kind: 'PID',
    place: `loop/${n}`,
    value: `R${479 + 2 * n}`,
  })),
  ...each(PROGRAMMERS, (n) => ({
    address: `PRG${n}`,
    name: `Programmer ${n}`,
    kind: 'PRG',
    place: `programmer/${n}`,
    value: `C${107 + 2 * n}`,
  })),
  ...each(8, (n) => ({ address: `ALM${n}`, name: `Alarm ${n}`, kind: 'ALM', place: 'alarms', value: `ALM${n}.state` })),
  ...each(4, (n) => ({ address: `LMT${n}`, name: `Limit ${n}`, kind: 'LMT', place: 'limits', value: `LMT${n}.value` })),
  ...each(4, (n) => ({ address: `CDIO${n}`, name: `Computer bits ${n}`, kind: 'CDIO', place: 'computer' })),
  ...each(4, (n) => ({ address: `CAIO${n}`, name: `Computer values ${n}`, kind: 'CAIO', place: 'computer' })),
  ...each(4, (n) => ({ address: `SW${n}`, name: `Switch bank ${n}`, kind: '16SW', place: 'computer' })),
  ...each(2, (n) => ({ address: `SELP${n}`, name: `Pattern selector ${n}`, kind: 'SELP', place: 'computer' })),
  { address: 'RTC', name: 'Weekly clock', kind: 'RTC', place: 'clock', value: 'RTC.pulse' },
  { address: 'LAN', name: 'ARCNET', kind: 'LAN', place: 'arcnet' },
  { address: 'BUFFER', name: 'Transfer buffer', kind: 'PRG', place: 'registers' },
  { address: 'SYS', name: 'System', kind: 'System', place: 'identity' },
  { address: 'CONFIG', name: 'Configuration', kind: 'System', place: 'configuration' },
];

export const MODULES: ReadonlyMap<string, Block> = new Map(ALL.map((module) => [module.address, module]));
