import type { ReactNode } from 'react';
import { formatLocalTime, type LocalTime } from '../../core/time';
import type { Outcome, WriteEntry } from '../../link/state';
import type { Column } from '../controls/tables/DataTable';
import { Badge, type Tone } from '../controls/notices';

export const OUTCOMES: Record<Outcome, { label: string; tone?: Tone }> = {
  confirmed: { label: 'Read back' },
  sent: { label: 'Sent' },
  failed: { label: 'Failed', tone: 'alarm' },
  unknown: { label: 'May have arrived', tone: 'force' },
};

export function text(content: string | undefined, className = ''): ReactNode {
  return (
    <div className={`truncate ${className}`} title={content}>
      {content}
    </div>
  );
}

export function dateAndTime(time: LocalTime): string {
  return formatLocalTime(time).slice(0, 19).replace('T', ' ');
}

export const WRITE_COLUMNS: Column<WriteEntry>[] = [
  { header: 'What', cell: ({ name }) => text(name) },
  { header: 'Was', width: 130, cell: ({ from }) => text(from, 'muted') },
  { header: 'Written', width: 130, cell: ({ to }) => text(to) },
  {
    header: 'Result',
    cell: ({ outcome, problem, refused }) => (
      <div className="row">
        <Badge tone={OUTCOMES[outcome].tone} title={problem}>
          {refused ? 'Refused' : OUTCOMES[outcome].label}
        </Badge>
        {text(problem, 'muted')}
      </div>
    ),
  },
];
