import type { Controller } from '../../core/controller';
import { InputError, messageOf } from '../../core/errors';
import { Forbidden } from '../../core/link-errors';
import { z } from '../../core/schema';
import { formatLocalTime, MINUTE, parseLocalTime } from '../../core/time';
import type { Upload } from '../state';
import type { UnitConnection } from '../unit/unit-connection';

/** Others may change a unit too, so a backup does not cover it for long. */
export const BACKUP_LASTS = 30 * MINUTE;

const FORMAT = 'fieldbench-backup';
const VERSION = 1;

const schema = z.object({
  format: z.literal(FORMAT, { error: 'this is not a backup of a unit' }),
  version: z.literal(VERSION, { error: 'a newer Fieldbench made this backup' }),
  taken: z.string(),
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

/** Keeps a complete upload in the browser, and hands it to the user as a file. Returns the file's name. */
export async function saveBackup({ owner, services }: UnitConnection, upload: Upload): Promise<string> {
  const unknown = Object.entries(upload.unknown);
  if (unknown[0])
    throw new Forbidden(`The backup is incomplete: ${unknown.length} unread, such as ${unknown[0].join(': ')}`);
  const { identity, settings, absent, controller } = upload;
  if (Object.keys(settings).length === 0)
    throw new Forbidden(
      absent.length > 0
        ? 'There is nothing to back up: the unit has none of the project’s settings'
        : 'There is nothing to back up: no point is a setting',
    );
  const taken = formatLocalTime(upload.taken).slice(0, 19);
  const name = `${owner.controller.replace(/[^\w.-]+/g, '_')}-${taken.replaceAll(':', '')}.fieldbench-backup.json`;
  const file = { format: FORMAT, version: VERSION, taken, identity, settings, absent, controller };
  const text = `${JSON.stringify(file, undefined, 2)}\n`;
  await services.ledger.record('backups', { id: services.ledger.newId(), name, owner, taken: upload.taken, text });
  await services.saveFile(name, text);
  return name;
}

/** `fields` are those that the family adds to a controller. */
export function parseBackup(text: string, fields: z.ZodRawShape): Upload {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`The backup is damaged: ${messageOf(error)}`);
  }
  const parsed = schema.extend({ controller: schema.shape.controller.extend(fields) }).safeParse(json);
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0]!;
    throw new InputError(`The backup cannot be used: ${path.length > 0 ? `at ${path.join('.')}, ` : ''}${message}`);
  }
  const { identity, taken, settings, absent = [], controller } = parsed.data;
  return {
    identity,
    taken: parseLocalTime(taken),
    settings,
    absent,
    unknown: {},
    controller: controller as unknown as Controller,
  };
}
