import { Forbidden } from '../../core/link-errors';
import { MINUTE } from '../../core/time';
import { backupName, backupText } from '../../project/backup';
import type { BackupFile, Upload } from '../state';
import type { UnitConnection } from '../unit/unit-connection';

/** Others may change a unit too, so a backup does not cover it for long. */
export const BACKUP_LASTS = 30 * MINUTE;

/** The unit answers, and the project gives it nothing to back up. */
export class NoSettings extends Forbidden {
  constructor() {
    super('There is nothing to back up: no point is a setting');
  }
}

/** Keeps a complete upload in the link's store, and hands it to the user as a file. */
export async function saveBackup({ owner, services }: UnitConnection, upload: Upload): Promise<BackupFile> {
  const unknown = Object.entries(upload.unknown);
  if (unknown[0])
    throw new Forbidden(`The backup is incomplete: ${unknown.length} unread, such as ${unknown[0].join(': ')}`);
  const { settings, absent, taken } = upload;
  if (Object.keys(settings).length === 0)
    throw absent.length > 0
      ? new Forbidden('There is nothing to back up: the unit has none of the project’s settings')
      : new NoSettings();
  const name = backupName(owner.controller, taken);
  const text = backupText({ ...upload, project: owner.uids && { name: owner.project, uid: owner.uids.project } });
  const file = { id: services.ledger.newId(), name, owner, taken, text };
  await services.ledger.record('backups', file);
  await services.saveFile(name, text);
  return file;
}
