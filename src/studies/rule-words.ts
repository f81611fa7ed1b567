// Rules as people read them: by name, and in engineering units.
import type { Address } from '../core/address';
import { SECOND } from '../core/time';
import type { Condition, Project, Rule } from '../project/project';
import { conditionsOf } from '../project/rules';
import type { Breach } from '../sim/rule-watcher';
import { shownDuration } from './durations';
import { nameOf } from './names';
import { describeValue } from './steps';

export const PROOF_CAVEAT = 'A proof is of the simulation, and not of the site';

/** "Whenever fire · Ground floor smoke is Alarm, then stair · Stair fan is On within 30 s, unless fire · Stop is Short circuit." */
export function describeRule(project: Project, rule: Rule): string {
  const either = (clause: 'when' | 'unless'): string =>
    conditionsOf(rule, clause)
      .map((condition) => describeCondition(project, condition))
      .join(', or ');
  const [when, unless] = [either('when'), either('unless')];
  const opening = when ? `Whenever ${when}, then` : 'At all times,';
  const expected = describeCondition(project, rule.expect);
  const within = rule.within && shownDuration(rule.within);
  const response = [expected || '(nothing is expected yet)', when && within && `within ${within}`]
    .filter(Boolean)
    .join(' ');
  const remarks = [
    // With nothing to respond to, `within` is no time to recover in.
    !when &&
      expected &&
      within &&
      `It has ${within} to get there after power-up${unless && ' or an exception'}, and may not lapse later.`,
    rule.after && `Judged from ${shownDuration(rule.after)} after power-up.`,
    rule.faults && 'Power and links may fail.',
  ];
  return [`${opening} ${response}${unless && `, unless ${unless}`}.`, ...remarks].filter(Boolean).join(' ');
}

export function describeCondition(project: Project, condition: Condition): string {
  return Object.entries(condition)
    .map(
      ([address, expected]) => `${nameOf(project, address)} is ${describeValue(project, 'expect', address, expected)}`,
    )
    .join(' and ');
}

/** "stair · Stair fan is Off, and should be On" */
export function describeBreach(
  project: Project,
  { address, expected, found }: Pick<Breach, 'address' | 'expected' | 'found'>,
  { name = nameOf(project, address), past = false } = {},
): string {
  const shown = (at: Address, value: typeof expected): string => describeValue(project, 'expect', at, value);
  const [is, be] = past ? ['was', 'have been'] : ['is', 'be'];
  return `${name} ${is} ${shown(address, found)}, and should ${be} ${shown(address, expected)}`;
}

/** "12.5 s" */
export function inSeconds(milliseconds: number): string {
  return `${milliseconds / SECOND} s`;
}
