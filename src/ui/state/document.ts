import { messageOf } from '../../core/errors';
import type { Project } from '../../project/project';
import { setProject, useProjectState } from './project';
import { putOff } from './putOff';
import { askToPersist, hold, holders, keep, pruneKept, StorageSilent, type Kept, type Origin } from './recovery';
import { onClose, onEdit, perProject, projectStore } from './scope';

/** The open project's standing: against its file, the browser's storage and other tabs. */
interface Document extends Origin {
  id?: string;
  lineage?: string;
  /** As it was last opened or saved. */
  saved?: Project;
  /** Why the last edit could not be kept in the browser. */
  storageProblem?: string;
  /** The browser has promised to keep its copy. Until then it may clear it to make room. */
  persistent?: boolean;
  fileProblem?: 'changed' | 'permission' | 'missing';
  inOtherTab?: boolean;
}

/** In the tab's session storage, which outlasts a reload. */
export const TAB_DOCUMENT = 'fieldbench.document';

export const useDocument = projectStore<Document>({});

export function isUnsaved(): boolean {
  const { project } = useProjectState.getState();
  return project !== undefined && project !== useDocument.getState().saved;
}

export function useUnsaved(): boolean {
  const saved = useDocument((document) => document.saved);
  return useProjectState(({ project }) => project !== undefined && project !== saved);
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}

const tabs = new BroadcastChannel('fieldbench.tabs');

export async function beginDocument(
  project: Project,
  document: Document & Pick<Kept, 'id' | 'lineage'>,
): Promise<void> {
  const held = await Promise.all([hold(document.id), hold(document.lineage)]);
  await leaveDocument();
  setProject(project);
  onClose(() => {
    for (const release of held) release();
    tabs.postMessage('closed');
  });
  useDocument.setState(document, true);
  rememberInTab(document.id);
  keepSoon();
  tabs.postMessage('opened');
  void lookForOtherTabs();
  void askToPersist().then((persistent) => useDocument.setState({ persistent }));
  pruneKept(document).catch(() => undefined);
}

export async function endDocument(): Promise<void> {
  await leaveDocument();
  setProject(undefined);
  rememberInTab('');
}

async function leaveDocument(): Promise<void> {
  await writing.settled();
  await write(false);
}

function rememberInTab(id: string): void {
  try {
    sessionStorage.setItem(TAB_DOCUMENT, id);
  } catch {
    // A reload then falls back on the newest unsaved project.
  }
}

async function lookForOtherTabs(): Promise<void> {
  const { lineage } = useDocument.getState();
  if (lineage) useDocument.setState({ inOtherTab: (await holders(lineage)) > 1 });
}

const lastWrite = perProject(() => ({ length: 0 }));

/** A copy of this many characters takes much of a frame to write, so the edit is drawn first. */
const SLOW_TO_KEEP = 250_000;

const writing = putOff(
  () => write(true),
  () => (lastWrite().length > SLOW_TO_KEEP ? 'paint' : 'none'),
);

export function keepSoon(): void {
  writing.request();
}

async function write(open: boolean): Promise<void> {
  const { project } = useProjectState.getState();
  const { id, lineage, fileName, handle, fileText, saved } = useDocument.getState();
  if (!project || id === undefined || !lineage) return;
  try {
    const text = JSON.stringify(project);
    lastWrite().length = text.length;
    await keep({
      id,
      lineage,
      fileName,
      handle,
      fileText,
      savedNumbering: saved?.renumbered,
      name: project.name,
      text,
      open,
      unsaved: isUnsaved(),
      touched: Date.now(),
    });
    useDocument.setState({ storageProblem: undefined });
  } catch (error) {
    if (error instanceof StorageSilent) void error.recovered.then(keepSoon);
    const full = error instanceof DOMException && error.name === 'QuotaExceededError';
    useDocument.setState({ storageProblem: full ? 'its storage is full' : messageOf(error) });
  }
}

/** Whether closing the tab now could lose an edit. */
export function isAtRisk(): boolean {
  const { storageProblem, persistent } = useDocument.getState();
  return isUnsaved() && (writing.pending() || storageProblem !== undefined || !persistent);
}

onEdit(keepSoon);
tabs.onmessage = lookForOtherTabs;
addEventListener('focus', lookForOtherTabs);
