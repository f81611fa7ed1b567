import type { PointAddress } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import { omitting, whole, z } from '../../../core/schema';
import { CRLF } from '../exchange/file';
import { LAST, type InputState } from '../language/syntax';

export const FIRMWARES = ['1.00', '1.01', '1.02', '2.00', '2.01'] as const;
export const MODEM = '1200-modem';
export const BAUDS = [9600, 4800, 2400, 1200, MODEM] as const;
export type Baud = (typeof BAUDS)[number];

export interface Settings {
  address: number;
  firmware: (typeof FIRMWARES)[number];
  baud: Baud;
  pullup: 'high' | 'low';
  /** Dipswitch I2 in programmed mode. */
  standalone: boolean;
  inputBoards: number;
  outputBoards: number;
  panelType: 'F4000' | 'F3200';
}

export interface IonetController extends Controller, Partial<Settings> {
  /** By the address of an input, output, variable, timer or zone. */
  names?: Record<PointAddress, string>;
  /** With none it is in non-programmed mode. */
  source?: string[];
  /** What followed the last line of an imported file. */
  sourceEnding?: string;
  /** The source that is in the chip. */
  burned?: { date?: string; source: string[] };
  /** The state that each bit pair, 00 to 11, stands for on a real network. */
  inputCodes?: InputState[];
}

export const DEFAULTS: Settings = {
  address: 0,
  firmware: '2.01',
  baud: 2400,
  pullup: 'high',
  standalone: false,
  inputBoards: 2,
  outputBoards: 2,
  panelType: 'F4000',
};

export const ionetFields = {
  address: whole(0, LAST.address).optional(),
  firmware: omitting(z.enum(FIRMWARES), DEFAULTS.firmware),
  baud: omitting(z.literal(BAUDS), DEFAULTS.baud),
  pullup: omitting(z.enum(['high', 'low']), DEFAULTS.pullup),
  standalone: omitting(z.boolean(), DEFAULTS.standalone),
  inputBoards: omitting(whole(0, 2), DEFAULTS.inputBoards),
  outputBoards: omitting(whole(0, 2), DEFAULTS.outputBoards),
  panelType: omitting(z.enum(['F4000', 'F3200']), DEFAULTS.panelType),
  inputCodes: z
    .array(z.enum(['O', 'N', 'A', 'S']))
    .refine((codes) => codes.length === 4 && new Set(codes).size === 4, 'expected each of O, N, A and S once')
    .optional(),
  names: omitting(z.record(z.string(), z.string()), {}),
  source: z.array(z.string()).optional(),
  sourceEnding: omitting(z.string(), CRLF),
  burned: z.looseObject({ date: z.string().optional(), source: z.array(z.string()) }).optional(),
};

export function onSameBus(controller: IonetController, peers: readonly IonetController[]): IonetController[] {
  return peers.filter(({ bus }) => bus === controller.bus);
}
