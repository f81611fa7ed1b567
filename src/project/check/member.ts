import type { Controller } from '../../core/controller';
import type { Finding } from '../../core/finding';
import { memoize } from '../../core/memoize';
import { familyOf } from '../../devices/families';
import { peersOf, type Project } from '../project';
import { checkLink } from './link';

/** The problems of one controller or plant, with paths from it. */
export function checkMember(project: Project, member: Controller): Finding[] {
  const findings = [...familyOf(member).check(member, peersOf(project, member)), ...checkLink(member)];
  return findings.map((finding) => ({ ...finding, controller: member.id }));
}

/** An export goes ahead with errors, since the file may be on its way to being fixed, but each is a warning. */
export function exportWarnings(project: Project, member: Controller): Finding[] {
  return checkMember(project, member)
    .filter(({ severity }) => severity === 'error')
    .map(({ message, span }) => ({ severity: 'warning', message: `Exported with this error: ${message}`, span }));
}

const worstImpossible = memoize((member: Controller): Finding | undefined => {
  const findings = familyOf(member)
    .check(member, [])
    .filter(({ impossible }) => impossible);
  return findings.find(({ severity }) => severity === 'error') ?? findings[0];
});

/** Why nothing that its simulation works out stands for a real unit, if so. */
export function doubtAbout(member: Controller): string | undefined {
  const finding = worstImpossible(member);
  if (!finding) return undefined;
  return `${member.id} cannot be simulated. ${finding.span ? `Line ${finding.span.line}: ` : ''}${finding.message}`;
}

/** The same, where no real unit could even hold what it has. */
export function impossibleIn(member: Controller): string | undefined {
  return worstImpossible(member)?.severity === 'error' ? doubtAbout(member) : undefined;
}
