import { CircleDot, Download, Ellipsis, Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { InputError } from '../../core/errors';
import { formatStep } from '../../logs/rate';
import { changeLog, deleteLog, type LogInfo } from '../../logs/store/log-store';
import { findLogged } from '../../logs/store/logged-points';
import { Button, IconButton } from '../controls/inputs/Button';
import { Badge } from '../controls/notices';
import { askText } from '../controls/overlays/askText';
import { confirm } from '../controls/overlays/Dialog';
import { Menu, type MenuItem } from '../controls/overlays/Menu';
import { Headings } from '../controls/tables/Headings';
import { useLink } from '../online/link';
import { dateAndTime } from '../online/outcomes';
import { isEnabled, runAction } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { getProject } from '../state/project';
import { askForNewLog } from './NewLog';
import { saveLog } from './saveLog';
import { formatSize } from './sizes';
import { refreshLogs } from './useLogs';
import './logs.css';

/** Another project's log can only be saved or deleted. */
export function LogTable({ logs, areOwn }: { logs: readonly LogInfo[]; areOwn: boolean }): ReactNode {
  const running = useLink(({ logging }) => logging?.log);
  return (
    <table className="plain-table log-table" aria-label={areOwn ? 'Logs' : 'Logs of other projects'}>
      <Headings
        of={['Log', !areOwn && 'Project', 'Time', { number: 'Points' }, { number: 'Size' }, { number: 'Actions' }]}
      />
      <tbody>
        {logs.map((log) => (
          <tr key={log.id}>
            <td className="log-name">
              {log.name} <Mark log={log} isRunning={log.id === running} />
            </td>
            {!areOwn && <td className="log-name">{log.project.name}</td>}
            <td>
              <Span log={log} />
            </td>
            <td className="number">{log.points.length}</td>
            <td className="number">{formatSize(log.bytes)}</td>
            <td>
              <div className="row log-actions">
                {areOwn && <Buttons log={log} />}
                <Menu
                  items={() => menuOf(log, areOwn, running !== undefined)}
                  trigger={<IconButton icon={Ellipsis} label={`More for ${log.name}`} />}
                />
              </div>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Mark({ log, isRunning }: { log: LogInfo; isRunning: boolean }): ReactNode {
  if (log.ways && log.isBeingWritten)
    return <Badge tone="online">{isRunning ? 'logging' : 'logging in another tab'}</Badge>;
  if (log.ways) return <Badge tone="warning">interrupted</Badge>;
  return log.origin !== 'unit' && <Badge>{log.origin === 'file' ? 'from a file' : 'simulated'}</Badge>;
}

function Span({ log: { first, end, every } }: { log: LogInfo }): ReactNode {
  if (first === undefined || !end) return <span className="muted">No samples</span>;
  const [from, to] = [dateAndTime(first), dateAndTime(end.time + end.shift)];
  return (
    <>
      <time>{from}</time> to <time>{from.startsWith(to.slice(0, 10)) ? to.slice(11) : to}</time>
      {every && <span className="muted">, every {formatStep(every).replace(' ', '\u00a0')}</span>}
    </>
  );
}

function Buttons({ log }: { log: LogInfo }): ReactNode {
  return getExtensions()
    .flatMap((extension) => extension.logActions?.(log) ?? [])
    .map((action) => (
      <Button key={action.label} small disabled={!isEnabled(action)} onClick={() => runAction(action)}>
        {action.label}
      </Button>
    ));
}

function menuOf(log: LogInfo, isOwn: boolean, isLogging: boolean): MenuItem[] {
  const again = (): Promise<void> => askForNewLog({ addresses: findLogged(log, getProject()), every: log.every });
  return [
    { label: 'Save as CSV…', icon: Download, run: () => saveLog(log) },
    { label: 'Rename…', icon: Pencil, run: () => askToRename(log) },
    ...(isOwn ? [{ label: 'New log of these points…', icon: CircleDot, enabled: !isLogging, run: again }] : []),
    'separator',
    { label: 'Delete…', icon: Trash2, danger: true, enabled: !log.isBeingWritten, run: () => askToDelete(log) },
  ];
}

function askToRename({ id, name }: LogInfo): Promise<void> {
  const accept = async (text: string): Promise<void> => {
    if (!text.trim()) throw new InputError('A log needs a name');
    await changeLog(id, { name: text.trim() });
    refreshLogs();
  };
  return askText({ title: 'Rename the log', label: 'Name', action: 'Rename', initial: name, accept });
}

async function askToDelete({ id, name }: LogInfo): Promise<void> {
  const body = 'This cannot be undone. To keep its samples, save it as CSV first.';
  if (await confirm({ title: `Delete the log “${name}”?`, body, action: 'Delete', danger: true })) await deleteLog(id);
  refreshLogs();
}
