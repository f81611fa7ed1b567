// What a download is to write, from each of its sources.
import { produce } from 'immer';
import type { Controller } from '../../core/controller';
import { Forbidden } from '../../core/link-errors';
import type { Assignment, Identity } from '../../core/protocol';
import { formatClock } from '../../core/time';
import { parseBackup, type UnitSettings } from '../../project/backup';
import type { DownloadSource, Upload } from '../state';
import type { UnitConnection } from '../unit/unit-connection';
import { assignmentsOf } from './compare';
import { isComplete, settingsIn } from './upload';

export interface Wanted {
  target: Controller;
  settings: readonly Assignment[];
  /** The unit that these settings were read from, or were being written to. */
  origin?: Identity;
  /** The notice of the unfinished download that this one finishes, undoes or corrects. */
  takesOver?: string;
  checkpoint?: unknown;
  /** Why they do not go with the project's table. */
  conflicts?: string[];
  warnings?: string[];
}

/** Before the unit has been read. */
export async function wantedOf(unit: UnitConnection, source: DownloadSource): Promise<Wanted> {
  const { family, controller, owner, services } = unit;
  const unfinished = services.ledger.find('download', owner).at(-1);
  const detail = unfinished && (await services.ledger.store.get('details', unfinished.id));
  const takeover = { takesOver: unfinished?.id, checkpoint: detail?.checkpoint };

  if (source.from === 'resume' || source.from === 'restore') {
    if (!unfinished || !detail?.download) throw new Forbidden('No write to this unit was cut off');
    const { backup, target, settings } = detail.download;
    const wanted = source.from === 'restore' ? fromBackup(unit, backup) : mapped(unit, target, settings);
    const { project, controller: id, uids } = unfinished.owner;
    const byNameOnly = `That write, of ${formatClock(unfinished.since)}, is known only by its names: ${id} of “${project}”. Another project may have had the same, so make sure that this is that unit.`;
    const warnings = [...(uids ? [] : [byNameOnly]), ...(wanted.warnings ?? [])];
    return { ...wanted, ...takeover, origin: backup.identity, conflicts: [], warnings };
  }
  if (unfinished && unfinished.refusal === undefined)
    throw new Forbidden('An earlier write to this unit was cut off: resume it, restore the unit, or leave it as it is');
  if (source.from === 'project')
    return { target: controller, settings: assignmentsOf(family, controller), ...(!source.only && takeover) };
  const backup = parseBackup((source as { text: string }).text, family.fields);
  if (backup.identity.model !== controller.model || backup.controller.model !== controller.model)
    throw new Forbidden(`The backup is of another model: ${backup.identity.model}, not ${controller.model}`);
  return { ...fromBackup(unit, backup), ...takeover };
}

/** Once it has been read. */
export function fittedTo(unit: UnitConnection, upload: Upload, first: Wanted, source: DownloadSource): Wanted {
  const { family, driver } = unit;
  const chosen = source.from === 'project' && source.only ? narrowed(unit, first, upload, new Set(source.only)) : first;
  const target = (isComplete(upload) && driver.fit?.(chosen.target, upload.controller)) || chosen.target;
  const settings = target === chosen.target ? chosen.settings : assignmentsOf(family, target);
  const listed = new Set(settings.map(({ point }) => point));
  const resets = driver.resets?.(upload.controller, target).filter(({ point }) => !listed.has(point)) ?? [];
  return { ...chosen, target, settings: [...settings, ...resets] };
}

function fromBackup(unit: UnitConnection, backup: UnitSettings): Wanted {
  const settings = settingsIn(unit.family, backup.controller)
    .filter((point) => Object.hasOwn(backup.settings, point))
    .map((point) => ({ point, value: backup.settings[point]! }));
  return { ...mapped(unit, backup.controller, settings), origin: backup.identity };
}

function mapped({ driver, controller }: UnitConnection, target: Controller, settings: readonly Assignment[]): Wanted {
  return driver.mapBackup?.(controller, target, settings) ?? { target, settings };
}

/** The unit as it is, with only the chosen settings taken from the project. */
function narrowed({ family }: UnitConnection, wanted: Wanted, upload: Upload, only: Set<string>): Wanted {
  const chosen = wanted.settings.filter(({ point }) => only.has(point));
  const target = produce(upload.controller, (draft) => {
    for (const { point, value } of chosen) family.configure(draft, point, value);
  });
  const absent = new Set(upload.absent);
  const settings = assignmentsOf(family, target).filter(({ point }) => only.has(point) || !absent.has(point));
  return { target, settings };
}
