import { FileDown, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Controller } from '../../core/controller';
import { hasErrors, type Finding } from '../../core/finding';
import { checkSize } from '../../core/limits';
import { familyOf, plantFamily } from '../../devices/families';
import type { Difference } from '../../project/compare';
import { replaceMember } from '../../project/edits';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Dialog, showDialog, tell } from '../controls/overlays/Dialog';
import { downloadTable } from '../controls/tables/downloadTable';
import { Banner, SeverityIcon } from '../controls/notices';
import { download, pickFile } from '../controls/transfer';
import type { Action } from '../state/actions';
import { edit, getProject } from '../state/project';
import { toast } from '../state/toasts';

/** Import and export, for a family that has a spreadsheet or a source form. */
export function transferActions(controller: Controller): Action[] {
  const family = familyOf(controller);
  const { sheet, source } = family;
  const { id } = controller;
  if (source)
    return [
      { label: 'Import a source file…', icon: FileUp, run: () => importFile(id, '') },
      { label: 'Export the source', icon: FileDown, run: () => exportSource(id) },
    ];
  if (!sheet || (family === plantFamily && sheet.write(controller).length === 0)) return [];
  const exportAs = (suffix: string): Promise<void> =>
    downloadTable(`${id}.${suffix}`, sheet.write(requireMember(getProject(), id)));
  return [
    { label: 'Import a spreadsheet…', icon: FileUp, run: () => importFile(id, '.csv,.xlsx,.tsv,.txt') },
    { label: 'Export as CSV', icon: FileDown, run: () => exportAs('csv') },
    { label: 'Export as XLSX', icon: FileDown, run: () => exportAs('xlsx') },
  ];
}

async function exportSource(id: string): Promise<void> {
  const controller = requireMember(getProject(), id);
  const written = familyOf(controller).source?.write(controller);
  if (!written) return;
  download(`${id}.txt`, written.bytes);
  if (written.findings.length > 0)
    await tell(`${id}.txt is exported, with warnings`, <Findings findings={written.findings} />);
}

async function importFile(id: string, accept: string): Promise<void> {
  const file = await pickFile(accept);
  if (!file) return;
  checkSize(file.name, file.size);
  const [{ importInto }, { compareProjects }] = await Promise.all([
    import('../../project/exchange'),
    import('../../project/compare'),
  ]);
  const project = getProject();
  const base = requireMember(project, id);
  const { controller, findings } = await importInto(base, new Uint8Array(await file.arrayBuffer()));
  const swap = (members: Controller[] = []): Controller[] =>
    members.map((member) => (member === base ? controller : member));
  const changes = compareProjects(project, {
    ...project,
    controllers: swap(project.controllers),
    plants: swap(project.plants),
  });
  const inCells = !familyOf(base).source;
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
      {hasErrors(findings) && (
        <Banner tone="alarm">
          {inCells
            ? 'What has an error is left out. Only the changes listed below would be made.'
            : 'The source has errors. You can mend them in the editor.'}
        </Banner>
      )}
      {findings.length > 0 && <Findings findings={findings} inCells={inCells} />}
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

function Findings({ findings, inCells }: { findings: readonly Finding[]; inCells?: boolean }): ReactNode {
  const where = ({ span }: Finding): string => {
    if (!span) return '';
    return inCells ? `Cell ${columnName(span.column)}${span.line}` : `Line ${span.line}, column ${span.column}`;
  };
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

/** As a spreadsheet heads it: 1 is A, and 27 is AA. */
function columnName(column: number): string {
  return column < 1 ? '' : columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}
