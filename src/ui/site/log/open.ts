import { pickFile } from '../../controls/transfer';
import { openLog } from '../../state/log';

export async function pickLog(): Promise<void> {
  const file = await pickFile('.csv,.xlsx,.tsv,.txt,.dat,.log');
  if (file) await openLogFile(file);
}

export async function openLogFile(file: File): Promise<void> {
  await openLog({ name: file.name, origin: { kind: 'file', file } });
}
