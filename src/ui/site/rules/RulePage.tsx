import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Rule } from '../../../project/project';
import { describeRule } from '../../../studies/rule-words';
import { Button } from '../../controls/inputs/Button';
import { FormRow, Switch, TextInput } from '../../controls/inputs/inputs';
import { Card, Columns, Page } from '../../controls/layout';
import { PlaceLink } from '../../controls/points/PointLink';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { checkedDuration, checkedName } from '../scenarios/edits';
import { ConditionsCard } from './ConditionsCard';
import { editRule, ruleMenu } from './edits';
import { proveRules, useStandings } from './proofs';
import { RuleProblems } from './RuleProblems';
import { isVerdict } from './standing';
import { Assumptions, ProofProgress, VerdictBadge, VerdictText } from './Verdict';

export function RulePage({ rule, index }: { rule: Rule; index: number }): ReactNode {
  const project = useProject();
  const standing = useStandings()[index]!;
  const set = <K extends 'within' | 'after' | 'note' | 'faults'>(field: K, value: Rule[K]): void =>
    editRule(index, 'Change a rule', (draft) => (value ? (draft[field] = value) : delete draft[field]));
  const duration = (field: 'within' | 'after'): ReactNode => (
    <TextInput
      value={rule[field] ?? ''}
      placeholder="0s"
      onCommit={(text) => set(field, text.trim() && checkedDuration(text))}
    />
  );
  const tools = (
    <>
      <PlaceLink to={{ place: 'rules' }}>All rules</PlaceLink>
      <Button variant="primary" icon={ShieldCheck} onClick={() => attempt(() => proveRules([index]))}>
        Prove
      </Button>
    </>
  );
  const subtitle = (
    <span role="status">
      <VerdictBadge standing={standing} />
    </span>
  );
  return (
    <Page title={`Rule ${index + 1}`} subtitle={subtitle} tools={tools} actions={ruleMenu(rule, index)}>
      <div className="scenario-name">
        <TextInput
          label="Name of the rule"
          value={rule.name}
          onCommit={(text) => editRule(index, 'Rename a rule', (draft) => (draft.name = checkedName(text)))}
        />
      </div>
      <ProofProgress />
      <Card title="It reads" className="rule-text">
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
          <FormRow label="Not judged after power-up for">{duration('after')}</FormRow>
          <FormRow label="Power and links may fail in a proof">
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
    </Page>
  );
}
