// Two files compared, where either may be a backup of one unit.
import { freeze } from 'immer';
import type { Controller } from '../../core/controller';
import { InputError } from '../../core/errors';
import { formatWithUnits } from '../../core/format';
import { familyOf } from '../../devices/families';
import type { Backup } from '../../project/backup';
import { likeliestOwner } from '../../project/backup-owner';
import type { Difference } from '../../project/compare/compare';
import type { ProjectOrBackup } from '../../project/open-backup';
import { requireMember } from '../../project/points';
import { blankProject, type Project } from '../../project/project';
import { differencesOf } from './differences';
import { IDENTITY_NAMES, identityChanges, NOT_IN_UNIT } from './drift';

export type Files = readonly [left: ProjectOrBackup, right: ProjectOrBackup];

export interface FileComparison {
  /** The project's controller that a backup is compared with, where that is not plain. */
  controller?: string;
  onProgress?(fraction: number): void;
}

/** Beside a backup, only what its unit holds counts: not the rest of a project, nor names, notes or the way to it. */
export function differencesOfFiles(files: Files, { controller, onProgress }: FileComparison = {}): Difference[] {
  const [left, right] = files;
  const backup = left.backup ?? right.backup;
  if (!backup) return differencesOf(left.project, right.project, onProgress);
  const [before, after] = files.map((file) => file.backup?.controller ?? ownerIn(file.project, backup, controller));
  // It goes by the id that it has in the project, if one side is that.
  const { id } = left.backup ? after! : before!;
  const alone = (unit: Controller): Project => {
    const { uid, name, note, notes, bus, link, ...held } = unit;
    return freeze({ ...blankProject(''), controllers: [{ ...held, id }] }, true);
  };
  const settings = differencesOf(alone(before!), alone(after!), onProgress);
  const head = [
    ...(before!.id === after!.id ? [] : [{ name: 'Id', left: before!.id, right: after!.id }]),
    ...(left.backup && right.backup ? identityDifferences(left.backup, right.backup) : []),
  ];
  return [...head.map((row) => ({ controller: id, ...row })), ...withAbsent(files, id, settings)];
}

export function ownerIn(project: Project, backup: Backup, chosen: string | undefined): Controller {
  const owner =
    chosen === undefined ? likeliestOwner(backup, project) : project.controllers.find(({ id }) => id === chosen);
  if (owner) return owner;
  throw new InputError(`The project has no controller "${chosen ?? backup.controller.id}"`);
}

/** Their controllers tell of another model already. */
function identityDifferences({ identity: left }: Backup, { identity: right }: Backup): Difference[] {
  return identityChanges(left, right)
    .filter((part) => part !== 'model')
    .map((part) => ({ name: IDENTITY_NAMES[part], left: left[part]?.toString(), right: right[part]?.toString() }));
}

/** For a point that its unit lacks, a backup's controller holds whatever the project did. */
function withAbsent(files: Files, id: string, differences: readonly Difference[]): Difference[] {
  const absent = new Set(files.flatMap(({ backup }) => backup?.absent ?? []));
  const rows = [...absent].flatMap((address) => {
    const [left, right] = files.map((file) => settingIn(file, id, address));
    const name = left?.name ?? right?.name ?? address;
    return left?.text === right?.text
      ? []
      : { controller: id, point: address, name, left: left?.text, right: right?.text };
  });
  return [...differences.filter(({ point = '' }) => !absent.has(point)), ...rows];
}

function settingIn(
  { project, backup }: ProjectOrBackup,
  id: string,
  address: string,
): { name: string; text?: string } | undefined {
  const unit = backup?.controller ?? requireMember(project, id);
  const point = familyOf(unit).point(unit, address);
  if (!point) return undefined;
  if (backup?.absent.includes(address)) return { name: point.name, text: NOT_IN_UNIT };
  const value = familyOf(unit).setting(unit, address);
  return { name: point.name, text: value === undefined ? undefined : formatWithUnits(value, point.format) };
}
