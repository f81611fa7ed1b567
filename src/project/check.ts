import type { Address } from '../core/address';
import { messageOf } from '../core/errors';
import type { Finding, JsonPath } from '../core/finding';
import { LIMITS } from '../core/limits';
import { formatDuration } from '../core/time';
import { familyOf } from '../devices/families';
import { stepAddresses } from './addresses';
import { formatPath } from './json';
import { findPoint, requirePoint } from './points';
import { peersOf, type Project, type Scenario, type Wire } from './project';
import { projectSchema } from './schema';
import { applySetup, lengthOf } from './setup';
import { unknownFields } from './shape';

/** Every problem of an open project, each with its path from the root of the file. */
export function checkProject(project: Project): Finding[] {
  return [
    ...checkSite(project),
    ...(project.scenarios ?? []).flatMap((scenario, index) => checkScenario(project, scenario, index)),
  ];
}

/** All but the scenarios. */
export function checkSite(project: Project): Finding[] {
  return [...checkMembers(project), ...checkWires(project), ...checkFields(project)];
}

function checkMembers(project: Project): Finding[] {
  return (['controllers', 'plants'] as const).flatMap((list) =>
    (project[list] ?? []).flatMap((member, index) =>
      familyOf(member)
        .check(member, peersOf(project, member))
        .map((finding) => ({ ...finding, controller: member.id, path: [list, index, ...(finding.path ?? [])] })),
    ),
  );
}

function checkFields(project: Project): Finding[] {
  return unknownFields(projectSchema, project).map((path) => {
    const [list, index] = path;
    const controller = list === 'controllers' || list === 'plants' ? project[list]?.[Number(index)]?.id : undefined;
    return {
      severity: 'warning',
      message: `Unknown field ${formatPath(path)}. It is kept as it is.`,
      path,
      controller,
    };
  });
}

/** Why this cannot be one end of a wire, if it cannot. */
export function wireEndProblem(project: Project, end: keyof Wire, address: Address): string | undefined {
  const direction = end === 'from' ? 'output' : 'input';
  try {
    const { terminal } = requirePoint(project, address).point;
    return terminal?.direction === direction ? undefined : `${address} is not an ${direction} terminal`;
  } catch (error) {
    return messageOf(error);
  }
}

function checkWires(project: Project): Finding[] {
  const analogInto = new Map<Address, boolean>();
  return (project.wires ?? []).flatMap((wire, index): Finding[] => {
    const name = `The wire from ${wire.from} to ${wire.to}`;
    const broken = (['from', 'to'] as const).flatMap((end) => {
      const problem = wireEndProblem(project, end, wire[end]);
      return problem ? [error(['wires', index, end], `${name}: ${problem}`)] : [];
    });
    if (broken.length > 0) return broken;
    const to = requirePoint(project, wire.to).address;
    const analog = findPoint(project, wire.from)?.point.terminal?.signal === 'analog';
    const earlier = analogInto.get(to);
    analogInto.set(to, analog || !!earlier);
    if (earlier === undefined || !(analog || earlier)) return [];
    return [error(['wires', index, 'to'], `${name}: that input has a wire already, and only contacts can share one`)];
  });
}

function checkScenario(base: Project, scenario: Scenario, index: number): Finding[] {
  const at = (path: JsonPath, message: string): Finding =>
    error(['scenarios', index, ...path], `Scenario "${scenario.name}": ${message}`);
  const { project, writes, problems } = applySetup(base, scenario);
  const findings = problems.map(({ address, message }) => at(['setup', address], `${address}: ${message}`));
  const named = [...writes.map(([address]) => ({ address, path: ['setup', address] })), ...stepAddresses(scenario)];
  for (const { address, path } of named)
    try {
      requirePoint(project, address);
    } catch (problem) {
      findings.push(at(path, messageOf(problem)));
    }
  if (lengthOf(scenario) > LIMITS.scenarioDuration)
    findings.push(at(['steps'], `it is longer than the limit of ${formatDuration(LIMITS.scenarioDuration)}`));
  if (!scenario.steps.some((step) => Object.keys(step.expect ?? {}).length > 0))
    findings.push({ ...at(['steps'], 'it expects nothing, so it cannot fail'), severity: 'warning' });
  return findings;
}

function error(path: JsonPath, message: string): Finding {
  return { severity: 'error', message, path };
}
