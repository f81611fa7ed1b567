import type { ReactNode } from 'react';
import { formatClock } from '../../../core/time';
import { counted } from '../../controls/counted';
import { Button } from '../../controls/inputs/Button';
import { Banner, Progress } from '../../controls/notices';
import { clockAt, closeLog, useLoggedPoints, useOpenLog, type OpenLog } from '../../state/log';
import { projectStore } from '../../state/scope';
import { attempt } from '../../state/toasts';
import { useKeeping } from './keep';

const MOST_NAMED = 3;

const useDismissed = projectStore<{ log?: OpenLog }>({});

export function KeepingBanner(): ReactNode {
  const { name, done, cancel } = useKeeping();
  return (
    name !== undefined && (
      <Banner>
        <Progress label={`Copying ${name} into Logs`} done={done} onCancel={cancel} />
      </Banner>
    )
  );
}

/** How far the log has been read, and what of it is not shown. */
export function LogBanners(): ReactNode {
  const log = useOpenLog((state) => state.log);
  const outline = useOpenLog((state) => state.outline);
  const problem = useOpenLog((state) => state.problem);
  const used = new Set([...useLoggedPoints().values()].map(({ column }) => column));
  const dismissed = useDismissed((state) => state.log === log);
  if (!log || !outline) return null;
  const unmatched = log.headings.filter((_, column) => !used.has(column));
  const [warning, ...more] = outline.warnings;
  const actions = (
    <>
      {unmatched.length > 0 && (
        <Button small onClick={() => attempt(async () => (await import('./MatchColumns')).matchColumns())}>
          Match columns…
        </Button>
      )}
      <Button small onClick={() => useDismissed.setState({ log })}>
        Dismiss
      </Button>
    </>
  );
  return (
    <>
      {outline.done < 1 && (
        <Banner>
          <Progress label={`Reading ${log.name}`} done={outline.done} onCancel={closeLog} />
        </Banner>
      )}
      {problem && (
        <Banner tone="alarm">
          {log.name} is shown only up to {formatClock(clockAt(outline.to))}. {problem}
        </Banner>
      )}
      {!dismissed && (unmatched.length > 0 || warning) && (
        <Banner tone="warning" actions={actions}>
          {unmatched.length > 0 &&
            `This project has no point for ${counted(unmatched.length, 'column')} of the log: ${unmatched.slice(0, MOST_NAMED).join(', ')}${unmatched.length > MOST_NAMED ? '…' : '.'} `}
          {warning && `${warning.span ? `Line ${warning.span.line}: ` : ''}${warning.message}. `}
          {more.length > 0 && `See also line ${more.map(({ span }) => span?.line).join(', ')}.`}
        </Banner>
      )}
    </>
  );
}
