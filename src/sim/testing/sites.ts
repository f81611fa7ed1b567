import { parseDuration, parseLocalTime, DEFAULT_START } from '../../core/time';
import type { GivenValue } from '../../core/value';
import { openProject } from '../../project/open';
import type { Project, Scenario } from '../../project/project';
import { applySetup } from '../../project/setup';
import { runScenario } from '../scenario';
import { Site } from '../site';

/** A project from its fields, by way of the file reader. */
export function projectOf(fields: object): Project {
  const { project, refusals } = openProject(JSON.stringify({ format: 'fieldbench', version: 1, ...fields }));
  if (!project) throw new Error(refusals.map(({ message }) => message).join('\n'));
  return project;
}

/** Why the scenario fails on this project, or `undefined` if it passes. */
export function failureOf(fields: object, scenario: Omit<Scenario, 'name'>) {
  const project = projectOf({ ...fields, scenarios: [{ name: 'test', ...scenario }] });
  return runScenario(project, project.scenarios![0]!).failure?.message;
}

/** A powered-up site to work by hand. `setup` is a scenario's. */
export function siteOf(fields: object, setup: Record<string, GivenValue> = {}, start = DEFAULT_START) {
  const { project, writes, problems } = applySetup(projectOf(fields), { name: '', setup, steps: [] });
  if (problems[0]) throw new Error(`${problems[0].address}: ${problems[0].message}`);
  const site = Site.start(project, parseLocalTime(start), writes);
  return {
    site,
    read: (address: string) => site.probe(address)(),
    set: (address: string, value: GivenValue) => site.apply({ kind: 'write', address, value }),
    wait: (duration: string) => site.advance(site.now + parseDuration(duration)),
  };
}
