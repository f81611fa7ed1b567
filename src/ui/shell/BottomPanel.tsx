import { X } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { IconButton } from '../controls/inputs/Button';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { Tabs } from '../controls/Tabs';
import { contributions, getExtensions, type BottomPanel as Panel } from '../state/extensions';
import { showPanel, usePanels } from '../state/panels';
import { Problems } from './Problems';
import './BottomPanel.css';

const ChartPanel = lazy(() => import('./ChartPanel'));

export function bottomPanels(): Panel[] {
  const ownChart = getExtensions().some(({ chart }) => chart)
    ? []
    : [{ id: 'chart', label: 'Chart', View: ChartPanel }];
  return [{ id: 'problems', label: 'Problems', View: Problems }, ...ownChart, ...contributions('panels')];
}

export function BottomPanel(): ReactNode {
  const open = usePanels(({ bottom }) => bottom);
  const panels = bottomPanels();
  const tabs = panels.map(({ label, View }) => ({
    label,
    content: (
      <ErrorBoundary name="This panel">
        <View />
      </ErrorBoundary>
    ),
  }));
  return (
    <section className="bottom-panel" aria-label="Panel" data-region>
      <Tabs
        fill
        tabs={tabs}
        value={panels.find(({ id }) => id === open)?.label}
        onChange={(chosen) => showPanel(panels.find(({ label }) => label === chosen)?.id)}
      />
      <IconButton small icon={X} label="Close the panel" onClick={() => showPanel(undefined)} />
    </section>
  );
}
