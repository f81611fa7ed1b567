import { ShieldCheck } from 'lucide-react';
import { SECOND } from '../../../core/time';
import type { Project } from '../../../project/project';
import type { Verdict } from '../../../studies/proof/prove';
import { getProject, useProject } from '../../state/project';
import { projectStore } from '../../state/scope';
import { Runner } from '../suite/runner';
import type { Suite } from '../suite/suite';
import { isVerdict, standingOf, withOutcome, type Outcome, type Standing } from './standing';

interface Proofs {
  outcomes: readonly Outcome[];
  /** For each rule, in milliseconds. */
  timeLimit: number;
}

export const useProofs = projectStore<Proofs>({ outcomes: [], timeLimit: 30 * SECOND });

/** In the order of the project's rules. */
export function useStandings(): Standing[] {
  const [project, outcomes] = [useProject(), useProofs((proofs) => proofs.outcomes)];
  return (project.rules ?? []).map((rule) => standingOf(outcomes, project, rule));
}

/** Those that are up to date, in the order of the project's rules. */
export function knownVerdicts(project: Project): (Verdict | undefined)[] {
  const standings = (project.rules ?? []).map((rule) => standingOf(useProofs.getState().outcomes, project, rule));
  return standings.map((standing) => (isVerdict(standing) ? standing : undefined));
}

export const RULES: Suite = {
  ...{ list: 'rules', title: 'Rule', noun: 'rule', verb: 'Prove', doing: 'Proving', icon: ShieldCheck },
  runner: new Runner(),
  judge(only) {
    const project = getProject();
    const { rules = [] } = project;
    const indexes = [...(only ?? rules.keys())];
    return RULES.runner.run<'proofs', Verdict>({
      service: 'proofs',
      names: indexes.map((index) => rules[index]!.name),
      call: (api, hear) => api.prove(project, indexes, useProofs.getState().timeLimit, hear),
      keep: (place, verdict) =>
        useProofs.setState(({ outcomes }) => ({
          outcomes: withOutcome(outcomes, { project, rule: rules[indexes[place]!]!, verdict }, getProject()),
        })),
    });
  },
};
