import { splitAddress, type Address } from '../../core/address';
import type { Controller } from '../../core/controller';
import { counted } from '../../core/counted';
import { DAY, formatDuration, SECOND } from '../../core/time';
import { familyOf } from '../../devices/families';
import type { LoggedConnection } from '../../logs/store/database';
import { notePoints } from '../../logs/store/logged-points';
import { canBeRead } from '../../project/points';
import type { Project } from '../../project/project';
import { EXIT, oneLine, readProject, Stop, type ExitCode } from '../files';
import { isReadByRequests, pointsNamed, type NamedPoint } from '../online/points';
import { openSite, unlessInterrupted, type Site, type SiteOptions } from '../online/site';
import { LogFile } from './log-file';
import { ProblemReporter } from './problem-reporter';

const EVERY = { least: 10, most: DAY };

export interface LogOptions extends SiteOptions {
  output: string;
  every?: number;
  for?: number;
}

export async function log(file: string, addresses: string[], options: LogOptions): Promise<ExitCode> {
  const { output, every = SECOND, for: duration } = options;
  if (every < EVERY.least || every > EVERY.most)
    throw new Stop(
      `--every must be from ${formatDuration(EVERY.least)} to ${formatDuration(EVERY.most)}.`,
      EXIT.wrongCall,
    );
  if (duration === 0) throw new Stop('--for must be longer than 0s.', EXIT.wrongCall);
  const { project } = await readProject(file);
  const site = openSite(project, options);
  const { columns, ways } = choose(project, site, addresses);
  const csv = await LogFile.open(output, columns, project);
  const sampler = site.link.sampler({ points: notePoints(project, columns).points, every, duration, ways });
  const reporter = new ProblemReporter(every);
  const until = duration ? `for ${formatDuration(duration)}` : 'until Ctrl+C';
  console.log(`Logging ${counted(columns.length, 'point')} every ${formatDuration(every)} to ${output}, ${until}.`);

  const run = async (): Promise<void> => {
    try {
      await sampler.run((row) => {
        csv.add(row.stamp, row.values);
        reporter.hear(row);
      });
    } finally {
      await Promise.allSettled(project.controllers.map(({ id }) => site.link.disconnect(id)));
      await csv.close();
    }
  };
  await unlessInterrupted(run(), () => sampler.stop());
  console.log(`Added ${counted(reporter.rows, 'row')} to ${output}.`);
  if (reporter.rows > 0 && !reporter.hasValues) throw new Stop('No point gave a value.', EXIT.failed);
  return EXIT.ok;
}

/** A unit that cannot be logged is left out, unless it was asked for by name. */
function choose(project: Project, site: Site, addresses: string[]): { columns: Address[]; ways: LoggedConnection[] } {
  const points = pointsNamed(project, addresses).filter(
    (named) => addresses.includes(named.address) || canBeRead(named),
  );
  const secret = points.find(({ point }) => point.secret);
  if (secret) throw new Stop(oneLine(`${secret.address} is a password, and is never logged.`), EXIT.wrongCall);
  const isAsked = (controller: Controller): boolean =>
    addresses.length === 0 || addresses.some((address) => splitAddress(address).controller === controller.id);
  const ids = [...new Set(points.map(({ controller }) => controller.id))];
  const ways = new Map<string, LoggedConnection>();
  for (const controller of project.controllers.filter(isAsked)) {
    const { id } = controller;
    const isHeard = addresses.length > 0 && familyOf(controller).protocol?.listenOnly;
    const stop =
      isReadByRequests(controller) || isHeard ? site.stopOf(id, ids) : { problem: 'Its values cannot be polled' };
    if ('port' in stop) ways.set(id, site.wayOf(stop));
    else if (addresses.length > 0) throw new Stop(oneLine(`${id} cannot be logged. ${stop.problem}.`), EXIT.failed);
    else console.error(oneLine(`${id} is left out. ${stop.problem}.`));
  }
  const columns = distinct(points).filter((address) => ways.has(splitAddress(address).controller));
  if (columns.length === 0) throw new Stop('There is no point to log.', EXIT.failed);
  return { columns, ways: [...ways.values()] };
}

/** A point that is named twice keeps its first spelling. */
function distinct(points: readonly NamedPoint[]): Address[] {
  const spellings = new Map<string, Address>();
  for (const { address, controller, point } of points) {
    const key = `${controller.id}/${point.address}`;
    if (!spellings.has(key)) spellings.set(key, address);
  }
  return [...spellings.values()];
}
