import type { ReactNode } from 'react';
import type { Rule } from '../../../project/project';
import { describeRule } from '../../../studies/rule-words';
import { shownDuration, typedDuration } from '../../../studies/durations';
import { FormRow, Switch, TextInput } from '../../controls/inputs/inputs';
import { Card, Columns } from '../../controls/layout';
import { useProject } from '../../state/project';
import { menuOf } from '../suite/suite';
import { TestPage } from '../suite/views';
import { ConditionsCard } from './ConditionsCard';
import { editRule } from './edits';
import { RULES, useStandings } from './proofs';
import { RuleProblems } from './RuleProblems';
import { isVerdict } from './standing';
import { Assumptions, VerdictBadge, VerdictText } from './Verdict';

export function RulePage({ rule, index }: { rule: Rule; index: number }): ReactNode {
  const project = useProject();
  const standing = useStandings()[index]!;
  const set = <K extends 'within' | 'after' | 'note' | 'faults'>(field: K, value: Rule[K]): void =>
    editRule(index, 'Change a rule', (draft) => (value ? (draft[field] = value) : delete draft[field]));
  const duration = (field: 'within' | 'after'): ReactNode => (
    <TextInput
      value={rule[field] ? shownDuration(rule[field]) : ''}
      placeholder="0 s"
      onCommit={(text) => set(field, text.trim() && typedDuration(text))}
    />
  );
  const verdict = (
    <span role="status">
      <VerdictBadge standing={standing} />
    </span>
  );
  return (
    <TestPage suite={RULES} name={rule.name} action="Prove" menu={menuOf(RULES, rule, index)} {...{ index, verdict }}>
      <Card title="In words" className="rule-text">
        <p>{describeRule(project, rule)}</p>
        <RuleProblems {...{ rule, index }} />
      </Card>
      {isVerdict(standing) && (
        <Card
          title={{ holds: 'Proof', broken: 'Counterexample', undecided: 'Why it is undecided' }[standing.kind]}
          className="rule-text"
        >
          <VerdictText verdict={standing} />
          <Assumptions standings={[standing]} />
        </Card>
      )}
      <ConditionsCard {...{ rule, index }} clause="when" />
      <ConditionsCard {...{ rule, index }} clause="expect" />
      <ConditionsCard {...{ rule, index }} clause="unless" />
      <Columns>
        <Card title="Timing">
          <FormRow label="Within" hint="How long it may take to follow. Allow for scans and messages.">
            {duration('within')}
          </FormRow>
          <FormRow label="Start-up delay" hint="Nothing is judged for this long after power-up.">
            {duration('after')}
          </FormRow>
          <FormRow label="Include failures" hint="A proof also lets power and links fail.">
            <Switch checked={rule.faults ?? false} onChange={(on) => set('faults', on)} />
          </FormRow>
        </Card>
        <Card title="About">
          <TextInput
            multiline
            label="Note on the rule"
            placeholder="Where it comes from: a clause of the specification, a standard"
            value={rule.note ?? ''}
            onCommit={(text) => set('note', text.trim())}
          />
        </Card>
      </Columns>
    </TestPage>
  );
}
