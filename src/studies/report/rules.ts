import type { Project } from '../../project/project';
import type { Verdict } from '../proof/prove';
import { describeRule, PROOF_CAVEAT } from '../rule-words';
import { grid, markup, type Content } from './markup';

/** In the order of the project's rules. One that was not put to the proof has none. */
export type Verdicts = readonly (Verdict | undefined)[];

const RESULTS: Record<Verdict['kind'], Content> = {
  holds: 'Holds',
  broken: markup`<span class="failed">BROKEN</span>`,
  undecided: 'Undecided',
};

export function rulesChapter(project: Project, verdicts: Verdicts): Content {
  const { rules = [] } = project;
  if (rules.length === 0) return undefined;
  const assumptions = [...new Set(verdicts.flatMap((each) => (each?.kind === 'holds' ? each.assumptions : [])))];
  const remarksOn = (verdict: Verdict): string[] => {
    if (verdict.kind !== 'holds') return [verdict.kind === 'broken' ? verdict.story : verdict.reason];
    const numbers = verdict.assumptions.map((each) => assumptions.indexOf(each) + 1).sort((a, b) => a - b);
    return [...verdict.warnings.map((warning) => `Warning: ${warning}`), `Under assumptions ${numbers.join(', ')}.`];
  };
  const rows = rules.map((rule, index) => {
    const verdict = verdicts[index];
    return [
      markup`<p><strong>${rule.name}</strong></p><p>${describeRule(project, rule)}</p>${rule.note && markup`<small>${rule.note}</small>`}`,
      verdict ? RESULTS[verdict.kind] : 'Not proved',
      verdict && remarksOn(verdict).map((remark) => markup`<p>${remark}</p>`),
    ];
  });
  return [
    markup`<p><strong>${rulesTally(verdicts)}</strong></p>`,
    grid(['Rule', 'Verdict', 'Remarks'], rows),
    assumptions.length > 0 &&
      markup`<h3>Assumptions</h3><ol>${assumptions.map((each) => markup`<li>${each}</li>`)}</ol>`,
  ];
}

export function rulesTally(verdicts: Verdicts): string {
  const holding = verdicts.filter((verdict) => verdict?.kind === 'holds');
  const broken = verdicts.filter((verdict) => verdict?.kind === 'broken').length;
  const warned = holding.filter(({ warnings }) => warnings.length > 0).length;
  const others = [broken > 0 && `; ${broken} broken`, warned > 0 && `; ${warned} with a warning`].filter(Boolean);
  return `${holding.length} of ${verdicts.length} rules hold${others.join('')}. ${PROOF_CAVEAT}.`;
}
