import type { Controller } from '../../../core/controller';
import type { SettingsOf } from '../../../core/setting-rows';
import type { GivenValue } from '../../../core/value';
import type { StoredLetter } from './line';
import type { SETTING_GROUPS } from './station';

export const CARDS = ['2240', '4311'] as const;
export type Card = (typeof CARDS)[number];

/** A line's cells by column letter, as they are typed in the sheet. Blank cells are left out. */
export type StoredLine = Partial<Record<StoredLetter, GivenValue>>;

/** An .rtu file, kept whole because its layout is not documented. */
export interface Backup {
  name: string;
  /** Local time, with no zone. */
  date: string;
  base64: string;
}

export interface Sm805 extends Controller {
  /** The internal I/O card. Left out, the terminals of both cards are offered. */
  card?: Card;
  station?: Partial<SettingsOf<typeof SETTING_GROUPS.station>>;
  history?: Partial<SettingsOf<typeof SETTING_GROUPS.history>>;
  /** Table 1, by line number. */
  lines?: Record<string, StoredLine>;
  terminal?: { logOn?: string; logOff?: string; codePage437?: boolean };
  /** The real unit as last seen. Here a cell that is left out has not been seen. */
  seen?: { date: string; lines: Record<string, StoredLine> };
  backups?: Backup[];
}
