import type { Project, Scenario } from '../../project/project';

/** How the note of a counterexample's scenario begins. */
export const FOUND_BY_PROOF = 'Found by a proof.';

/** It takes the place of an earlier counterexample to the same rule, but never of a user's own scenario. Gives its index. */
export function keepCounterexample(draft: Project, scenario: Scenario): number {
  const scenarios = (draft.scenarios ??= []);
  const earlier = scenarios.findIndex(({ name, note }) => name === scenario.name && note?.startsWith(FOUND_BY_PROOF));
  const index = earlier < 0 ? scenarios.length : earlier;
  scenarios[index] = scenario;
  return index;
}
