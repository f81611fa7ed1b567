import { useEffect, type ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { clamp } from '../../core/value';
import { indexHeldAddresses } from '../../project/named-addresses';
import { useActions } from '../state/actions';
import { useUnsaved } from '../state/document';
import { installExtensions, type Extension } from '../state/extensions';
import { startChecking } from '../state/findings';
import { useMode } from '../state/mode';
import { usePanels } from '../state/panels';
import { ControllerScope } from '../state/points';
import { quietStorage, usePreferences } from '../state/preferences';
import { getProject, useProject } from '../state/project';
import { putOff } from '../state/putOff';
import { useRoute } from '../state/route';
import { useSides } from '../state/sides';
import { Banners } from './Banners';
import { BottomPanel } from './BottomPanel';
import { CurrentView } from './CurrentView';
import { keepFocus } from './keepFocus';
import { noteResumed } from './kept';
import { checkFile } from './saving';
import { shellActions } from './shellActions';
import { Drawer, InspectorSide, TreeSide } from './Sides';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import './followEdits';
import './Workspace.css';

installExtensions(
  Object.values(import.meta.glob<Extension>('../*/extension.{ts,tsx}', { eager: true, import: 'default' })),
);

const indexing = putOff(
  () => indexHeldAddresses(getProject()),
  () => 'paint',
);

const SIDE = { minSize: 190, maxSize: 520, groupResizeBehavior: 'preserve-pixel-size' } as const;

/** On a wide screen a side starts wider, so that long names are not cut short. */
const sideWidth = (least: number): number => least + clamp((innerWidth - 1400) / 5, 0, 160);

/** The panels' library trusts what it reads, and would fail on anything but its own numbers. */
const layoutStorage = {
  setItem: quietStorage.setItem,
  getItem(key: string): string | null {
    const stored = quietStorage.getItem(key);
    return stored && /^\{("\w+":\d+(\.\d+)?(,(?=")|(?=\})))+\}$/.test(stored) ? stored : null;
  },
};

export default function Workspace(): ReactNode {
  const folded = useSides((sides) => sides.folded);
  const tree = usePreferences((shown) => shown.tree) && !folded.tree;
  const inspector = usePreferences((shown) => shown.inspector) && !folded.inspector;
  const bottom = usePanels((panels) => panels.bottom !== undefined);
  const controller = useRoute((route) => route.controller);
  const panelIds = [tree && 'tree', 'centre', inspector && 'inspector'].filter((id) => id !== false);
  const layout = useDefaultLayout({
    id: 'fieldbench',
    panelIds,
    storage: layoutStorage,
    onlySaveAfterUserInteractions: true,
  });
  useActions(shellActions);
  useEffect(startChecking, []);
  useEffect(noteResumed, []);
  useEffect(() => void indexing.request(), []);
  useEffect(() => {
    addEventListener('focus', checkFile);
    return () => removeEventListener('focus', checkFile);
  }, []);

  return (
    <div className="workspace" data-mode={useMode()} ref={keepFocus}>
      <Title />
      <TopBar />
      <Banners />
      <ControllerScope value={controller ?? ''}>
        <div className="panels grow">
          <Group defaultLayout={layout.defaultLayout} onLayoutChanged={layout.onLayoutChanged}>
            {tree && (
              <>
                <Panel id="tree" defaultSize={sideWidth(240)} {...SIDE}>
                  <TreeSide />
                </Panel>
                <Separator className="splitter" aria-label="Width of the tree" />
              </>
            )}
            <Panel id="centre" minSize={320}>
              <Group orientation="vertical">
                <Panel id="view" minSize={120}>
                  <CurrentView />
                </Panel>
                {bottom && (
                  <>
                    <Separator className="splitter" aria-label="Height of the panel" />
                    <Panel id="bottom" defaultSize={230} minSize={100}>
                      <BottomPanel />
                    </Panel>
                  </>
                )}
              </Group>
            </Panel>
            {inspector && (
              <>
                <Separator className="splitter" aria-label="Width of the inspector" />
                <Panel id="inspector" defaultSize={sideWidth(256)} {...SIDE}>
                  <InspectorSide />
                </Panel>
              </>
            )}
          </Group>
          <Drawer />
        </div>
      </ControllerScope>
      <StatusBar />
    </div>
  );
}

function Title(): ReactNode {
  const name = useProject((project) => project.name ?? 'Untitled');
  return <title>{`${useUnsaved() ? '• ' : ''}${name} – Fieldbench`}</title>;
}
