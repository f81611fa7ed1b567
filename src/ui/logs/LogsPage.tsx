import { CircleDot, ScrollText } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { dropIncomplete, isLogOf } from '../../logs/store/log-store';
import { Button } from '../controls/inputs/Button';
import { Card, Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { useLink } from '../online/link';
import { isEnabled, runAction } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { useProject } from '../state/project';
import { attempt } from '../state/toasts';
import { LogTable } from './LogTable';
import { askForNewLog } from './NewLog';
import { RunningLog } from './RunningLog';
import { formatSize } from './sizes';
import { useLogs, useRoom } from './useLogs';

export default function LogsPage(): ReactNode {
  const project = useProject();
  const logs = useLogs();
  const room = useRoom();
  const logging = useLink((state) => state.logging);
  useEffect(() => void dropIncomplete().catch(() => undefined), []);
  const own = logs?.filter((log) => isLogOf(log, project)) ?? [];
  const others = logs?.filter((log) => !own.includes(log)) ?? [];
  const running = own.find(({ id }) => id === logging?.log);
  const tools = (
    <>
      {getExtensions()
        .flatMap((extension) => extension.logSources?.() ?? [])
        .map((action) => (
          <Button key={action.label} icon={action.icon} disabled={!isEnabled(action)} onClick={() => runAction(action)}>
            {action.label}
          </Button>
        ))}
      <Button variant="primary" icon={CircleDot} disabled={!!logging} onClick={() => attempt(() => askForNewLog())}>
        New log…
      </Button>
    </>
  );
  const roomNote = room && !running && (
    <span className="muted">
      {formatSize(room.bytes)} of room left{room.isNominal && ', if the disk has it'}
    </span>
  );
  return (
    <Page title="Logs" tools={tools}>
      {running && logging && <RunningLog log={running} state={logging} room={room} />}
      {logs && own.length === 0 && (
        <Empty icon={ScrollText} title="This project has no logs yet">
          A log keeps every sample of a real unit’s points, for days, in this browser. Press “New log…” to choose the
          points and a rate.
        </Empty>
      )}
      {own.length > 0 && (
        <Card title="In this browser" tools={roomNote}>
          <LogTable logs={own} areOwn />
        </Card>
      )}
      {others.length > 0 && (
        <Card title="Logs of other projects">
          <LogTable logs={others} areOwn={false} />
        </Card>
      )}
    </Page>
  );
}
