import { pickFile } from '../../controls/transfer';
import { openLog, type OpenLog } from '../../state/log';
import { navigate, useRoute } from '../../state/route';

const START_BYTES = 1 << 20;
/** `time` and an address, and then no row, or one whose time has its offset from UTC. */
const OWN_FORMAT = /^"?time"?,[^\s,/([]+\/[^\r\n]*(\r?\n\s*("?\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-][\d:]+)"?,|$)|$)/i;

export async function pickLog(): Promise<void> {
  const file = await pickFile('.csv,.xlsx,.tsv,.txt,.dat,.log');
  if (file) await openLogFile(file);
}

/** One from another tool goes through the import dialog. */
export async function openLogFile(file: File): Promise<void> {
  const isOwn = OWN_FORMAT.test(await file.slice(0, START_BYTES).text());
  const origin = isOwn ? { kind: 'file' as const, file } : await (await import('../../import/log')).importLog(file);
  if (origin) await openAndShow({ name: file.name, origin });
}

export function openStoredLog({ id, name }: { id: string; name: string }): Promise<void> {
  return openAndShow({ name, origin: { kind: 'stored', id } });
}

/** A controller's view has values to show. From any other page, it leads to Trends. */
async function openAndShow(log: Pick<OpenLog, 'name' | 'origin'>): Promise<void> {
  await openLog(log);
  if (useRoute.getState().controller === undefined) navigate({ place: 'trends' });
}
