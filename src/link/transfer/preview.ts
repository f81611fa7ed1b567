import type { Controller } from '../../core/controller';
import { describeIdentity, sameUnit } from '../../core/identity';
import { sameValue } from '../../core/point';
import type { Assignment, Download, Identity } from '../../core/protocol';
import type { DownloadSource, Preview, Upload } from '../state';
import { outOfRange } from '../unit/checks';
import type { Condition } from '../unit/condition';
import type { RunningJob } from '../unit/job';
import { SHARED_ADDRESS } from '../unit/quirks';
import type { UnitConnection } from '../unit/unit-connection';
import { saveBackup } from './backup';
import { compare } from './compare';
import { addressRefusals, stepsInOrder } from './in-order';
import { isComplete } from './upload';
import { fittedTo, wantedOf, type Wanted } from './wanted';

/** A download that the user has been shown, and the backup that covers it. */
export interface Plan {
  preview: Preview;
  download: Download;
  upload: Upload;
  /** As the unit was when the backup began, and the time when that ended. */
  condition: Condition;
  made: number;
  source: DownloadSource['from'];
  /** The notice of the unfinished download that this one finishes, undoes or corrects. */
  takesOver?: string;
}

interface Order {
  source: DownloadSource;
  /** The project's other controllers of the family. */
  peers: readonly Controller[];
  /** Identifies the unit, and reads its settings by the layout of `job.controller`. */
  read(): Promise<Upload>;
}

const INCOMPLETE = 'The backup is incomplete, so nothing can be written. Read the unit again to resume it.';
const NOTHING_TO_WRITE = 'There is nothing to write: no setting has a value.';

/** Checks who the unit is, reads it whole, works out what would change, and saves a backup. It writes nothing. */
export async function planDownload(
  unit: UnitConnection,
  job: RunningJob,
  { source, peers, read }: Order,
): Promise<Plan> {
  const { family, driver, services, condition } = unit;
  const first = await wantedOf(unit, source);
  // A backup, or a write that was cut off, brings its own definitions of what the unit holds.
  job.controller = first.target;
  const upload = await read();
  job.check();
  const wanted = fittedTo(unit, upload, first, source);
  const { target, checkpoint, takesOver } = wanted;
  job.controller = target;
  job.writer.startFrom(upload.settings);

  const absent = new Set(upload.absent);
  const settings = wanted.settings.filter(({ point }) => !absent.has(point));
  const changes = settings.filter(
    ({ point, value }) => !sameValue(family.point(target, point)!, upload.settings[point], value),
  );
  const download = { unit: upload.controller, target, changes, settings, checkpoint };
  const differences = compare(family, upload, target, wanted.settings);
  const review = isComplete(upload) ? driver.review?.(download) : undefined;
  const refusals = [
    ...identityRefusals(unit, upload.identity, source, wanted),
    ...(isComplete(upload) ? [] : [INCOMPLETE]),
    ...(wanted.settings.length > 0 ? [] : [NOTHING_TO_WRITE]),
    ...differences.flatMap(({ name, problem }) => (problem ? [`${name}: ${problem}`] : [])),
    ...(isComplete(upload) ? valueRefusals(unit, job, changes, source) : []),
    ...(isComplete(upload) ? await addressRefusals(unit, job, changes) : []),
    ...(source.from === 'project' && !source.only ? errorsOf(unit, peers) : []),
    ...(review?.refusals ?? []),
  ];
  const isNeeded = refusals.length === 0 && (changes.length > 0 || takesOver !== undefined);
  const preview = {
    identity: upload.identity,
    backup: isNeeded ? (await saveBackup(unit, upload)).name : undefined,
    changes: differences.filter((difference) => difference.wanted !== undefined && !difference.problem),
    steps: [...(review?.steps ?? []), ...(driver.download ? [] : stepsInOrder(job, changes))],
    warnings: [...warningsOf(unit, upload.identity, source, wanted), ...(review?.warnings ?? [])],
    refusals: [...new Set(refusals)],
  };
  return { preview, download, upload, condition, made: services.clock.now(), source: source.from, takesOver };
}

function identityRefusals(
  { controller, driver }: UnitConnection,
  identity: Identity,
  source: DownloadSource,
  { origin, conflicts = [] }: Wanted,
): string[] {
  const model = origin?.model ?? controller.model;
  if (identity.model !== model) return [`The unit is another model: ${identity.model}, not ${model}`];
  if (source.from === 'backup' && !driver.mapBackup && origin?.layout !== identity.layout)
    return ['The unit has another layout than the backup'];
  return conflicts.map((conflict) => `The backup has another layout than the project: ${conflict}`);
}

function valueRefusals(
  { family }: UnitConnection,
  job: RunningJob,
  changes: readonly Assignment[],
  source: DownloadSource,
): string[] {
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

function warningsOf(
  { requester }: UnitConnection,
  identity: Identity,
  source: DownloadSource,
  { origin, warnings = [] }: Wanted,
): string[] {
  const whose = source.from === 'backup' ? 'The backup is of' : 'The write that was cut off began on';
  const isOther = origin && !sameUnit(origin, identity);
  return [
    ...(isOther ? [`${whose} ${describeIdentity(origin)}, and this is ${describeIdentity(identity)}.`] : []),
    ...(requester.doubling.isHeard ? [SHARED_ADDRESS] : []),
    ...warnings,
  ];
}
