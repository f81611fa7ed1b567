import { formatLocalTime, SECOND } from '../../../core/time';
import type { Backup, Sm805 } from '../../../devices/sm805/model/controller';
import { bytesAsText, textAsBytes } from '../../../devices/sm805/protocol/capture';
import { editController } from '../../state/points';
import { localNow } from '../../state/switchMode';

/** Far above any program, and small enough that a project with several still opens. */
export const LARGEST_BACKUP = 2 * 1024 * 1024;

/** `2026-01-05T06:00:00` */
export function dateNow(): string {
  return formatLocalTime(Math.floor(localNow() / SECOND) * SECOND);
}

/** `rtu-2026-01-05-0600.rtu` */
export function datedName(controller: string, suffix: string): string {
  return `${controller}-${dateNow().slice(0, 16).replace('T', '-').replace(':', '')}.${suffix}`;
}

export function keepBackup(controller: string, name: string, data: Uint8Array): void {
  const backup = { name, date: dateNow(), base64: btoa(bytesAsText(data)) };
  editController<Sm805>(controller, 'Keep a backup', (draft) => (draft.backups ??= []).push(backup));
}

export function bytesOf({ base64 }: Backup): Uint8Array {
  return textAsBytes(atob(base64));
}
