import { produce } from 'immer';
import { hasErrors } from '../core/finding';
import { checkSite } from '../project/check/project';
import { saveProject } from '../project/save';
import { keepCounterexample } from '../studies/proof/keep';
import { prove as proveRule, type Verdict } from '../studies/proof/prove';
import { PROOF_CAVEAT } from '../studies/rule-words';
import { emit, EXIT, oneLine, readProject, type ExitCode } from './files';

interface Options {
  output?: string;
  /** For each rule, in milliseconds. */
  timeLimit?: number;
}

/** Standard output has a line for each rule, and nothing else. */
export async function prove(file: string, { output, timeLimit }: Options): Promise<ExitCode> {
  const { project, lineOf } = await readProject(file);
  const { rules = [] } = project;
  const findings = checkSite(project);
  if (rules.length === 0) findings.push({ severity: 'warning', message: 'It has no rules to prove' });
  for (const finding of findings) console.error(lineOf(finding));

  const verdicts = rules.map((rule, index) => {
    const verdict = proveRule(project, rule, { now: () => performance.now(), timeLimit });
    console.log(oneLine(lineFor(verdict)));
    for (const warning of verdict.kind === 'holds' ? verdict.warnings : [])
      console.error(
        lineOf({ severity: 'warning', message: `Rule "${rule.name}": ${warning}`, path: ['rules', index] }),
      );
    return verdict;
  });
  const assumptions = new Set(verdicts.flatMap((verdict) => (verdict.kind === 'holds' ? verdict.assumptions : [])));
  console.error([`${PROOF_CAVEAT}.${assumptions.size > 0 ? ' It assumes:' : ''}`, ...assumptions].join('\n  '));

  const kept = produce(project, (draft) => {
    for (const verdict of verdicts) if (verdict.kind === 'broken') keepCounterexample(draft, verdict.scenario);
  });
  if (output !== undefined) await emit(saveProject(kept), output, file);
  return verdicts.every(({ kind }) => kind === 'holds') && !hasErrors(findings) ? EXIT.ok : EXIT.failed;
}

function lineFor(verdict: Verdict): string {
  if (verdict.kind === 'holds') return `holds ${verdict.rule}`;
  return verdict.kind === 'broken'
    ? `BROKEN ${verdict.rule}: ${verdict.story}`
    : `undecided ${verdict.rule}: ${verdict.reason}`;
}
