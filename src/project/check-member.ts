import type { Controller } from '../core/controller';
import type { Finding } from '../core/finding';
import { memoize } from '../core/memoize';
import { familyOf } from '../devices/families';
import { peersOf, type Project } from './project';

/** The problems of one controller or plant, with paths from it. */
export function checkMember(project: Project, member: Controller): Finding[] {
  const findings = familyOf(member).check(member, peersOf(project, member));
  return findings.map((finding) => ({ ...finding, controller: member.id }));
}

/** Why no real unit could be as this one is, if so. Nothing that its simulation shows then stands for a real one. */
export const impossibleIn = memoize((member: Controller): string | undefined => {
  const finding = familyOf(member)
    .check(member, [])
    .find(({ impossible }) => impossible);
  if (!finding) return undefined;
  return `${member.id} cannot be simulated. ${finding.span ? `Line ${finding.span.line}: ` : ''}${finding.message}`;
});
