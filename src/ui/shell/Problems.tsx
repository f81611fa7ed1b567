import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import type { Finding } from '../../core/finding';
import { familyOf } from '../../devices/families';
import { dropEntries, HOLDERS, type Mention } from '../../project/addresses';
import { danglingAt } from '../../project/check/dangling';
import { findPoint } from '../../project/points';
import { Empty, SeverityIcon } from '../controls/notices';
import { confirm } from '../controls/overlays/Dialog';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { loadViews } from '../families';
import { contributions } from '../state/extensions';
import { useFindings } from '../state/findings';
import { goToPoint, pageEditing } from '../state/points';
import { edit, getProject } from '../state/project';
import { navigate } from '../state/route';
import { attempt } from '../state/toasts';

type Row = Finding & { key: string };

const COLUMNS: Column<Row>[] = [
  {
    header: 'Problem',
    cell: ({ severity, message }) => (
      <button type="button" className="row problem" title={message}>
        <SeverityIcon severity={severity} />
        <span className="truncate">{message}</span>
      </button>
    ),
  },
  { header: 'Where', width: 250, sortBy: whereIs, cell: (row) => <span className="muted">{whereIs(row)}</span> },
];

export function Problems(): ReactNode {
  const { all, checked } = useFindings();
  if (!checked) return null;
  return (
    <DataTable
      fill
      label="Problems"
      rows={all.map((finding, index) => ({ ...finding, key: String(index) }))}
      columns={COLUMNS}
      rowKey={({ key }) => key}
      onRowClick={(finding) => attempt(() => openFinding(finding))}
      empty={
        <Empty icon={CircleCheck} title="No problems">
          The project is checked as you edit it.
        </Empty>
      }
    />
  );
}

function whereIs({ controller, point, span, path }: Finding): string {
  if (controller === undefined) return holderName(String(path?.[0] ?? ''));
  const name = point && (findPoint(getProject(), joinAddress(controller, point))?.point.name ?? point);
  return [controller, span ? `line ${span.line}` : name].filter(Boolean).join(' · ');
}

function holderName(field: string): string {
  const page = contributions('sitePages').find(({ id }) => id === pageEditing(field));
  return page?.label ?? { watch: 'Watch list', disconnected: 'Disconnected' }[field] ?? 'Project';
}

/** No page shows an entry whose point is gone, so the way to fix it is here. */
async function offerToDrop({ path, message }: Finding): Promise<boolean> {
  const project = getProject();
  const isIt = (mention: Mention): boolean => mention.path.join('/') === path?.join('/');
  const holder = HOLDERS.find(({ field }) => field === path?.[0] && (field === 'watch' || field === 'checkout'));
  const mention = holder?.mentions(project).find(isIt);
  if (!mention || !danglingAt(project, mention.address)) return false;
  if (await confirm({ title: 'Delete this entry?', body: `${message}.`, action: 'Delete', danger: true }))
    edit('Delete an entry', (draft) => dropEntries(draft, isIt), {
      notice: `Deleted the entry for ${mention.address}.`,
    });
  return true;
}

async function offerToAccept({ path: [field, index] = [], message }: Finding): Promise<boolean> {
  const address = field === 'disconnected' ? getProject().disconnected?.[Number(index)] : undefined;
  if (!address) return false;
  goToPoint(address);
  const body = `${message}. If that was meant, this problem goes. Otherwise cancel, and connect it again.`;
  if (await confirm({ title: 'Leave it disconnected?', body, action: 'Leave it disconnected' }))
    edit('Leave a point disconnected', (draft) => draft.disconnected?.splice(Number(index), 1));
  return true;
}

async function openFinding(finding: Finding): Promise<void> {
  const { controller: id, point, path: [field, index] = [] } = finding;
  const controller = getProject().controllers.find((candidate) => candidate.id === id);
  if (controller && (await loadViews(familyOf(controller).id)).openFinding?.(controller, finding)) return;
  if (id !== undefined) return goToPoint(point ? joinAddress(id, point) : id);
  if ((await offerToDrop(finding)) || (await offerToAccept(finding))) return;
  const page = pageEditing(String(field));
  const entry = `/${Number(index) + 1}`;
  const within = { scenarios: entry, rules: entry, limits: '/limits' }[String(field)] ?? '';
  navigate({ place: page === undefined ? '' : page + within });
}
