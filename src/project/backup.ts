// The backup file: one unit's settings, as they were read.
import { freeze } from 'immer';
import type { PointAddress } from '../core/address';
import type { Controller } from '../core/controller';
import { InputError, messageOf } from '../core/errors';
import type { Finding, JsonPath } from '../core/finding';
import type { Identity } from '../core/protocol';
import { parsedBy, z } from '../core/schema';
import { formatLocalTime, parseLocalTime, type LocalTime } from '../core/time';
import type { Value } from '../core/value';
import { placeIn } from './place';

export const BACKUP_FORMAT = 'fieldbench-backup';
export const BACKUP_SUFFIX = '.fieldbench-backup.json';
const VERSION = 1;

export interface UnitSettings {
  identity: Identity;
  taken: LocalTime;
  /** The project's controller, with the unit's layout and each value that was read. */
  controller: Controller;
  settings: Record<PointAddress, Value>;
  /** The unit says that it has no such point. */
  absent: PointAddress[];
}

export interface Backup extends UnitSettings {
  /** Whose it is. A backup of the first release does not say. */
  project?: { name: string; uid: string };
}

const schema = z.object({
  format: z.literal(BACKUP_FORMAT, { error: 'this is not a backup of a unit' }),
  version: z.literal(VERSION, { error: 'a newer Fieldbench made this backup' }),
  taken: parsedBy(parseLocalTime),
  project: z.object({ name: z.string(), uid: z.string() }).optional(),
  identity: z.object({
    model: z.string(),
    address: z.int(),
    firmware: z.string().optional(),
    description: z.string().optional(),
    layout: z.string().optional(),
  }),
  settings: z.record(z.string(), z.union([z.number(), z.string()])),
  absent: z.array(z.string()).optional(),
  controller: z.looseObject({ id: z.string(), model: z.string() }),
});

function toTheSecond(time: LocalTime): string {
  return formatLocalTime(time).slice(0, 19);
}

export function backupName(controller: string, taken: LocalTime): string {
  return `${controller.replace(/[^\p{L}\p{N}_.-]+/gu, '_')}-${toTheSecond(taken).replaceAll(':', '')}${BACKUP_SUFFIX}`;
}

export function backupText({ taken, project, identity, settings, absent, controller }: Backup): string {
  const head = { format: BACKUP_FORMAT, version: VERSION, taken: toTheSecond(taken) };
  return `${JSON.stringify({ ...head, project, identity, settings, absent, controller }, undefined, 2)}\n`;
}

/** `2026-03-02 09:00:00` */
export function takenText({ taken }: Pick<Backup, 'taken'>): string {
  return toTheSecond(taken).replace('T', ' ');
}

/** `fields` are those that the family adds to a controller. Without them, the controller is left unchecked. */
export function backupFrom(json: unknown, fields: z.ZodRawShape = {}): Backup | Finding[] {
  const parsed = schema.extend({ controller: schema.shape.controller.extend(fields) }).safeParse(json);
  if (!parsed.success)
    return parsed.error.issues.map(({ path, message }) => ({
      severity: 'error',
      message: `The backup cannot be used: ${path.length > 0 ? `at ${placeIn(json, path as JsonPath)}: ` : ''}${message}`,
      path: path as JsonPath,
    }));
  const { identity, taken, project, settings, absent = [], controller } = parsed.data;
  return {
    identity,
    taken: parseLocalTime(taken),
    project,
    settings,
    absent,
    controller: controller as unknown as Controller,
  };
}

export function parseBackup(text: string, fields?: z.ZodRawShape): Backup {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`The backup is damaged: ${messageOf(error)}`);
  }
  const backup = backupFrom(json, fields);
  if (Array.isArray(backup)) throw new InputError(backup[0]!.message);
  return freeze(backup, true);
}
