import { joinAddress, type Address } from '../core/address';
import { findPoint, sitePoints, type SitePoint } from '../project/points';
import type { Project, Scenario } from '../project/project';

/** The controllers' output terminals that their programs use. */
export function outputsOf(project: Project): SitePoint[] {
  const controllers = new Set(project.controllers);
  return sitePoints(project).filter(
    ({ controller, point: { terminal } }) =>
      terminal?.direction === 'output' && terminal.used && controllers.has(controller),
  );
}

/** The points that a scenario expects something of, while it does not force them. */
function checkedBy({ steps }: Scenario, canonical: (address: Address) => Address): Address[] {
  const forced = new Set<Address>();
  return steps.flatMap(({ force = {}, release = [], expect = {} }) => {
    for (const address of Object.keys(force)) forced.add(canonical(address));
    for (const address of release) forced.delete(canonical(address));
    return Object.keys(expect)
      .map(canonical)
      .filter((address) => !forced.has(address));
  });
}

/** The outputs that no scenario checks, at the terminal or at the point that shows it. */
export function uncheckedOutputs(project: Project): SitePoint[] {
  const canonical = (address: Address): Address => findPoint(project, address)?.address ?? address;
  const checked = new Set((project.scenarios ?? []).flatMap((scenario) => checkedBy(scenario, canonical)));
  return outputsOf(project).filter(({ address, controller, point }) => {
    const reading = point.terminal?.reading && canonical(joinAddress(controller.id, point.terminal.reading));
    return !checked.has(address) && !(reading && checked.has(reading));
  });
}
