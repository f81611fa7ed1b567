import { useState, type ReactNode } from 'react';
import { cellOf, type Letter } from '../../devices/sm805/model/columns';
import type { Sm805 } from '../../devices/sm805/model/controller';
import {
  isActive,
  isDigital,
  keepsTotal,
  nameOf,
  tableOf,
  tracksExtremes,
  type Line,
} from '../../devices/sm805/model/line';
import { Segmented } from '../controls/inputs/Button';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Card, Page } from '../controls/layout';
import { LiveValue } from '../controls/points/LiveValue';
import { Banner, Empty } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import { useMode } from '../state/mode';
import { useSample, useSamples } from '../state/samples';
import { NotSimulating } from './NotSimulating';

const GROUPS: { title: string; has(line: Line): boolean; letters: Letter[] }[] = [
  { title: 'Analog points', has: tracksExtremes, letters: ['C', 'G', 'J', 'H', 'K', 'I'] },
  { title: 'Averages', has: ({ Q }) => Q === 'AVERAGE', letters: ['C', 'G'] },
  { title: 'Totals', has: keepsTotal, letters: ['C'] },
  { title: 'Digital points', has: isDigital, letters: ['C', 'G', 'H', 'I', 'J'] },
];

const DAYS = [
  { value: '', label: 'Today' },
  { value: 'yesterday.', label: 'Yesterday' },
];

/** 4.7.1 */
export function SummaryPage({ controller }: { controller: Sm805 }): ReactNode {
  const [day, setDay] = useState('');
  const lines = tableOf(controller).filter(isActive);
  const captured = useSample(`${controller.id}/yesterday.C${lines[0]?.number ?? 1}`)?.value !== '';
  if (useMode() !== 'simulate')
    return (
      <Page title="Summary">
        <NotSimulating what="today’s and yesterday’s summary" />
      </Page>
    );
  return (
    <Page title="Summary" tools={<Segmented label="Day" value={day} options={DAYS} onChange={setDay} />}>
      {lines.length === 0 && <Empty title="No active points">Add some in Table 1.</Empty>}
      {day && !captured && <Banner>There is no yesterday yet. The summary is captured at midnight.</Banner>}
      {(!day || captured) &&
        GROUPS.map(({ title, has, letters }) => {
          const rows = lines.filter(has);
          if (!rows[0]) return null;
          const columns: Column<Line>[] = [
            { header: 'Point', cell: ({ number }) => <PointLink point={`C${number}`} />, sortBy: nameOf },
            ...letters.map((letter) => ({
              header:
                letter === 'C' && day
                  ? 'At midnight'
                  : cellOf(rows[0]!, letter).label.replace(/Time of (m\w\w).*/, 'Time of $1'),
              width: letters.length > 3 ? 96 : 170,
              cell: ({ number }: Line) => <LiveValue point={`${day}${letter}${number}`} />,
            })),
          ];
          if (has === keepsTotal)
            columns.push({
              header: 'Total',
              width: 170,
              cell: (line) => <Total line={line} prefix={`${controller.id}/${day}`} />,
            });
          return (
            <Card key={title} flush title={title}>
              <DataTable label={title} rows={rows} columns={columns} rowKey={({ number }) => String(number)} />
            </Card>
          );
        })}
    </Page>
  );
}

/** MAXVAL × 10,000 + MINVAL, with the line's decimal point. */
function Total({ line, prefix }: { line: Line; prefix: string }): ReactNode {
  const [high, low] = useSamples(['G', 'H'].map((letter) => prefix + letter + line.number)).map((half) => half?.value);
  if (typeof high !== 'number' || typeof low !== 'number') return null;
  const total = (high * 10_000 + low) / 10 ** line.AC;
  return (
    <strong title={`MAXVAL ${high}, MINVAL ${low}`}>
      {total.toLocaleString('en', { minimumFractionDigits: line.AC })}
    </strong>
  );
}
