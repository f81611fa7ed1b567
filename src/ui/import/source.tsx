// Import and export of a source file.
import type { ReactNode } from 'react';
import { hasErrors, type Finding } from '../../core/finding';
import { familyOf } from '../../devices/families';
import { exportWarnings } from '../../project/check/member';
import { compareProjects, type Difference } from '../../project/compare/compare';
import { replaceMember } from '../../project/edits';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { Banner, SeverityIcon } from '../controls/notices';
import { Dialog, showDialog, tell } from '../controls/overlays/Dialog';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { download } from '../controls/transfer';
import { edit, getProject } from '../state/project';
import { toast } from '../state/toasts';

export async function exportSource(id: string): Promise<void> {
  const controller = requireMember(getProject(), id);
  const written = familyOf(controller).source?.write(controller);
  if (!written) return;
  download(`${id}.txt`, written.bytes);
  await tellOfExport(`${id}.txt`, id, written.findings);
}

/** Lists the errors that a controller was exported with, and what the export itself found. */
export async function tellOfExport(fileName: string, id: string, found: readonly Finding[] = []): Promise<void> {
  const project = getProject();
  const findings = [...exportWarnings(project, requireMember(project, id)), ...found];
  if (findings.length > 0) await tell(`${fileName} is exported, with warnings`, <Findings findings={findings} />);
}

export async function importSource(file: File, id: string): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const project = getProject();
  const base = requireMember(project, id);
  const { controller, findings } = familyOf(base).source!.read(bytes, base);
  const controllers = project.controllers.map((member) => (member === base ? controller : member));
  const changes = compareProjects(project, { ...project, controllers });
  const agreed = await showDialog<boolean>((close) => (
    <Dialog
      title={`Import ${file.name} into ${id}`}
      size="large"
      onClose={() => close()}
      submit={{
        label: hasErrors(findings) ? 'Import anyway' : 'Import',
        disabled: changes.length === 0,
        run: () => close(true),
      }}
    >
      {hasErrors(findings) && <Banner tone="alarm">The source has errors. You can fix them in the editor.</Banner>}
      {findings.length > 0 && <Findings findings={findings} />}
      <h3>{changes.length > 0 ? counted(changes.length, 'change') : 'Nothing would change.'}</h3>
      {changes.length > 0 && (
        <DataTable
          label="Changes"
          rows={numbered(changes)}
          columns={CHANGES}
          rowKey={({ key }) => key}
          maxHeight={300}
        />
      )}
    </Dialog>
  ));
  if (!agreed) return;
  edit(`Import ${file.name}`, (draft) => replaceMember(draft, controller));
  toast(`Imported ${file.name}: ${counted(changes.length, 'change')}.`);
}

const CHANGES: Column<Difference & { key: string }>[] = [
  { header: 'What', cell: ({ name }) => name },
  { header: 'Now', cell: ({ left }) => <span className="muted">{left}</span> },
  { header: 'From the file', cell: ({ right }) => right },
];

function numbered<T>(rows: readonly T[]): (T & { key: string })[] {
  return rows.map((row, index) => ({ ...row, key: String(index) }));
}

function Findings({ findings }: { findings: readonly Finding[] }): ReactNode {
  const where = ({ span }: Finding): string => (span ? `Line ${span.line}, column ${span.column}` : '');
  const what = ({ severity, message }: Finding): ReactNode => (
    <span className="row" title={message}>
      <SeverityIcon severity={severity} />
      <span className="truncate">{message}</span>
    </span>
  );
  const columns: Column<Finding & { key: string }>[] = [
    { header: 'Where', width: 150, cell: where },
    { header: 'Problem', cell: what },
  ];
  return (
    <DataTable
      label="Problems in the file"
      rows={numbered(findings)}
      columns={columns}
      rowKey={({ key }) => key}
      maxHeight={200}
    />
  );
}
