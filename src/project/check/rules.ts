import { InputError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { inRule } from '../addresses';
import { rangeWarning } from '../expectation';
import { findPoint } from '../points';
import type { Project, Rule } from '../project';
import { compileRule } from '../rules';
import { strayInRule } from '../stray-fields';

/** But for their addresses, which are checked with all others. */
export function checkRules(project: Project): Finding[] {
  return (project.rules ?? []).flatMap((rule, index, all) => {
    const isRepeated = all.findIndex(({ name }) => name === rule.name) < index;
    const findings: Finding[] = [
      ...errorsIn(project, rule),
      ...rangeWarnings(project, rule),
      ...strayInRule(rule).flatMap(({ name, matters, message }): Finding[] =>
        matters ? [] : [{ severity: 'warning', message, path: [name] }],
      ),
      ...(isRepeated
        ? [{ severity: 'warning', message: 'an earlier rule has the same name', path: ['name'] } as const]
        : []),
    ];
    return findings.map(({ severity, message, path = [] }) => ({
      severity,
      message: `Rule "${rule.name}": ${message}`,
      path: ['rules', index, ...path],
    }));
  });
}

function rangeWarnings(project: Project, { when, unless, expect }: Rule): Finding[] {
  return [when, unless, expect]
    .flat()
    .flatMap((condition) => Object.entries(condition ?? {}))
    .flatMap(([address, expected]) => rangeWarning(findPoint(project, address), expected) ?? [])
    .map((message) => ({ severity: 'warning', message }));
}

function errorsIn(project: Project, rule: Rule): Finding[] {
  if (inRule(rule).some(({ address }) => !findPoint(project, address))) return [];
  try {
    compileRule(project, rule);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ severity: 'error', message: error.message }];
  }
}
