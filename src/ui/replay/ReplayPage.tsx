import { History, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../core/counted';
import { judgedOf, summaryOf } from '../../studies/replay/words';
import { Button } from '../controls/inputs/Button';
import { NumberInput } from '../controls/inputs/inputs';
import { Page } from '../controls/layout';
import { Banner, Empty, Progress } from '../controls/notices';
import { runAction } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { useOpenLog } from '../state/log';
import { cancelReplay, runReplay, useCurrentReplay, useReplay, type Replayed } from '../state/replay';
import { navigate } from '../state/route';
import { attempt } from '../state/toasts';
import { Findings } from './Findings';
import './replay.css';

export default function ReplayPage(): ReactNode {
  const log = useOpenLog((state) => state.log);
  const { tolerance, progress, problem, last } = useReplay();
  const current = useCurrentReplay();
  if (!log) return <NoLog />;
  const tools = (
    <>
      <label className="replay-tolerance row muted">
        Analog tolerance
        <NumberInput
          label="Analog tolerance"
          value={tolerance}
          {...{ real: true, min: 0, max: 100, units: '%' }}
          onCommit={(value) => useReplay.setState({ tolerance: value })}
        />
      </label>
      <Button variant="primary" icon={Play} disabled={progress !== undefined} onClick={() => attempt(runReplay)}>
        {last ? 'Replay again' : 'Replay'}
      </Button>
    </>
  );
  return (
    <Page title="Replay" subtitle={<span className="truncate">{log.name}</span>} tools={tools}>
      {progress !== undefined && <Progress label="Replaying the log" done={progress} onCancel={cancelReplay} />}
      {problem && <Banner tone="alarm">The log could not be replayed. {problem}</Banner>}
      {last && !current && (
        <Banner tone="warning">
          The program was edited after this log was replayed. Replay again, to see what the edited program would have
          done.
        </Banner>
      )}
      {current && current.tolerance !== tolerance && (
        <Banner tone="warning">This result is for a tolerance of {current.tolerance} %. Replay again.</Banner>
      )}
      {current && <Summary {...current} />}
      {current && <Findings key={current.id} {...current} />}
      {!last && progress === undefined && !problem && (
        <Empty icon={History} title="This log has not been replayed yet">
          Replay gives its inputs and its clock to the simulation, and lists where the unit disagreed with it.
        </Empty>
      )}
    </Page>
  );
}

function NoLog(): ReactNode {
  const sources = getExtensions().flatMap((extension) => extension.logSources?.() ?? []);
  const actions = [{ label: 'Go to Logs', run: () => navigate({ place: 'logs' }) }, ...sources].map((action) => (
    <Button key={action.label} onClick={() => runAction(action)}>
      {action.label}
    </Button>
  ));
  return (
    <Page title="Replay">
      <Empty icon={History} title="Open a log to replay" actions={actions}>
        Replay gives a log’s inputs and its clock to the simulation, and lists where the unit disagreed with it.
      </Empty>
    </Page>
  );
}

function Summary({ result }: Replayed): ReactNode {
  const before = useReplay((state) => state.before);
  const isAllWell = result.count === 0 && result.scores.some((score) => judgedOf(score) > 0);
  return (
    <Banner tone={isAllWell ? undefined : 'warning'} label="Result of the replay">
      {summaryOf(result)}.{before && ` Before the edit: ${counted(before.count, 'disagreement')}.`}
    </Banner>
  );
}
