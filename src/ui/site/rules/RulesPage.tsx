import { Ellipsis, Plus, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDuration, MINUTE, SECOND } from '../../../core/time';
import type { Rule } from '../../../project/project';
import { describeRule, PROOF_CAVEAT } from '../../../studies/rule-words';
import { Button, IconButton } from '../../controls/inputs/Button';
import { FormRow, Select } from '../../controls/inputs/inputs';
import { Card, Page } from '../../controls/layout';
import { Empty } from '../../controls/notices';
import { openMenu } from '../../controls/overlays/Menu';
import { PlaceLink } from '../../controls/points/PointLink';
import { useProject } from '../../state/project';
import { attempt } from '../../state/toasts';
import { addRule, ruleMenu } from './edits';
import { proveRules, useProofs, useStandings } from './proofs';
import { RulePage } from './RulePage';
import { RuleProblems } from './RuleProblems';
import { isVerdict, type Standing } from './standing';
import { Assumptions, ProofProgress, VerdictBadge, VerdictText } from './Verdict';
import './rules.css';

const TIME_LIMITS = [30 * SECOND, 2 * MINUTE, 10 * MINUTE].map((value) => ({ value, label: formatDuration(value) }));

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
  if (rules.length === 0)
    return (
      <Page title="Rules">
        <Card>
          <Empty icon={ShieldCheck} title="Say what must always happen" actions={add}>
            “Whenever a zone is in alarm, the stair fan runs within 30 s, unless the officer has stopped it.” A rule is
            watched in every scenario, online and in a log, and can be proved over every run of the simulation.
          </Empty>
        </Card>
      </Page>
    );
  const tools = (
    <>
      {add}
      <Button variant="primary" icon={ShieldCheck} onClick={() => attempt(() => proveRules())}>
        Prove all
      </Button>
    </>
  );
  return (
    <Page title="Rules" subtitle={PROOF_CAVEAT} tools={tools}>
      <ProofProgress />
      <Card flush>
        <table className="plain-table site-table scenario-list" aria-label="Rules">
          <tbody>
            {rules.map((rule, index) => (
              <RuleRow key={index} {...{ rule, index }} standing={standings[index]!} />
            ))}
          </tbody>
        </table>
      </Card>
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
    </Page>
  );
}

function RuleRow({ rule, index, standing }: { rule: Rule; index: number; standing: Standing }): ReactNode {
  const project = useProject();
  const { name } = rule;
  return (
    <tr onContextMenu={(event) => openMenu(event, ruleMenu(rule, index))}>
      <td>
        <VerdictBadge standing={standing} />
      </td>
      <td>
        <div className="rule-text">
          <PlaceLink to={{ place: `rules/${index + 1}` }}>{name || 'Unnamed'}</PlaceLink>
          <p className="muted">{describeRule(project, rule)}</p>
          <RuleProblems {...{ rule, index }} />
          {isVerdict(standing) && <VerdictText verdict={standing} />}
        </div>
      </td>
      <td>
        <span className="row">
          <IconButton
            small
            icon={ShieldCheck}
            label={`Prove: ${name}`}
            onClick={() => attempt(() => proveRules([index]))}
          />
          <IconButton
            small
            icon={Ellipsis}
            label={`Menu of: ${name}`}
            onClick={(event) => openMenu(event, ruleMenu(rule, index))}
          />
        </span>
      </td>
    </tr>
  );
}
