import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { familyOf } from '../../devices/families';
import { counted } from '../controls/counted';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { SeverityIcon } from '../controls/notices';
import { useViews } from '../families';
import { contributions } from '../state/extensions';
import { useFindings } from '../state/findings';
import { togglePanel, usePanels } from '../state/panels';
import { useProject } from '../state/project';
import { useRoute } from '../state/route';
import { useSimulation } from '../state/simulation';
import { bottomPanels } from './BottomPanel';
import { Parts } from './Notices';
import './StatusBar.css';

export function StatusBar(): ReactNode {
  const open = usePanels(({ bottom }) => bottom);
  return (
    <footer className="status-bar" data-region>
      {bottomPanels().map(({ id, label }) => (
        <button key={id} type="button" aria-expanded={open === id} onClick={() => togglePanel(id)}>
          {id === 'problems' ? <ProblemCounts /> : label}
        </button>
      ))}
      <Parts parts={contributions('statusBar')} name="A status" />
      <span className="grow" />
      <Pace />
      <ErrorBoundary name="The status" inline resetKey={useRoute()}>
        <FamilyStatus />
      </ErrorBoundary>
    </footer>
  );
}

function ProblemCounts(): ReactNode {
  const { all, checked } = useFindings();
  if (!checked) return 'Checking…';
  const errors = all.filter(({ severity }) => severity === 'error').length;
  return (
    <>
      {all[0] ? <SeverityIcon severity={all[0].severity} /> : <CircleCheck aria-hidden />}
      {all[0] ? `Problems: ${counted(errors, 'error')}, ${counted(all.length - errors, 'warning')}` : 'No problems'}
    </>
  );
}

/** The speed that is reached, which on a large site may be less than the one chosen. */
function Pace(): ReactNode {
  const text = useSimulation(({ status }) => {
    if (!status?.running) return status && 'Paused';
    return (
      status.speed !== 1 && status.rate > 0 && `${Number(status.rate.toPrecision(2)).toLocaleString('en')}× real time`
    );
  });
  return text && <span className="pace">{text}</span>;
}

function FamilyStatus(): ReactNode {
  const id = useRoute((route) => route.controller);
  const controller = useProject(({ controllers }) => controllers.find((candidate) => candidate.id === id));
  const views = useViews(controller && familyOf(controller).id);
  return controller && <span className="truncate">{views?.status?.(controller)}</span>;
}
