import { joinAddress, splitAddress, type Address } from '../core/address';
import { unitsOf } from '../core/format';
import { familyOf } from '../devices/families';
import { findPoint, pointIn, type SitePoint } from '../project/points';
import type { Fault, Project } from '../project/project';

export type FaultKind = Exclude<Fault, object> | 'drift' | 'none';

export const FAULT_NAMES: Record<FaultKind, string> = {
  none: 'No fault',
  open: 'Open circuit',
  short: 'Short circuit',
  stuck: 'Stuck',
  drift: 'Drifting',
};

export function kindOfFault(fault: Fault | 'none' = 'none'): FaultKind {
  return typeof fault === 'object' ? 'drift' : fault;
}

/** The terminal that a point is, or that it shows in engineering units. */
export function terminalBehind(project: Project, address: Address): SitePoint | undefined {
  const found = findPoint(project, address);
  if (!found || found.point.terminal) return found;
  const { controller, point } = found;
  const behind = familyOf(controller)
    .points(controller)
    .find(({ terminal }) => terminal?.reading && pointIn(controller, terminal.reading)?.address === point.address);
  return behind && { address: joinAddress(controller.id, behind.address), controller, point: behind };
}

/** The faults that can be switched on at a terminal. */
export function faultsAt(project: Project, address: Address): FaultKind[] {
  const direction = findPoint(project, address)?.point.terminal?.direction;
  if (direction !== 'input') return direction ? ['stuck'] : [];
  return ['open', 'short', 'stuck', ...(driftUnits(project, address) === undefined ? [] : ['drift' as const])];
}

/** A drift is in what the input's wire carries, each hour. `undefined` if it has no analog wire. */
export function driftUnits(project: Project, input: Address): string | undefined {
  const target = findPoint(project, input)?.address;
  const { controller } = splitAddress(input);
  const wire = project.wires?.find(
    ({ to }) => splitAddress(to).controller === controller && findPoint(project, to)?.address === target,
  );
  const source = wire && findPoint(project, wire.from)?.point;
  if (source?.terminal?.signal !== 'analog') return undefined;
  return `${source.terminal.process ? unitsOf(source.format) : 'V'}/h`;
}

/** "Open circuit", "Drifting by 2 °F/h". */
export function describeFault(project: Project, address: Address, fault: Fault | 'none'): string {
  if (typeof fault !== 'object') return FAULT_NAMES[fault];
  return `${FAULT_NAMES.drift} by ${fault.drift} ${driftUnits(project, address) ?? 'an hour'}`;
}
