import { useMemo, type ReactNode } from 'react';
import type { Rule } from '../../../project/project';
import { strayInRule } from '../../../project/stray-fields';
import { SeverityIcon } from '../../controls/notices';
import { useFindings } from '../../state/findings';
import { StrayFix } from '../scenarios/ScenarioProblems';
import { editRule } from './edits';

export function RuleProblems({ rule, index }: { rule: Rule; index: number }): ReactNode {
  const all = useFindings(({ all }) => all);
  const own = useMemo(() => all.filter(({ path }) => path?.[0] === 'rules' && path[1] === index), [all, index]);
  const strays = strayInRule(rule);
  // Each point of a deleted controller has the same message.
  const severities = new Map(own.map(({ message, severity }) => [message, severity]));
  return [...severities].map(([message, severity]) => {
    const text = message.replace(`Rule "${rule.name}": `, '');
    const stray = strays.find((each) => each.message === text);
    return (
      <p key={message} className="row">
        <SeverityIcon severity={severity} />
        {text.charAt(0).toUpperCase() + text.slice(1)}
        {stray && <StrayFix stray={stray} edit={(label, recipe) => editRule(index, label, recipe)} />}
      </p>
    );
  });
}
