import type { PointAddress } from './address';

export const FRAMINGS = ['8N1', '8N2', '8E1', '8E2', '8O1', '8O2', '7E1', '7E2', '7O1', '7O2', '7N2'] as const;

/** How to reach the real unit. Whatever is left out has its family's default. */
export interface LinkSettings {
  /** A network address, or for the command line a serial port: see `via.ts`. */
  via?: string;
  /** The number that a modem on the port dials first, and an AT command for before that. */
  dial?: string;
  modemInit?: string;
  baud?: number;
  framing?: (typeof FRAMINGS)[number];
  /** Its bus address. */
  unit?: number;
  /** Modbus ASCII, in place of RTU. */
  ascii?: boolean;
  /** The adapter hears what it sends. */
  echo?: boolean;
  /** Durations, such as `"1s"`: how long to wait for a reply, and to keep silent between requests. */
  timeout?: string;
  gap?: string;
  retries?: number;
}

/** What every controller has, exactly as the project file holds it. A family adds its own fields. */
export interface Controller {
  id: string;
  /** It outlasts a change of the id. Read it with `memberUid`. */
  uid?: string;
  model: string;
  name?: string;
  /** Controllers of one family share a bus unless this differs. */
  bus?: string;
  link?: LinkSettings;
  note?: string;
  /** By the address of a point or a block. */
  notes?: Record<PointAddress, string>;
}
