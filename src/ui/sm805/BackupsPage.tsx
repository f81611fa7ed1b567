import { Archive, Download, FileUp, Send, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { checkSize } from '../../core/limits';
import type { Backup, Sm805 } from '../../devices/sm805/model/controller';
import { Button, IconButton } from '../controls/inputs/Button';
import { counted } from '../controls/counted';
import { DataTable, type Column } from '../controls/tables/DataTable';
import { Page } from '../controls/layout';
import { Banner, Empty } from '../controls/notices';
import { download, pickFile } from '../controls/transfer';
import { editController } from '../state/points';
import { attempt } from '../state/toasts';
import { bytesOf, keepBackup, LARGEST_BACKUP } from './terminal/backups';
import { sendProgram } from './terminal/transfers';

export function BackupsPage({ controller }: { controller: Sm805 }): ReactNode {
  const { id, backups = [] } = controller;

  async function add(): Promise<void> {
    const file = await pickFile('.rtu');
    if (!file) return;
    checkSize(file.name, file.size, LARGEST_BACKUP);
    keepBackup(id, file.name, new Uint8Array(await file.arrayBuffer()));
  }

  const remove = (backup: Backup): void =>
    editController(controller, 'Remove a backup', (draft) => {
      draft.backups?.splice(backups.indexOf(backup), 1);
      if (draft.backups?.length === 0) delete draft.backups;
    });

  const columns: Column<Backup>[] = [
    { header: 'Date', width: 170, cell: ({ date }) => date.replace('T', ' ') },
    { header: 'File', cell: ({ name }) => name },
    { header: 'Size', width: 130, align: 'end', cell: (backup) => counted(bytesOf(backup).length, 'byte') },
    {
      header: 'Actions',
      hideHeader: true,
      width: 120,
      cell: (backup) => (
        <>
          <IconButton
            icon={Download}
            label={`Save ${backup.name}`}
            onClick={() => download(backup.name, bytesOf(backup))}
          />
          <IconButton
            icon={Send}
            label={`Load ${backup.name} into the unit`}
            onClick={() => attempt(() => sendProgram(id, { name: backup.name, data: bytesOf(backup) }))}
          />
          <IconButton icon={Trash2} label={`Remove ${backup.name}`} onClick={() => remove(backup)} />
        </>
      ),
    },
  ];
  return (
    <Page
      title="Program files"
      tools={
        <Button icon={FileUp} onClick={() => attempt(add)}>
          Add an .rtu file…
        </Button>
      }
    >
      <Banner>
        The layout of an .rtu file is not documented, so Fieldbench can neither read one into Table 1 nor make one from
        it. Each is kept whole, byte for byte. It may hold the unit’s passwords, so mind who gets this project.
      </Banner>
      <DataTable
        label="Program files"
        rows={backups.toReversed()}
        columns={columns}
        rowKey={(backup) => String(backups.indexOf(backup))}
        empty={
          <Empty icon={Archive} title="No backups">
            Receive one from the unit in the terminal, or add a file that you have.
          </Empty>
        }
      />
    </Page>
  );
}
