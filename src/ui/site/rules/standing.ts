// Which verdict still speaks for a rule, as the project is edited.
import { isSameSite, type Project, type Rule } from '../../../project/project';
import type { Verdict } from '../../../studies/proof/prove';
import { asksTheSame } from '../suite/names';

export interface Outcome {
  /** What it was proved of. */
  project: Project;
  rule: Rule;
  verdict: Verdict;
}

/** A rule that was proved, and whose program or conditions have been edited since, is `stale`. Undo brings it back. */
export type Standing = Verdict | { kind: 'stale' } | { kind: 'unproved' };

export function isVerdict(standing: Standing): standing is Verdict {
  return standing.kind !== 'stale' && standing.kind !== 'unproved';
}

export function standingOf(outcomes: readonly Outcome[], project: Project, rule: Rule): Standing {
  const own = outcomes.find((outcome) => asksTheSame(outcome.rule, rule));
  if (own && isSameSite(own.project, project) && own.project.start === project.start)
    return underName(own.verdict, rule.name);
  return { kind: own || outcomes.some((outcome) => outcome.rule.name === rule.name) ? 'stale' : 'unproved' };
}

/** Of a rule's earlier versions, none is kept once it has a new verdict. */
export function withOutcome(outcomes: readonly Outcome[], latest: Outcome, { rules = [] }: Project): Outcome[] {
  const isWorthKeeping = ({ rule }: Outcome): boolean =>
    !asksTheSame(rule, latest.rule) &&
    (rule.name !== latest.rule.name || rules.some((each) => asksTheSame(each, rule)));
  return [...outcomes.filter(isWorthKeeping), latest];
}

function underName(verdict: Verdict, name: string): Verdict {
  if (verdict.kind !== 'broken') return { ...verdict, rule: name };
  return { ...verdict, rule: name, scenario: { ...verdict.scenario, name } };
}
