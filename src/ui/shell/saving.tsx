import { messageOf } from '../../core/errors';
import { openProject, textOf } from '../../project/open';
import { fileNameOf, saveProject, saveWithinLimit } from '../../project/save';
import { Button } from '../controls/inputs/Button';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { download } from '../controls/transfer';
import { keepSoon, useDocument } from '../state/document';
import { getProject, replaceProject } from '../state/project';
import type { Origin } from '../state/recovery';
import { toast, withdrawToast } from '../state/toasts';

export const FILE_TYPES: FilePickerAcceptType[] = [
  { description: 'Fieldbench project', accept: { 'application/json': ['.json'] } },
];

const SAVING = 'saving';
const WRITING = { mode: 'readwrite' } as const;

export function isAbort(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

export async function save(): Promise<void> {
  const { handle } = useDocument.getState();
  if (!handle) return saveAs();
  await reportingFailure(async () => {
    if ((await handle.requestPermission(WRITING)) !== 'granted')
      throw new Error('the browser was not allowed to write to it');
    await checkFile();
    const choice = useDocument.getState().fileProblem === 'changed' ? await askAboutConflict(handle.name) : 'overwrite';
    if (choice === 'overwrite') await writeTo(handle);
    if (choice === 'elsewhere') await saveAs();
  });
}

export async function saveAs(): Promise<void> {
  await reportingFailure(async () => {
    if (!('showSaveFilePicker' in globalThis))
      return saveBy({ fileName: suggestedName() }, (text) => download(suggestedName(), text));
    const picked = showSaveFilePicker({ suggestedName: suggestedName(), types: FILE_TYPES });
    const handle = await picked.catch((error: unknown) => (isAbort(error) ? undefined : Promise.reject(error)));
    if (handle) await writeTo(handle);
  });
}

export function downloadCopy(): void {
  const text = saveProject(getProject());
  download(suggestedName(), text);
  warnIfRefused(text);
}

function suggestedName(): string {
  return useDocument.getState().fileName ?? fileNameOf(getProject());
}

/** The browser writes beside the file and swaps on closing, so a failure leaves the old file whole. */
function writeTo(handle: FileSystemFileHandle): Promise<void> {
  return saveBy({ handle, fileName: handle.name }, async (text) => {
    const stream = await handle.createWritable();
    try {
      await stream.write(text);
      await stream.close();
    } catch (error) {
      await stream.abort().catch(() => undefined);
      throw error;
    }
  });
}

async function saveBy(origin: Origin, write: (text: string) => unknown): Promise<void> {
  const { id } = useDocument.getState();
  const saved = getProject();
  const fileText = saveWithinLimit(saved);
  await write(fileText);
  if (useDocument.getState().id !== id) return;
  useDocument.setState({ ...origin, saved, fileText, fileProblem: undefined });
  keepSoon();
  withdrawToast(SAVING);
  warnIfRefused(fileText);
}

function warnIfRefused(fileText: string): void {
  const [refusal] = openProject(new TextEncoder().encode(fileText)).refusals ?? [];
  if (refusal)
    toast(`It is saved, but will not open again until this is fixed: ${refusal.message}`, {
      tone: 'alarm',
      about: SAVING,
    });
}

async function reportingFailure(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    toast(`The project was not saved: ${messageOf(error).replace(/\.$/, '')}. Your work is still here.`, {
      tone: 'alarm',
      about: SAVING,
      action: { label: 'Save a copy', run: downloadCopy },
    });
  }
}

function askAboutConflict(name: string): Promise<'overwrite' | 'elsewhere' | undefined> {
  return showDialog((close) => (
    <Dialog
      title={`${name} has changed on disk`}
      onClose={() => close()}
      footer={<Button onClick={() => close('elsewhere')}>Save as another file…</Button>}
      submit={{ label: 'Overwrite it', danger: true, run: () => close('overwrite') }}
    >
      <p>Something else has written to it since you opened it. Overwriting it loses those changes.</p>
    </Dialog>
  ));
}

async function readFile(handle: FileSystemFileHandle): Promise<string> {
  return textOf(new Uint8Array(await (await handle.getFile()).arrayBuffer()));
}

/** Finds out whether the file is still there, still ours to read, and as we left it. */
export async function checkFile(): Promise<void> {
  const { handle, fileText } = useDocument.getState();
  if (!handle) return;
  const look = async (): Promise<'permission' | 'changed' | undefined> => {
    if ((await handle.queryPermission()) !== 'granted') return 'permission';
    return (await readFile(handle)) === fileText ? undefined : 'changed';
  };
  const fileProblem = await look().catch(() => 'missing' as const);
  const now = useDocument.getState();
  if (now.handle === handle && now.fileText === fileText) useDocument.setState({ fileProblem });
}

export async function allowFile(): Promise<void> {
  await useDocument.getState().handle?.requestPermission(WRITING);
  await checkFile();
}

/** As an edit, so that undo brings back what was here. */
export async function loadFromDisk(): Promise<void> {
  const { handle } = useDocument.getState();
  if (!handle) return;
  const fileText = await readFile(handle);
  const { project, refusals } = openProject(fileText);
  if (refusals) throw new Error(`${handle.name}, line ${refusals[0]?.line}: ${refusals[0]?.message}`);
  // The file has its blocks where they were at the last save.
  replaceProject('Load from disk', { ...project, renumbered: useDocument.getState().saved?.renumbered });
  useDocument.setState({ saved: getProject(), fileText, fileProblem: undefined });
}
