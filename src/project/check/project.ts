import type { Finding } from '../../core/finding';
import { daysMeant } from '../../core/written-date';
import { checkDisconnected } from '../disconnected';
import { checkLimits } from '../limits';
import { placeIn } from '../place';
import type { Project } from '../project';
import { projectSchema } from '../schema';
import { unknownFields } from '../shape';
import { checkSignedSensors } from '../signed-sensors';
import { checkAddresses } from './dangling';
import { checkMember } from './member';
import { checkRules } from './rules';
import { checkScenario } from './scenario';
import { checkWires } from './wires';

/** Every problem of an open project, each with its path from the root of the file. */
export function checkProject(project: Project): Finding[] {
  return [...checkSite(project), ...checkScenarios(project)];
}

/** All but the scenarios. */
export function checkSite(project: Project): Finding[] {
  return [
    ...checkMembers(project),
    ...checkWires(project),
    ...checkAddresses(project),
    ...checkRules(project),
    ...checkDisconnected(project),
    ...checkLimits(project),
    ...checkDates(project),
    ...checkSignedSensors(project),
    ...checkFields(project),
  ];
}

export function checkScenarios(project: Project): Finding[] {
  return (project.scenarios ?? []).flatMap((scenario, index) =>
    checkScenario(project, scenario).map(({ severity, message, path = [] }) => ({
      severity,
      message: `Scenario "${scenario.name}": ${message}`,
      path: ['scenarios', index, ...path],
    })),
  );
}

function checkMembers(project: Project): Finding[] {
  return (['controllers', 'plants'] as const).flatMap((list) =>
    (project[list] ?? []).flatMap((member, index) =>
      checkMember(project, member).map((finding) => ({ ...finding, path: [list, index, ...(finding.path ?? [])] })),
    ),
  );
}

function checkDates({ checkout = {} }: Project): Finding[] {
  return Object.entries(checkout).flatMap(([address, { date }]): Finding[] => {
    if (!date || daysMeant(date).length > 0) return [];
    const message = `The checkout of ${address} is dated "${date}", which is not a date`;
    return [{ severity: 'warning', message, path: ['checkout', address, 'date'] }];
  });
}

function checkFields(project: Project): Finding[] {
  const outsideScenarios = unknownFields(projectSchema, project).filter(
    ([list]) => list !== 'scenarios' && list !== 'rules',
  );
  return outsideScenarios.map((path) => {
    const [list, index] = path;
    const controller = list === 'controllers' || list === 'plants' ? project[list]?.[Number(index)]?.id : undefined;
    const within = path.length > 1 ? ` in ${placeIn(project, path.slice(0, -1))}` : '';
    return {
      severity: 'warning',
      message: `Unknown field ${path.at(-1)}${within}. It is kept as it is.`,
      path,
      controller,
    };
  });
}
