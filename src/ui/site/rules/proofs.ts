import { proxy } from 'comlink';
import { SECOND } from '../../../core/time';
import type { Project, Rule } from '../../../project/project';
import type { Verdict } from '../../../studies/proof/prove';
import { getProject, useProject } from '../../state/project';
import { projectStore } from '../../state/scope';
import { startWorker } from '../../state/workers';
import { isVerdict, standingOf, withOutcome, type Outcome, type Standing } from './standing';

interface Proofs {
  outcomes: readonly Outcome[];
  /** For each rule, in milliseconds. */
  timeLimit: number;
  running?: { rule: Rule; done: number; total: number; cancel(): void };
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

/** Proves these rules, or all, in a worker of their own. It takes the place of a proof that is under way. */
export async function proveRules(only?: readonly number[]): Promise<void> {
  useProofs.getState().running?.cancel();
  const project = getProject();
  const { rules = [] } = project;
  const indexes = only ?? [...rules.keys()];
  const worker = startWorker('proofs');
  let over = false;
  const cancel = (): void => {
    if (over) return;
    over = true;
    worker.stop();
    useProofs.setState({ running: undefined });
  };
  try {
    for (const [place, index] of indexes.entries()) {
      const rule = rules[index]!;
      const hear = (fraction: number): void => {
        const done = Math.max(place + fraction, useProofs.getState().running?.done ?? 0);
        if (!over && done < place + 1) useProofs.setState({ running: { rule, done, total: indexes.length, cancel } });
      };
      hear(0);
      const verdict = await worker.api.prove(project, index, useProofs.getState().timeLimit, proxy(hear));
      useProofs.setState(({ outcomes }) => ({
        outcomes: withOutcome(outcomes, { project, rule, verdict }, getProject()),
      }));
    }
  } catch (error) {
    if (!over) throw error;
  } finally {
    cancel();
  }
}
