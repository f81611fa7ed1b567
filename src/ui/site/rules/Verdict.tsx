import { Check, CircleAlert, CircleHelp, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Verdict } from '../../../studies/proof/prove';
import { PROOF_CAVEAT } from '../../../studies/rule-words';
import { Button } from '../../controls/inputs/Button';
import { Badge, SeverityIcon } from '../../controls/notices';
import { attempt } from '../../state/toasts';
import { openScenario } from '../scenarios/results';
import { keepAsScenario } from './edits';
import { useStandings } from './proofs';
import type { Standing } from './standing';

export function VerdictBadge({ standing }: { standing: Standing }): ReactNode {
  switch (standing.kind) {
    case 'unproved':
      return <span className="muted">Not proved</span>;
    case 'stale':
      return (
        <span className="muted" title="The program or the rule has been edited since it was proved">
          Out of date
        </span>
      );
    case 'holds':
      return (
        <Badge tone={standing.warnings.length > 0 ? 'warning' : undefined} title={PROOF_CAVEAT}>
          {standing.warnings.length > 0 ? <TriangleAlert aria-hidden /> : <Check aria-hidden />}
          Holds
        </Badge>
      );
    case 'broken':
      return (
        <Badge tone="alarm" title={PROOF_CAVEAT}>
          <CircleAlert aria-hidden />
          Broken
        </Badge>
      );
    case 'undecided':
      return (
        <Badge tone="warning">
          <CircleHelp aria-hidden />
          Undecided
        </Badge>
      );
  }
}

/** All that a verdict says, but for its assumptions. */
export function VerdictText({ verdict }: { verdict: Verdict }): ReactNode {
  if (verdict.kind === 'undecided') return <p>{verdict.reason}</p>;
  if (verdict.kind === 'holds')
    return verdict.warnings.map((warning) => (
      <p key={warning} className="row">
        <SeverityIcon severity="warning" /> {warning}
      </p>
    ));
  return (
    <>
      <p>{verdict.story}</p>
      <div className="row wrap">
        <Button small onClick={() => attempt(() => openScenario(verdict.scenario, verdict.rule))}>
          Open in the simulation
        </Button>
        <Button small onClick={() => attempt(() => keepAsScenario(verdict.scenario))}>
          Keep as a scenario
        </Button>
      </div>
    </>
  );
}

export function Assumptions({ standings }: { standings: readonly Standing[] }): ReactNode {
  const assumptions = new Set(standings.flatMap((standing) => (standing.kind === 'holds' ? standing.assumptions : [])));
  return (
    assumptions.size > 0 && (
      <>
        <p>{PROOF_CAVEAT}. It assumes:</p>
        <ul className="rule-assumptions">
          {[...assumptions].map((assumption) => (
            <li key={assumption}>{assumption}</li>
          ))}
        </ul>
      </>
    )
  );
}

/** "3 of 3 hold", for the tree. */
export function RulesDetail(): ReactNode {
  const standings = useStandings();
  const count = (kind: Standing['kind']): number => standings.filter((standing) => standing.kind === kind).length;
  if (count('broken') > 0) return <Badge tone="alarm">{count('broken')} broken</Badge>;
  if (count('holds') + count('undecided') === 0) return standings.length || null;
  return <span title={PROOF_CAVEAT}>{`${count('holds')} of ${standings.length} hold`}</span>;
}
