import { ArrowRight, CircleHelp, Download, FilePlus, FileText, FolderOpen, Moon, Sun, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Button, IconButton } from '../controls/inputs/Button';
import { Badge } from '../controls/notices';
import { useActions } from '../state/actions';
import { showHelp } from '../state/help';
import { toggleTheme, useTheme } from '../state/theme';
import { attempt } from '../state/toasts';
import { discardKept, downloadKept, refreshRecent, useRecent } from './kept';
import { Logo } from './Logo';
import { Notices } from './Notices';
import { withOpening } from './start';
import './Welcome.css';

interface Example {
  file: string;
  name: string;
  description?: string;
  models: string[];
}

/** The build fills this in from `examples/`. */
declare const EXAMPLES: Example[];

const exampleTexts = import.meta.glob<string>('/examples/*.fieldbench.json', { query: '?raw', import: 'default' });

const create = (): Promise<void> => withOpening(({ newProject }) => newProject());
const pick = (): Promise<void> => withOpening(({ pickProject }) => pickProject());
const help = (): void => showHelp([]);

export function Welcome(): ReactNode {
  const theme = useTheme();
  useActions([
    { label: 'Open…', keys: 'Ctrl+O', run: pick },
    { label: 'Help', keys: 'F1', run: help },
  ]);
  return (
    <main className="welcome">
      <title>Fieldbench</title>
      <div className="welcome-notices stack">
        <Notices />
      </div>
      <div className="welcome-start">
        <div className="row">
          <Logo size={36} />
          <h1 className="grow">Fieldbench</h1>
          <IconButton icon={CircleHelp} label="Help" onClick={help} />
          <IconButton icon={theme === 'dark' ? Sun : Moon} label="Switch the theme" onClick={toggleTheme} />
        </div>
        <p className="welcome-lead">
          Configure a legacy controller, prove it in simulation, then connect to the real unit.
        </p>
        <div className="row welcome-buttons">
          <Button variant="primary" icon={FilePlus} onClick={create}>
            New project
          </Button>
          <Button icon={FolderOpen} onClick={pick}>
            Open…
          </Button>
          <span className="muted">or drop a file here</span>
        </div>
        <Recent />
        <p className="muted small welcome-foot">
          ASI ASIC/2 and SINC · NBT SM805 · IO-NET · ASCON AC · Modbus
          <br />
          Everything stays on this computer.
        </p>
      </div>
      <section className="welcome-examples" aria-labelledby="examples">
        <h2 id="examples" className="caption">
          Start from an example
        </h2>
        {EXAMPLES.map((example) => (
          <ExampleCard key={example.file} {...example} />
        ))}
      </section>
    </main>
  );
}

function ExampleCard({ file, name, description, models }: Example): ReactNode {
  const open = (): Promise<void> =>
    withOpening(async ({ openExample }) => openExample(file, (await exampleTexts[`/examples/${file}`]?.()) ?? ''));
  return (
    <button type="button" className="example" onClick={open}>
      <span className="row">
        <strong className="grow">{name}</strong>
        <ArrowRight aria-hidden />
      </span>
      <span className="muted example-description">{description}</span>
      <span className="row wrap">
        {models.map((model) => (
          <Badge key={model}>{model}</Badge>
        ))}
      </span>
    </button>
  );
}

function Recent(): ReactNode {
  const { copies: recent, silent } = useRecent();
  useEffect(() => void refreshRecent(), []);
  return (
    <section className="recent" aria-labelledby="recent">
      <h2 id="recent" className="caption">
        Recent
      </h2>
      {silent && (
        <p className="muted">The browser’s storage does not answer. You can still open files, and save to them.</p>
      )}
      {recent?.length === 0 && !silent && (
        <p className="muted">Projects that you work on are kept here, saved or not.</p>
      )}
      {recent?.map((kept) => (
        <div key={kept.id} className="row">
          <button type="button" className="row grow" onClick={() => withOpening(({ openKept }) => openKept(kept))}>
            <FileText aria-hidden />
            <span className="grow">
              <strong className="truncate">{kept.name ?? 'Untitled'}</strong>
              <span className="muted small truncate">
                {kept.fileName ?? 'No file yet'} ·{' '}
                {new Date(kept.touched).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
              </span>
            </span>
            {kept.unsaved && <Badge tone="accent">unsaved changes</Badge>}
          </button>
          <IconButton icon={Download} label="Save a copy" onClick={() => attempt(() => downloadKept(kept))} />
          <IconButton icon={X} label="Remove from this list" onClick={() => attempt(() => discardKept(kept))} />
        </div>
      ))}
    </section>
  );
}
