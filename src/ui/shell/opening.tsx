import { freeze } from 'immer';
import { messageOf } from '../../core/errors';
import { checkSize } from '../../core/limits';
import { newUid } from '../../project/identity';
import { openProject, textOf, type Refusal } from '../../project/open';
import { openProjectOrBackup } from '../../project/open-backup';
import { blankProject, FILE_SUFFIX, type Project } from '../../project/project';
import { restoreProject } from '../../project/restore';
import { saveProject } from '../../project/save';
import { confirm, tell } from '../controls/overlays/Dialog';
import { pickFile } from '../controls/transfer';
import { beginDocument, endDocument, isUnsaved, newId, useDocument } from '../state/document';
import { getProject } from '../state/project';
import { holders, listKept, type Kept, type Origin } from '../state/recovery';
import { navigate } from '../state/route';
import { enterMode } from '../state/switchMode';
import { toast } from '../state/toasts';
import { useUnopened } from './kept';
import { checkFile, FILE_TYPES, isAbort } from './saving';

export async function newProject(): Promise<void> {
  await begin(freeze({ ...blankProject('Untitled'), uid: newUid() }, true), {}, newId());
}

export async function pickProject(): Promise<void> {
  if (!('showOpenFilePicker' in globalThis)) {
    const file = await pickFile('.json');
    return file && openFile(file);
  }
  try {
    const [handle] = await showOpenFilePicker({ types: FILE_TYPES });
    await openFile(await handle.getFile(), handle);
  } catch (error) {
    if (!isAbort(error)) throw error;
  }
}

export async function openFile(file: File, handle?: FileSystemFileHandle): Promise<void> {
  try {
    checkSize('The file', file.size);
  } catch (error) {
    return refuse(file.name, [{ line: 1, column: 1, message: messageOf(error) }]);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { project, backup, refusals } = openProjectOrBackup(bytes);
  if (refusals) return refuse(file.name, refusals);
  if (backup) return openBackup(project, file.name);
  const lineage = await lineageOf(file.name, handle);
  await begin(project, { fileName: file.name, handle, fileText: textOf(bytes) }, lineage);
}

/** It has no file of its own, so Save cannot write over the backup. */
async function openBackup(project: Project, name: string): Promise<void> {
  await begin(project, { fileText: saveProject(project) }, `backup:${name}`);
  if (useDocument.getState().saved === project)
    toast(`${name} is open as a new project with its one unit. The backup itself stays as it is.`);
}

export async function openExample(name: string, text: string): Promise<void> {
  const { project, refusals } = openProject(text);
  if (refusals) return refuse(name, refusals);
  // Each start from an example is a project of its own.
  const started = freeze({ ...project, uid: newUid() });
  await begin(started, { fileText: saveProject(started) }, `example:${name}`);
}

/** The file that `fieldbench open FILE` serves. */
export async function openServed(name: string): Promise<void> {
  const response = await fetch(`./project${FILE_SUFFIX}`, { cache: 'no-store' });
  if (!response.ok) throw new Error(`${name} could not be read: the server answered ${response.status}`);
  await openFile(new File([await response.blob()], name));
}

/** Takes up the browser's own copy. With `resume`, the view in the address bar stays. */
export async function openKept(kept: Kept, { resume = false, anyway = false } = {}): Promise<void> {
  const { lineage, fileName, handle, fileText, unsaved } = kept;
  const { project, saved, problem } = restoreProject(kept);
  if (!project || (problem && !anyway))
    return useUnopened.setState({ kept, problem, openAnyway: project && (() => openKept(kept, { anyway: true })) });
  if (!(await leaveCurrent())) return;
  // Two tabs never write over one copy.
  const id = (await holders(kept.id)) > 0 ? newId() : kept.id;
  await beginDocument(project, { id, lineage, fileName, handle, fileText, saved });
  if (!resume) showFirstView(project);
  if (unsaved) toast('Your unsaved changes are back.');
  await checkFile();
}

export async function closeProject(): Promise<void> {
  if (!(await leaveCurrent())) return;
  await endDocument();
  history.pushState(null, '', location.pathname);
}

async function begin(project: Project, origin: Origin, lineage: string): Promise<void> {
  if (!(await leaveCurrent())) return;
  const left = isUnsaved() && !useDocument.getState().storageProblem ? useDocument.getState().id : undefined;
  await beginDocument(project, { ...origin, id: newId(), lineage, saved: project });
  showFirstView(project);
  const others = (await listKept()).filter(({ unsaved, id }) => unsaved && id !== useDocument.getState().id);
  const earlier = others.find(({ id }) => id === left) ?? others.find((kept) => kept.lineage === lineage);
  if (earlier && (earlier.id === left || (await holders(earlier.id)) === 0))
    toast(`Unsaved changes to ${earlier.name ?? 'a project'} are kept on the welcome page, under Recent.`, {
      action: { label: 'Go back to them', run: () => openKept(earlier) },
    });
}

function showFirstView({ controllers }: Project): void {
  navigate({ controller: controllers.length === 1 ? controllers[0]?.id : undefined, place: '' }, { replace: true });
}

/** Unsaved work stays in the browser, so there is nothing to ask unless its storage has failed. */
async function leaveCurrent(): Promise<boolean> {
  const { storageProblem } = useDocument.getState();
  if (storageProblem && isUnsaved()) {
    const title = `Lose the changes to ${getProject().name ?? 'this project'}?`;
    const body = `They are not saved, and the browser could not keep them: ${storageProblem}.`;
    if (!(await confirm({ title, body, action: 'Lose the changes', danger: true }))) return false;
  }
  return enterMode('edit');
}

async function lineageOf(fileName: string, handle: FileSystemFileHandle | undefined): Promise<string> {
  if (!handle) return `file:${fileName}`;
  for (const kept of await listKept()) if (await kept.handle?.isSameEntry(handle)) return kept.lineage;
  return newId();
}

function refuse(name: string, refusals: readonly Refusal[]): Promise<void> {
  return tell(
    `${name} cannot be opened`,
    <>
      <table className="plain-table" role="alert">
        <tbody>
          {refusals.map(({ line, column, message }, index) => (
            <tr key={index}>
              <td className="muted" style={{ whiteSpace: 'nowrap' }}>
                Line {line}, column {column}
              </td>
              <td>{message}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted">Nothing was changed, in the file or here.</p>
    </>,
  );
}
