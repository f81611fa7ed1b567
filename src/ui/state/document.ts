import { create } from 'zustand';
import { messageOf } from '../../core/errors';
import type { Project } from '../../project/project';
import { afterPaint } from './afterPaint';
import { setProject, useProjectState } from './project';
import { hold, holders, keep, pruneKept, type Kept, type Origin } from './recovery';

/** The open project's standing: against its file, the browser's storage and other tabs. */
interface Document extends Origin {
  id?: string;
  lineage?: string;
  /** As it was last opened or saved. */
  saved?: Project;
  /** Why the last edit could not be kept in the browser. */
  storageProblem?: string;
  fileProblem?: 'changed' | 'permission' | 'missing';
  inOtherTab?: boolean;
}

/** In the tab's session storage, which outlasts a reload. */
export const TAB_DOCUMENT = 'fieldbench.document';

export const useDocument = create<Document>(() => ({}));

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
let releases: (() => void)[] = [];

export async function beginDocument(
  project: Project,
  document: Document & Pick<Kept, 'id' | 'lineage'>,
): Promise<void> {
  const held = await Promise.all([hold(document.id), hold(document.lineage)]);
  await leaveDocument();
  releases = held;
  setProject(project);
  useDocument.setState(document, true);
  rememberInTab(document.id);
  keepSoon();
  tabs.postMessage('opened');
  void lookForOtherTabs();
  pruneKept(document).catch(() => undefined);
}

export async function endDocument(): Promise<void> {
  await leaveDocument();
  setProject(undefined);
  rememberInTab('');
}

async function leaveDocument(): Promise<void> {
  await writing;
  await write(false);
  useDocument.setState({}, true);
  releases.forEach((release) => release());
  tabs.postMessage('closed');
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

let writing: Promise<void> | undefined;
let behind = false;
let lastLength = 0;

/** A copy of this many characters takes much of a frame to write, so the edit is drawn first. */
const SLOW_TO_KEEP = 250_000;

/** Writes at once, or nearly. Edits made during a write go together in the next. */
export function keepSoon(): void {
  behind = true;
  writing ??= (async () => {
    while (behind) {
      if (lastLength > SLOW_TO_KEEP) await afterPaint();
      behind = false;
      await write(true);
    }
    writing = undefined;
  })();
}

async function write(open: boolean): Promise<void> {
  const { project } = useProjectState.getState();
  const { id, lineage, fileName, handle, fileText } = useDocument.getState();
  if (!project || !id || !lineage) return;
  try {
    const text = JSON.stringify(project);
    lastLength = text.length;
    await keep({
      id,
      lineage,
      fileName,
      handle,
      fileText,
      name: project.name,
      text,
      open,
      unsaved: isUnsaved(),
      touched: Date.now(),
    });
    useDocument.setState({ storageProblem: undefined });
  } catch (error) {
    const full = error instanceof DOMException && error.name === 'QuotaExceededError';
    useDocument.setState({ storageProblem: full ? 'its storage is full' : messageOf(error) });
  }
}

/** Whether closing the tab now would lose an edit. */
export function isAtRisk(): boolean {
  return isUnsaved() && (writing !== undefined || useDocument.getState().storageProblem !== undefined);
}

useProjectState.subscribe((now, before) => now.opening === before.opening && keepSoon());
tabs.onmessage = lookForOtherTabs;
addEventListener('focus', lookForOtherTabs);
