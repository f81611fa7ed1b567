import { ChevronDown, CircleHelp, EllipsisVertical, FileClock, PanelLeft, PanelRight, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton, Segmented } from '../controls/inputs/Button';
import { Menu, type MenuItem } from '../controls/overlays/Menu';
import { currentActions, isEnabled, runAction, type Action } from '../state/actions';
import { useDocument, useUnsaved } from '../state/document';
import { contributions } from '../state/extensions';
import { showHelp } from '../state/help';
import { useOpenLog } from '../state/log';
import { useMode, type Mode } from '../state/mode';
import { useProject, useProjectState } from '../state/project';
import { toggleSide, useSides, type Side } from '../state/sides';
import { attempt } from '../state/toasts';
import { chooseMode } from './chooseMode';
import { Logo } from './Logo';
import { Parts } from './Notices';
import { showPalette } from './Palette';
import { save } from './saving';
import { MODES, undoActions } from './shellActions';
import { SimulationControls } from './SimulationControls';
import { viewNames } from './viewNames';
import './TopBar.css';

const listedIn = (menu: Action['menu']) => (): MenuItem[] => currentActions().filter((action) => action.menu === menu);

export function TopBar(): ReactNode {
  const mode = useMode();
  const log = useOpenLog((state) => state.log?.name);
  const modes = [
    ...MODES.map(({ keys, ...option }) => ({ ...option, title: keys })),
    ...(log === undefined ? [] : [{ value: 'log' as const, label: 'Log', icon: FileClock, title: log }]),
  ];
  return (
    <header className="top-bar" data-region>
      <div className="row top-start">
        <SideButton side="tree" />
        <ProjectMenu />
        <UndoButtons />
      </div>
      <div className="modes">
        <Segmented<Mode>
          label="Mode"
          value={mode}
          options={modes}
          onChange={(chosen) => attempt(() => chooseMode(chosen))}
        />
      </div>
      <div className="row mode-tools">
        {mode === 'simulate' && <SimulationControls />}
        <Parts parts={contributions('toolbar')} name="A tool" />
      </div>
      <div className="row top-end">
        <Button className="find" icon={Search} aria-label="Find a point or command" onClick={showPalette}>
          <span className="grow truncate">Find a point or command</span>
          <kbd aria-hidden>Ctrl K</kbd>
        </Button>
        <IconButton icon={CircleHelp} label="Help" title="Help (F1)" onClick={() => showHelp(viewNames())} />
        <SideButton side="inspector" />
        <Menu items={listedIn('view')} trigger={<IconButton icon={EllipsisVertical} label="View" />} />
      </div>
    </header>
  );
}

const SIDE_BUTTONS = { tree: { icon: PanelLeft, label: 'Tree' }, inspector: { icon: PanelRight, label: 'Inspector' } };

/** Pulls out a side that is folded away. */
function SideButton({ side }: { side: Side }): ReactNode {
  const { folded, drawer } = useSides();
  return (
    folded[side] && (
      <IconButton {...SIDE_BUTTONS[side]} aria-expanded={drawer === side} onClick={() => toggleSide(side)} />
    )
  );
}

function ProjectMenu(): ReactNode {
  const name = useProject((project) => project.name ?? 'Untitled');
  const fileName = useDocument((document) => document.fileName);
  const trigger = (
    <Button variant="quiet" className="project-menu" aria-label={`Project menu: ${name}`} title={fileName}>
      <Logo size={20} />
      <span className="truncate">{name}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <>
      <Menu align="start" items={listedIn('project')} trigger={trigger} />
      <span className="save-state">
        {useUnsaved() || !fileName ? (
          <Button small title="Ctrl+S" onClick={() => attempt(save)}>
            Save
          </Button>
        ) : (
          <span className="muted">Saved</span>
        )}
      </span>
    </>
  );
}

function UndoButtons(): ReactNode {
  useProjectState();
  return undoActions().map(
    (action) =>
      action.icon && (
        <IconButton
          key={action.keys}
          icon={action.icon}
          label={action.label.split(':')[0] ?? ''}
          title={`${action.label} (${action.keys})`}
          disabled={!isEnabled(action)}
          onClick={() => runAction(action)}
        />
      ),
  );
}
