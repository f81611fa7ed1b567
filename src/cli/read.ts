import { engineeringValue, formatWithUnits } from '../core/format';
import type { Point } from '../core/point';
import type { Quality, Sample } from '../core/sample';
import type { Value } from '../core/value';
import type { Project } from '../project/project';
import { inColumns } from './columns';
import { EXIT, oneLine, readProject, type ExitCode } from './files';
import { isReadByRequests, pointsNamed, type NamedPoint } from './online/points';
import { openSite, unlessInterrupted, type SiteOptions } from './online/site';

const NO_REQUESTS = 'Its values cannot be polled: see it in the workstation';

type Result = { value: Value; quality: 'good' } | { value: null; quality: Quality; problem: string };

export async function read(
  file: string,
  addresses: string[],
  options: SiteOptions & { json?: boolean },
): Promise<ExitCode> {
  const { project } = await readProject(file);
  const points = pointsNamed(project, addresses);
  if (addresses.length === 0)
    for (const { id } of project.controllers.filter((each) => !isReadByRequests(each)))
      console.error(oneLine(`${id} is left out. ${NO_REQUESTS}.`));
  if (points.length === 0) console.error('There is no point to read.');

  const samples = await samplesOf(project, points, options);
  const rows = points.map((named) => {
    const sample = samples.get(named) ?? failure('It was not read');
    return { ...named, sample, result: resultOf(named.point, sample) };
  });
  if (options.json)
    console.log(JSON.stringify(Object.fromEntries(rows.map(({ address, result }) => [address, result])), undefined, 2));
  else for (const line of inColumns(rows.map(cellsOf))) console.log(line);
  return rows.length > 0 && rows.every(({ result }) => result.quality === 'good') ? EXIT.ok : EXIT.failed;
}

async function samplesOf(
  project: Project,
  points: readonly NamedPoint[],
  options: SiteOptions,
): Promise<Map<NamedPoint, Sample>> {
  const { link, stopOf } = openSite(project, options);
  const samples = new Map<NamedPoint, Sample>();
  const pointsIn = (id: string): NamedPoint[] => points.filter(({ controller }) => controller.id === id);
  const fail = (id: string, problem: string): void =>
    pointsIn(id).forEach((named) => samples.set(named, failure(problem)));

  const controllers = [...new Set(points.map(({ controller }) => controller))];
  const ids = controllers.map(({ id }) => id);
  const stops = controllers.flatMap((controller) => {
    const stop = isReadByRequests(controller) ? stopOf(controller.id, ids) : { problem: NO_REQUESTS };
    if ('port' in stop) return { ...stop, points: pointsIn(controller.id).map(({ point }) => point.address) };
    fail(controller.id, stop.problem);
    return [];
  });
  for (const { controller, result, problem } of await unlessInterrupted(link.readAll(stops), () => link.cancelRound()))
    if (result) pointsIn(controller).forEach((named, index) => samples.set(named, result[index]!));
    else fail(controller, problem);
  return samples;
}

function failure(problem: string): Sample {
  return { quality: 'bad', problem };
}

function resultOf({ format }: Point, { value: raw, quality, problem = 'It holds no value' }: Sample): Result {
  const value = quality === 'good' && raw !== undefined ? engineeringValue(raw, format) : undefined;
  if (value !== undefined && (typeof value === 'string' || Number.isFinite(value))) return { value, quality: 'good' };
  return { value: null, quality: quality === 'good' ? 'bad' : quality, problem };
}

function cellsOf({ address, point, sample, result }: NamedPoint & { sample: Sample; result: Result }): string[] {
  if ('problem' in result) return [address, `${result.quality}: ${result.problem}`];
  return [address, formatWithUnits(sample.value!, point.format), point.name === point.address ? '' : point.name];
}
