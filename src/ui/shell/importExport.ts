import { FileDown, FileUp } from 'lucide-react';
import type { Controller } from '../../core/controller';
import { checkSize } from '../../core/limits';
import { familyOf, plantFamily } from '../../devices/families';
import { requireMember } from '../../project/points';
import { downloadTable } from '../controls/tables/downloadTable';
import { pickFile } from '../controls/transfer';
import type { Action } from '../state/actions';
import { getProject } from '../state/project';

/** Import and export, for a family that has a spreadsheet or a source form. */
export function transferActions(controller: Controller): Action[] {
  const family = familyOf(controller);
  const { sheet, source } = family;
  const { id } = controller;
  if (source)
    return [
      { label: 'Import a source file…', icon: FileUp, run: () => importSource(id) },
      {
        label: 'Export the source',
        icon: FileDown,
        run: async () => (await import('../import/source')).exportSource(id),
      },
    ];
  if (!sheet || (family === plantFamily && sheet.write(controller).length === 0)) return [];
  const exportAs = async (suffix: string): Promise<void> => {
    await downloadTable(`${id}.${suffix}`, sheet.write(requireMember(getProject(), id)));
    await (await import('../import/source')).tellOfExport(`${id}.${suffix}`, id);
  };
  return [
    { label: 'Import a spreadsheet…', icon: FileUp, run: () => importSheet(id) },
    { label: 'Export as CSV', icon: FileDown, run: () => exportAs('csv') },
    { label: 'Export as XLSX', icon: FileDown, run: () => exportAs('xlsx') },
  ];
}

export async function importSheet(id: string): Promise<void> {
  const file = await pick('.csv,.xlsx,.tsv,.txt,.dat,.log');
  if (file) await (await import('../import/sheet')).importSheet(file, requireMember(getProject(), id));
}

async function importSource(id: string): Promise<void> {
  const file = await pick('');
  if (file) await (await import('../import/source')).importSource(file, id);
}

async function pick(accept: string): Promise<File | undefined> {
  const file = await pickFile(accept);
  if (file) checkSize(file.name, file.size);
  return file;
}
