import { Plus, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeDuration, MINUTE, SECOND } from '../../../core/time';
import type { Rule } from '../../../project/project';
import { describeRule, PROOF_CAVEAT } from '../../../studies/rule-words';
import { Button } from '../../controls/inputs/Button';
import { FormRow, Select } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { useProject } from '../../state/project';
import { menuOf } from '../suite/suite';
import { SuitePage, TestRow } from '../suite/views';
import { addRule } from './edits';
import { RULES, useProofs, useStandings } from './proofs';
import { RulePage } from './RulePage';
import { RuleProblems } from './RuleProblems';
import { isVerdict, type Standing } from './standing';
import { Assumptions, VerdictBadge, VerdictText } from './Verdict';
import './rules.css';

const TIME_LIMITS = [30 * SECOND, 2 * MINUTE, 10 * MINUTE].map((value) => ({ value, label: describeDuration(value) }));

/** `place` is a rule's number, or empty for the list. */
export default function RulesPage({ place }: { place: string }): ReactNode {
  const index = Number(place) - 1;
  const rule = useProject(({ rules }) => rules?.[index]);
  return rule ? <RulePage key={index} rule={rule} index={index} /> : <RuleList />;
}

function RuleList(): ReactNode {
  const { rules = [] } = useProject();
  const standings = useStandings();
  const timeLimit = useProofs((proofs) => proofs.timeLimit);
  const add = (
    <Button icon={Plus} onClick={addRule}>
      Write a rule
    </Button>
  );
  const empty = (
    <Empty icon={ShieldCheck} title="Say what must always happen" actions={add}>
      “Whenever a zone is in alarm, the stair fan runs within 30 s, unless the officer has stopped it.” A rule is
      watched in every scenario, online and in a log, and can be proved over every run of the simulation.
    </Empty>
  );
  const rows = rules.map((rule, index) => <RuleRow key={index} {...{ rule, index }} standing={standings[index]!} />);
  return (
    <SuitePage suite={RULES} title="Rules" subtitle={PROOF_CAVEAT} makers={add} {...{ rows, empty }}>
      {rules.length > 0 && (
        <Card title="Proofs" className="rule-text">
          <FormRow label="Time limit for a rule">
            <Select
              value={timeLimit}
              options={TIME_LIMITS}
              onChange={(chosen) => useProofs.setState({ timeLimit: chosen })}
            />
          </FormRow>
          <Assumptions standings={standings} />
        </Card>
      )}
    </SuitePage>
  );
}

function RuleRow({ rule, index, standing }: { rule: Rule; index: number; standing: Standing }): ReactNode {
  const project = useProject();
  const verdict = <VerdictBadge standing={standing} />;
  return (
    <TestRow suite={RULES} name={rule.name} menu={menuOf(RULES, rule, index)} {...{ index, verdict }}>
      <div className="rule-text">
        <p className="muted">{describeRule(project, rule)}</p>
        <RuleProblems {...{ rule, index }} />
        {isVerdict(standing) && <VerdictText verdict={standing} />}
      </div>
    </TestRow>
  );
}
