import type { PointAddress } from '../../../core/address';
import type { Controller } from '../../../core/controller';
import { omitting, z } from '../../../core/schema';
import { fieldsOf } from '../../../core/setting-rows';
import { CRLF } from '../exchange/file';
import type { InputState } from '../language/syntax';
import { SETTINGS, type Settings } from './settings';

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

export const ionetFields = {
  ...fieldsOf(SETTINGS),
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
