import { projectOf } from '../../../sim/testing/sites';
import { prove } from '../prove';

/** Its clock counts steps of work, so a busy machine changes no verdict. */
export function verdictOn(fields: object, rule: object, timeLimit = 20_000) {
  const project = projectOf({ ...fields, rules: [{ name: 'the rule', ...rule }] });
  let steps = 0;
  return { project, ...prove(project, project.rules![0]!, { now: () => steps++, timeLimit }) };
}
