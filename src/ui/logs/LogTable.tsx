import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteLog, type LogInfo } from '../../logs/store/log-store';
import { Button, IconButton } from '../controls/inputs/Button';
import { confirm } from '../controls/overlays/Dialog';
import { dateAndTime } from '../online/outcomes';
import { isEnabled, runAction } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { attempt } from '../state/toasts';
import { formatSize } from './sizes';
import { refreshLogs } from './useLogs';

export function LogTable({ logs }: { logs: readonly LogInfo[] }): ReactNode {
  return (
    <table className="plain-table" aria-label="Logs">
      <thead>
        <tr>
          {['Log', 'From', 'To', 'Points', 'Size', 'Actions'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {logs.map((log) => (
          <tr key={log.id}>
            <td>{log.name}</td>
            <td>{log.first !== undefined && dateAndTime(log.first)}</td>
            <td>{log.end && dateAndTime(log.end.time + log.end.shift)}</td>
            <td>{log.points.length}</td>
            <td>{formatSize(log.bytes)}</td>
            <td>
              <div className="row">
                {getExtensions()
                  .flatMap((extension) => extension.logActions?.(log) ?? [])
                  .map((action) => (
                    <Button key={action.label} disabled={!isEnabled(action)} onClick={() => runAction(action)}>
                      {action.label}
                    </Button>
                  ))}
                <IconButton icon={Trash2} label="Delete…" onClick={() => attempt(() => askToDelete(log))} />
              </div>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

async function askToDelete({ id, name }: LogInfo): Promise<void> {
  const body = 'This cannot be undone.';
  if (await confirm({ title: `Delete the log “${name}”?`, body, action: 'Delete', danger: true })) await deleteLog(id);
  refreshLogs();
}
