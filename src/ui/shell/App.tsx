import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import { DialogHost } from '../controls/overlays/Dialog';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { MenuHost } from '../controls/overlays/Menu';
import { Button } from '../controls/inputs/Button';
import { useHelp } from '../state/help';
import { useProjectState } from '../state/project';
import { attempt } from '../state/toasts';
import { withOpening } from './start';
import { Toasts } from './Toasts';
import { Welcome } from './Welcome';

const Workspace = lazy(() => import('./Workspace'));
const HelpPanel = lazy(() => import('../help/HelpPanel'));

export function App({ started }: { started: Promise<void> }): ReactNode {
  const [ready, setReady] = useState(false);
  const opening = useProjectState(({ project, opening }) => project && opening);
  const helping = useHelp(({ trail }) => trail.length > 0);
  useEffect(() => void started.finally(() => setReady(true)), [started]);
  useEffect(acceptDrops, []);
  return (
    <>
      <div className="beside-help grow">
        <ErrorBoundary name="The workstation" resetKey={opening} waysOut={opening && <WaysOut />}>
          {opening ? <Workspace key={opening} /> : ready && <Welcome />}
        </ErrorBoundary>
        <ErrorBoundary name="The help" resetKey={helping}>
          <Suspense>{helping && <HelpPanel />}</Suspense>
        </ErrorBoundary>
      </div>
      <Toasts />
      <input
        type="file"
        accept=".json"
        aria-label="Open project"
        className="visually-hidden project-input"
        tabIndex={-1}
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = '';
          if (file) void withOpening(({ openFile }) => started.then(() => openFile(file)));
        }}
      />
      <MenuHost />
      <DialogHost />
    </>
  );
}

function WaysOut(): ReactNode {
  return (
    <>
      <Button onClick={() => attempt(async () => (await import('./saving')).downloadCopy())}>Save a copy</Button>
      <Button onClick={() => withOpening(({ closeProject }) => closeProject())}>Close the project</Button>
    </>
  );
}

function acceptDrops(): () => void {
  const allow = (event: DragEvent): void => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };
  const drop = (event: DragEvent): void => {
    const item = [...(event.dataTransfer?.items ?? [])].find(({ kind }) => kind === 'file');
    const file = item?.getAsFile();
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    // The handle must be asked for before the event ends. With it, Save goes back to the same file.
    const asked = item?.getAsFileSystemHandle?.().catch(() => null);
    void withOpening(async ({ openFile }) => {
      const handle = await asked;
      await openFile(file, handle?.kind === 'file' ? (handle as FileSystemFileHandle) : undefined);
    });
  };
  const listening = new AbortController();
  addEventListener('dragover', allow, listening);
  addEventListener('drop', drop, listening);
  return () => listening.abort();
}
