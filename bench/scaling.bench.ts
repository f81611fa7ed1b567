// Ten times the input takes at most twelve times as long. Each piece of work starts from the file's text, as caches
// would otherwise make its later rounds free.
import { checkProject } from '../src/project/check/project';
import { openProject } from '../src/project/open';
import { sitePoints } from '../src/project/points';
import type { Project } from '../src/project/project';
import { saveProject } from '../src/project/save';
import { runScenario } from '../src/sim/scenario';
import { report } from '../src/studies/report/report';
import { largeSite } from './large-site';
import { bestOfEach, type Figure } from './measure';

const ROUNDS = 5;
const MIXED = ['air-handler', 'lift-station', 'oven'];

const range = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));
const fileOf = (fields: object): string => JSON.stringify({ format: 'fieldbench', version: 1, ...fields });

function opened(text: string): Project {
  const { project, refusals } = openProject(text);
  if (!project) throw new Error(refusals[0]?.message);
  return project;
}

function scaling<T>(what: string, size: number, input: (size: number) => T, work: (input: T) => unknown): Figure[] {
  const [small, large] = [input(size), input(10 * size)];
  // The small one runs ten times over, so that it pays its share of collecting the garbage.
  const [tenSmall, oneLarge] = bestOfEach(
    ROUNDS,
    () => range(10, () => work(small)),
    () => work(large),
  ) as [number, number];
  const name = what.replace('N', (10 * size).toLocaleString('en'));
  return [
    { name, value: oneLarge, unit: 'ms' },
    { name: `  against ${size.toLocaleString('en')}`, value: (10 * oneLarge) / tenSmall, unit: 'times', atMost: 12 },
  ];
}

function meter(points: number, value?: number): object {
  const rows = range(points, (at) => ({ name: `Setting ${at}`, table: 'holding', address: at, writable: true, value }));
  return { id: 'meter', model: 'Modbus', points: rows };
}

/** In lower case, a point is found by its name instead of its address. */
function withSetup(settings: number, spelling: string): string {
  const setup = Object.fromEntries(range(settings, (at) => [`meter/${spelling} ${at}`, at]));
  const steps = [{ expect: { 'meter/Setting 7': 7 } }];
  return fileOf({ controllers: [meter(settings)], scenarios: [{ name: 'Setup', setup, steps }] });
}

function withSteps(count: number): string {
  const steps = range(count / 2, (at) => [
    { set: { [`meter/Setting ${at}`]: 1 } },
    { expect: { [`meter/Setting ${at}`]: 1 }, for: '1s' },
  ]);
  return fileOf({ controllers: [meter(count / 2)], scenarios: [{ name: 'Steps', steps: steps.flat() }] });
}

/** With every terminal signed off. */
function mixedSite(controllers: number): string {
  const site = largeSite(controllers, MIXED);
  const used = sitePoints(site).filter(({ point }) => point.terminal?.used);
  return saveProject({
    ...site,
    checkout: Object.fromEntries(used.map(({ address }) => [address, { result: 'pass' }])),
  });
}

/** As `fieldbench test` does. */
function test(text: string): void {
  const project = opened(text);
  checkProject(project);
  const { failure } = runScenario(project, project.scenarios![0]!);
  if (failure) throw new Error(failure.message);
}

const reportOf = (text: string): string => report(opened(text), { date: '5 January 2026' });

export default (): Figure[] => [
  ...scaling('A setup of N Modbus settings', 500, (size) => withSetup(size, 'Setting'), test),
  ...scaling('A setup of N settings by name', 500, (size) => withSetup(size, 'setting'), test),
  ...scaling('A scenario of N steps', 1000, withSteps, test),
  ...scaling('The check of N mixed controllers', 12, mixedSite, (text) => checkProject(opened(text))),
  ...scaling('The report of N mixed controllers', 12, mixedSite, reportOf),
  ...scaling('The report of N Modbus points', 500, (size) => fileOf({ controllers: [meter(size, 1)] }), reportOf),
  ...scaling('The report of N steps', 1000, withSteps, reportOf),
];
