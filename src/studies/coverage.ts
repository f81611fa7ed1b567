import { joinAddress } from '../core/address';
import { findPoint, sitePoints, type SitePoint } from '../project/points';
import type { Project } from '../project/project';

/** The controllers' output terminals that their programs use. */
export function outputsOf(project: Project): SitePoint[] {
  const controllers = new Set(project.controllers);
  return sitePoints(project).filter(
    ({ controller, point: { terminal } }) =>
      terminal?.direction === 'output' && terminal.used && controllers.has(controller),
  );
}

/** The outputs of which no scenario expects anything, at the terminal or at the point that shows it. */
export function uncheckedOutputs(project: Project): SitePoint[] {
  const canonical = (address: string): string | undefined => findPoint(project, address)?.address;
  const expected = (project.scenarios ?? []).flatMap(({ steps }) =>
    steps.flatMap((step) => Object.keys(step.expect ?? {})),
  );
  const checked = new Set([...new Set(expected)].flatMap((address) => canonical(address) ?? []));
  return outputsOf(project).filter(({ address, controller, point }) => {
    const reading = point.terminal?.reading && canonical(joinAddress(controller.id, point.terminal.reading));
    return !checked.has(address) && !(reading && checked.has(reading));
  });
}
