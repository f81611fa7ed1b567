import { produce } from 'immer';
import type { Controller } from '../../core/controller';
import { describeIdentity, sameUnit } from '../../core/identity';
import { Forbidden } from '../../core/link-errors';
import { sameValue } from '../../core/point';
import type { Assignment, Download, Identity } from '../../core/protocol';
import { parseBackup, saveBackup } from './backup';
import { outOfRange } from '../unit/checks';
import { assignmentsOf, compare } from './compare';
import type { Condition } from '../unit/condition';
import type { RunningJob } from '../unit/job';
import type { DownloadSource, Preview, Upload } from '../state';
import type { UnitConnection } from '../unit/unit-connection';
import { isComplete, settingsIn } from './upload';

/** A download that the user has been shown, and the backup that covers it. */
export interface Plan {
  preview: Preview;
  download: Download;
  upload: Upload;
  /** As the unit was when the backup began, and the time when that ended. */
  condition: Condition;
  made: number;
  /** The download that was cut off, which this one finishes or undoes. */
  takesOver?: string;
}

/** What is to be written, before the unit has been read. */
interface Wanted {
  target: Controller;
  settings: readonly Assignment[];
  /** The unit that these settings were read from, or were being written to. */
  origin?: Identity;
  takesOver?: string;
  checkpoint?: unknown;
}

interface Order {
  source: DownloadSource;
  /** The project's other controllers of the family. */
  peers: readonly Controller[];
  /** Identifies the unit, and reads its settings by the layout of `job.controller`. */
  read(): Promise<Upload>;
}

/** Checks who the unit is, reads it whole, works out what would change, and saves a backup. It writes nothing. */
export async function planDownload(
  unit: UnitConnection,
  job: RunningJob,
  { source, peers, read }: Order,
): Promise<Plan> {
  const { family, driver, services } = unit;
  let wanted = await wantedOf(unit, source);
  // A backup, or a write that was cut off, brings its own definitions of what the unit holds.
  if (wanted.takesOver || driver.layout) job.controller = wanted.target;
  const { condition } = unit;
  const upload = await read();
  job.check();
  if (source.from === 'project' && source.only) wanted = narrowed(unit, wanted, upload, new Set(source.only));
  const fitted = (isComplete(upload) && driver.fit?.(wanted.target, upload.controller)) || wanted.target;
  if (fitted !== wanted.target) wanted = { ...wanted, target: fitted, settings: assignmentsOf(family, fitted) };

  const { target, checkpoint } = wanted;
  const listed = new Set(wanted.settings.map(({ point }) => point));
  const resets = driver.resets?.(upload.controller, target).filter(({ point }) => !listed.has(point)) ?? [];
  wanted = { ...wanted, settings: [...wanted.settings, ...resets] };
  const absent = new Set(upload.absent);
  const settings = wanted.settings.filter(({ point }) => !absent.has(point));
  const changes = settings.filter(
    ({ point, value }) => !sameValue(family.point(target, point)!, upload.settings[point], value),
  );
  const download = { unit: upload.controller, target, changes, settings, checkpoint };
  const differences = compare(family, upload, target, wanted.settings);
  const review = isComplete(upload) ? driver.review?.(download) : undefined;
  job.controller = target;
  const refusals = [
    ...identityRefusals(unit, upload.identity, source, wanted),
    ...(isComplete(upload)
      ? []
      : ['The backup is incomplete, so nothing can be written. Read the unit again to resume it.']),
    ...differences.flatMap(({ name, problem }) => (problem ? [`${name}: ${problem}`] : [])),
    ...(isComplete(upload) ? valueRefusals(unit, job, changes, source) : []),
    ...(source.from === 'project' && !source.only ? errorsOf(unit, peers) : []),
    ...(review?.refusals ?? []),
  ];
  const steps = review?.steps ?? [];
  const needed = refusals.length === 0 && (changes.length > 0 || wanted.takesOver !== undefined);
  const preview = {
    identity: upload.identity,
    backup: needed ? await saveBackup(unit, upload) : undefined,
    changes: differences.filter(({ wanted, problem }) => wanted !== undefined && !problem),
    steps,
    warnings: [...warningsOf(upload.identity, wanted), ...(review?.warnings ?? [])],
    refusals: [...new Set(refusals)],
  };
  return { preview, download, upload, condition, made: services.clock.now(), takesOver: wanted.takesOver };
}

async function wantedOf(unit: UnitConnection, source: DownloadSource): Promise<Wanted> {
  const { family, controller, owner, services } = unit;
  const fromBackup = (backup: Upload): Wanted => ({
    target: backup.controller,
    settings: settingsIn(family, backup.controller)
      .filter((point) => Object.hasOwn(backup.settings, point))
      .map((point) => ({ point, value: backup.settings[point]! })),
    origin: backup.identity,
  });
  const [cut] = services.ledger.find('download', owner);
  const detail = cut && (await services.ledger.store.get('details', cut.id));
  const cutOff = { takesOver: cut?.id, checkpoint: detail?.checkpoint };

  if (source.from === 'resume' || source.from === 'restore') {
    if (!detail?.download) throw new Forbidden('No write to this unit was cut off');
    const { backup, target, settings } = detail.download;
    return {
      ...(source.from === 'restore' ? fromBackup(backup) : { target, settings, origin: backup.identity }),
      ...cutOff,
    };
  }
  if (cut)
    throw new Forbidden('An earlier write to this unit was cut off: resume it, restore the unit, or leave it as it is');
  if (source.from === 'project') return { target: controller, settings: assignmentsOf(family, controller) };
  const backup = parseBackup((source as { text: string }).text, family.fields);
  if (backup.identity.model !== controller.model || backup.controller.model !== controller.model)
    throw new Forbidden(`The backup is of another model: ${backup.identity.model}, not ${controller.model}`);
  return fromBackup(backup);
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

function identityRefusals(
  { controller }: UnitConnection,
  identity: Identity,
  source: DownloadSource,
  { origin }: Wanted,
): string[] {
  const model = origin?.model ?? controller.model;
  if (identity.model !== model) return [`The unit is another model: ${identity.model}, not ${model}`];
  if (source.from === 'backup' && origin?.layout !== identity.layout)
    return ['The unit has another layout than the backup'];
  return [];
}

function valueRefusals(
  { family }: UnitConnection,
  job: RunningJob,
  changes: readonly Assignment[],
  source: DownloadSource,
): string[] {
  job.writer.trusted = true;
  return changes.flatMap((change) => {
    const point = family.point(job.controller, change.point)!;
    const range = source.from === 'project' ? outOfRange(point, change.value) : undefined;
    return range ? `${point.name}: ${range}` : (job.writer.refusal(change) ?? []);
  });
}

function errorsOf({ family, controller }: UnitConnection, peers: readonly Controller[]): string[] {
  const errors = family.check(controller, peers).filter(({ severity }) => severity === 'error');
  return errors.map(({ message }) => `The project has an error: ${message}`);
}

function warningsOf(identity: Identity, { origin, takesOver }: Wanted): string[] {
  if (!origin || sameUnit(origin, identity)) return [];
  const whose = takesOver ? 'The write that was cut off began on' : 'The backup is of';
  return [`${whose} ${describeIdentity(origin)}, and this is ${describeIdentity(identity)}.`];
}
