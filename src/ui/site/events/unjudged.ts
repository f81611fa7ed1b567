import type { Address } from '../../../core/address';
import { readInstead } from '../../../logs/choice';
import { canBeRead, requirePoint } from '../../../project/points';
import type { Project } from '../../../project/project';
import { checksOf, validRules } from '../../../project/rules';
import { nameOf } from '../../../studies/names';

/** Why a rule cannot be checked in a log with these points, or else online. */
export function whyRuleIsUnjudged(project: Project, name: string, logged?: ReadonlyMap<Address, unknown>): string {
  const rule = validRules(project).find((each) => each.name === name);
  if (!rule) return 'it has an error. See Problems';
  const addresses = [...new Set(checksOf(rule).map(({ address }) => address))];
  const lacking = addresses.filter((address) => !logged?.has(address)).map((each) => requirePoint(project, each));
  const unread = lacking.filter((found) => !canBeRead(found));
  const others = unread.map((found) => readInstead(project, found));
  if (unread.length > 0 && (!logged || others.every(Boolean))) {
    const advice = others.every(Boolean) ? `. Write the rule on ${others.join(', ')} instead` : '';
    return `a real unit does not report ${unread.map(({ address }) => address).join(', ')}${advice}`;
  }
  if (!logged) return 'some of its points have no value now';
  return `the log lacks ${lacking.map(({ address }) => nameOf(project, address)).join(', ')}`;
}
