import { Activity, FileCode, Flame, Grid3x3, Network, SearchX, SlidersHorizontal } from 'lucide-react';
import { lazy, type ComponentType, type ReactNode } from 'react';
import type { Place } from '../../core/point';
import type { IonetController } from '../../devices/ionet/model/controller';
import { estimateRam, ramLimits } from '../../devices/ionet/language/estimates';
import { programOf } from '../../devices/ionet/model/program';
import { Empty } from '../controls/notices';
import type { FamilyViews, TreeNode } from '../families';
import { BoardView } from './BoardView';
import { NetworkView } from './NetworkView';
import { goToText, type ViewProps } from './places';
import { SetupView } from './SetupView';
import { SourceView } from './SourceView';
import { ZonesView } from './ZonesView';
import './ionet.css';

const VIEWS = new Map<Place, ComponentType<ViewProps>>([
  ['', BoardView],
  ['source', SourceView],
  ['zones', ZonesView],
  ['setup', SetupView],
  ['network', NetworkView],
  ['matrix', lazy(() => import('./MatrixView'))],
  ['monitor', lazy(() => import('./MonitorView'))],
]);

function tree(controller: IonetController): TreeNode[] {
  const { panel, programmed } = programOf(controller);
  return [
    { label: 'Source', place: 'source', icon: FileCode, detail: programmed ? undefined : 'none' },
    ...(panel === undefined ? [] : [{ label: `Panel ${panel} zones`, place: 'zones', icon: Flame }]),
    { label: 'Setup', place: 'setup', icon: SlidersHorizontal },
    { label: 'Network', place: 'network', icon: Network },
    { label: 'Cause and effect', place: 'matrix', icon: Grid3x3 },
    { label: 'Monitor', place: 'monitor', icon: Activity },
  ];
}

function View({ controller, place }: ViewProps & { place: Place }): ReactNode {
  const Chosen = VIEWS.get(place);
  if (Chosen) return <Chosen controller={controller} />;
  return (
    <Empty icon={SearchX} title="There is no such page">
      Pick one from the tree.
    </Empty>
  );
}

export default {
  tree,
  View,
  detail: (controller) => `IO-NET ${programOf(controller).address}`,
  status(controller) {
    const { programmed, source } = programOf(controller);
    return programmed
      ? `RAM about ${estimateRam(source).total} of ${ramLimits(source).total} bytes`
      : 'Non-programmed mode';
  },
  openFinding({ id }, { span }) {
    if (span) goToText(id, span);
    return span !== undefined;
  },
} satisfies FamilyViews<IonetController>;
