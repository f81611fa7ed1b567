import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { Button, IconButton } from '../controls/inputs/Button';
import { LiveValue } from '../controls/points/LiveValue';
import { Banner } from '../controls/notices';
import { PointLink } from '../controls/points/PointLink';
import { useDocument } from '../state/document';
import { contributions } from '../state/extensions';
import { releasePoint, useSimulation } from '../state/simulation';
import { restartSimulation } from '../state/switchMode';
import { attempt } from '../state/toasts';
import { Notices, Parts } from './Notices';
import { allowFile, loadFromDisk, save, saveAs } from './saving';
import { releaseAll } from './SimulationControls';

export function Banners(): ReactNode {
  return (
    <section className="banners" aria-label="Notices">
      <Notices />
      <DocumentBanners />
      <SimulationBanners />
      <Parts parts={contributions('banners')} name="A banner" />
      <Forces />
    </section>
  );
}

function button(label: string, run: () => unknown): ReactNode {
  return (
    <Button small onClick={() => attempt(run)}>
      {label}
    </Button>
  );
}

function DocumentBanners(): ReactNode {
  const { storageProblem, fileProblem, fileName, inOtherTab } = useDocument();
  return (
    <>
      {storageProblem && (
        <Banner tone="alarm" actions={button('Save to a file', save)}>
          The browser cannot keep your edits: {storageProblem}. Until you save, a crash would lose them.
        </Banner>
      )}
      {fileProblem === 'permission' && (
        <Banner actions={button('Allow', allowFile)}>
          Your work is here, but the browser needs your permission to use {fileName} again.
        </Banner>
      )}
      {fileProblem === 'changed' && (
        <Banner tone="warning" actions={button('Load it from disk', loadFromDisk)}>
          {fileName} has changed on disk since it was opened here. Loading it can be undone.
        </Banner>
      )}
      {fileProblem === 'missing' && (
        <Banner tone="warning" actions={button('Save as…', saveAs)}>
          {fileName} can no longer be read. It may have been moved or deleted.
        </Banner>
      )}
      {inOtherTab && (
        <Banner tone="warning">This project is open in another tab too. Each tab keeps its own edits.</Banner>
      )}
    </>
  );
}

function SimulationBanners(): ReactNode {
  const { crash, behind, error } = useSimulation(
    useShallow(({ crash, behind, status }) => ({ crash, behind, error: status?.error })),
  );
  const restart = button('Start again', restartSimulation);
  return (
    <>
      {crash && (
        <Banner tone="alarm" actions={button('Dismiss', () => useSimulation.setState({ crash: undefined }))}>
          The simulation crashed ({crash}). It has been restarted from power-up, paused. Your project is unharmed.
        </Banner>
      )}
      {behind && (
        <Banner tone="alarm" actions={restart}>
          The simulation is not running your last edit: {behind}
        </Banner>
      )}
      {error && (
        <Banner tone="alarm" actions={restart}>
          The simulation stopped: {error}
        </Banner>
      )}
    </>
  );
}

function Forces(): ReactNode {
  const forced = useSimulation(useShallow(({ status }) => Object.keys(status?.forces ?? {})));
  if (forced.length === 0) return null;
  return (
    <Banner tone="force" actions={forced.length > 1 && button('Release all', releaseAll)}>
      <div className="row wrap forces" aria-live="off">
        <strong>{forced.length} forced</strong>
        {forced.map((address) => (
          <span key={address} className="row force">
            <PointLink address={address} />
            <LiveValue address={address} />
            <IconButton
              small
              icon={X}
              label={`Release ${address}`}
              onClick={() => attempt(() => releasePoint(address))}
            />
          </span>
        ))}
      </div>
    </Banner>
  );
}
