import type { ReactNode } from 'react';
import { blockAddress, CODES, maxCount, titleOf } from '../../../devices/asi/model/catalog';
import { totalUsage, usageOf, type Usage } from '../../../devices/asi/objects/allocation';
import { programOf } from '../../../devices/asi/model/settings';
import { DataTable, type Column } from '../../controls/tables/DataTable';
import { Setting } from '../../controls/points/Field';
import { Card, Columns, Page } from '../../controls/layout';
import { Badge, Caveat } from '../../controls/notices';
import { PlaceLink } from '../../controls/points/PointLink';
import type { ControllerProps } from '../object-view';
import './system.css';

type Part = 'staticBytes' | 'dynamicBytes';

export const formatBytes = (bytes: number): string => bytes.toLocaleString('en-US');

export function AllocationView({ controller }: ControllerProps): ReactNode {
  const memory = programOf(controller);
  const usage = usageOf(memory);
  const totals = totalUsage(memory);
  const unknown = usage.filter(({ layout, count }) => !layout && count > 0);
  const bytes = (header: string, part: Part): Column<Usage> => ({
    header,
    width: 110,
    align: 'end',
    sortBy: (used) => used[part],
    cell: (used) => (used.count === 0 ? '' : used.layout ? formatBytes(used[part]) : 'Unknown'),
  });
  const columns: Column<Usage>[] = [
    { header: 'No.', width: 52, sortBy: ({ code }) => CODES.indexOf(code), cell: ({ code }) => CODES.indexOf(code) },
    {
      header: 'Object',
      sortBy: ({ code }) => titleOf(code),
      cell: ({ code }) => <PlaceLink to={code}>{titleOf(code)}</PlaceLink>,
    },
    {
      header: 'Simulated',
      width: 130,
      cell: ({ code }) => {
        const { fidelity } = memory.object(code);
        return fidelity === 'documented' ? (
          'Yes'
        ) : (
          <Caveat kind={fidelity === 'stand-in' ? fidelity : 'not simulated'} />
        );
      },
    },
    {
      header: 'Instances',
      width: 130,
      sortBy: ({ count }) => count,
      cell: ({ code, count }) =>
        code === 'ALO' || code === 'SYS' ? (
          count
        ) : (
          <Setting
            point={`${blockAddress('ALO', CODES.indexOf(code))}.instances`}
            format={{ kind: 'number', min: 0, max: maxCount(memory.platform, code) }}
          />
        ),
    },
    bytes('Static bytes', 'staticBytes'),
    bytes('Dynamic bytes', 'dynamicBytes'),
  ];
  return (
    <Page fill title="Allocation" subtitle="Changing it wipes a real unit, which a download then fills again">
      <Columns>
        {(['staticBytes', 'dynamicBytes'] as const).map((part) => (
          <MemoryBar key={part} {...{ part, usage }} used={totals[part]} limit={memory.platform.model[part]} />
        ))}
      </Columns>
      <p className="muted small">
        A stand-in with no definition counts with its guessed size.{' '}
        {unknown.length > 0 &&
          `${unknown.map(({ code }) => titleOf(code)).join(', ')}: not counted until a unit is uploaded.`}
      </p>
      <Card flush className="grow">
        <DataTable fill label="Objects" rows={usage} columns={columns} rowKey={({ code }) => code} />
      </Card>
    </Page>
  );
}

function MemoryBar({
  part,
  usage,
  used,
  limit,
}: {
  part: Part;
  usage: Usage[];
  used: number;
  limit: number;
}): ReactNode {
  const title = part === 'staticBytes' ? 'Static memory' : 'Dynamic memory';
  const shares = usage.filter((entry) => entry[part] > 0).sort((a, b) => b[part] - a[part]);
  const text = `${formatBytes(used)} of ${formatBytes(limit)} bytes`;
  return (
    <Card title={title} tools={used > limit ? <Badge tone="alarm">Too much: {text}</Badge> : text}>
      <div className="asi-memory" role="img" aria-label={`${title}: ${text}`}>
        {shares.map((entry) => (
          <span
            key={entry.code}
            style={{ width: `${(100 * entry[part]) / Math.max(used, limit)}%` }}
            title={`${titleOf(entry.code)}: ${formatBytes(entry[part])} bytes`}
          />
        ))}
      </div>
      <p className="muted small truncate">
        {shares
          .slice(0, 4)
          .map((entry) => `${titleOf(entry.code)} ${formatBytes(entry[part])}`)
          .join(' · ')}
      </p>
    </Card>
  );
}
