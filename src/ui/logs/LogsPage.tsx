import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { isLogOf } from '../../logs/store/log-store';
import { Button } from '../controls/inputs/Button';
import { Card, Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { runAction } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { useProject } from '../state/project';
import { LogTable } from './LogTable';
import { useLogs } from './useLogs';

export default function LogsPage(): ReactNode {
  const project = useProject();
  const logs = useLogs();
  const own = logs?.filter((log) => isLogOf(log, project));
  const sources = getExtensions().flatMap((extension) => extension.logSources?.() ?? []);
  const tools = sources.map((action) => (
    <Button key={action.label} icon={action.icon} onClick={() => runAction(action)}>
      {action.label}
    </Button>
  ));
  return (
    <Page title="Logs" tools={tools}>
      {own?.length === 0 && <Empty icon={ScrollText} title="This project has no logs yet" />}
      {own && own.length > 0 && (
        <Card>
          <LogTable logs={own} />
        </Card>
      )}
    </Page>
  );
}
