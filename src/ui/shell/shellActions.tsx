import {
  ArrowLeft,
  ArrowRight,
  Cable,
  CircleHelp,
  Download,
  FilePlus,
  FolderOpen,
  Keyboard,
  Pencil,
  Play,
  Plus,
  Redo2,
  Save,
  Search,
  SunMoon,
  Undo2,
  Upload,
  X,
} from 'lucide-react';
import { tell } from '../controls/overlays/Dialog';
import { pickFile } from '../controls/transfer';
import { currentActions, keyCaps, type Action } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { showHelp } from '../state/help';
import { useMode } from '../state/mode';
import { togglePanel, usePanels } from '../state/panels';
import { getProject, redo, undo, useProjectState } from '../state/project';
import { useRoute } from '../state/route';
import { isShown, toggleSide } from '../state/sides';
import { toggleTheme } from '../state/theme';
import { addController } from './AddController';
import { bottomPanels } from './BottomPanel';
import { chooseMode } from './chooseMode';
import { controllerActions } from './controllerActions';
import { closeProject, newProject, openFile, pickProject } from './opening';
import { showPalette } from './Palette';
import { downloadCopy, save, saveAs } from './saving';
import { viewNames } from './viewNames';

export function shellActions(): Action[] {
  const controller = getProject().controllers.find(({ id }) => id === useRoute.getState().controller);
  return [
    ...projectActions(),
    ...undoActions(),
    { label: 'Redo', keys: 'Ctrl+Shift+Z', run: redo, enabled: useProjectState.getState().future.length > 0 },
    { label: 'Add a controller…', icon: Plus, run: addController },
    ...modeActions(),
    ...viewActions(),
    ...(controller ? controllerActions(controller).filter((item) => item !== 'separator') : []),
    ...getExtensions().flatMap((extension) => extension.actions?.() ?? []),
  ];
}

function projectActions(): Action[] {
  const upload = async (): Promise<void> => {
    const file = await pickFile('.json');
    if (file) await openFile(file);
  };
  return [
    { label: 'Save', icon: Save, keys: 'Ctrl+S', run: save },
    { label: 'Save as…', keys: 'Ctrl+Shift+S', run: saveAs },
    { label: 'Save a copy', icon: Download, run: downloadCopy },
    { label: 'New project', icon: FilePlus, run: newProject },
    { label: 'Open…', icon: FolderOpen, keys: 'Ctrl+O', run: pickProject },
    { label: 'Open a file as a copy…', icon: Upload, run: upload },
    { label: 'Close the project', icon: X, run: closeProject },
  ].map((action) => ({ ...action, menu: 'project' }));
}

export function undoActions(): Action[] {
  const { past, future } = useProjectState.getState();
  const named = (verb: string, step?: { label: string }): string => (step ? `${verb}: ${step.label}` : verb);
  return [
    { label: named('Undo', past.at(-1)), icon: Undo2, keys: 'Ctrl+Z', enabled: past.length > 0, run: undo },
    { label: named('Redo', future.at(-1)), icon: Redo2, keys: 'Ctrl+Y', enabled: future.length > 0, run: redo },
  ];
}

export const MODES = [
  { value: 'edit', label: 'Edit', icon: Pencil, keys: 'Alt+1' },
  { value: 'simulate', label: 'Simulate', icon: Play, keys: 'Alt+2' },
  { value: 'online', label: 'Go online', icon: Cable, keys: 'Alt+3' },
] as const;

function modeActions(): Action[] {
  const mode = useMode.getState();
  return MODES.map(({ value, ...rest }) => ({
    ...rest,
    enabled: value !== mode || value === 'online',
    run: () => chooseMode(value),
  }));
}

function viewActions(): Action[] {
  const panels = bottomPanels().map(({ id, label }) => ({
    label: `${label} panel`,
    keys: id === 'problems' ? 'Ctrl+Shift+M' : undefined,
    checked: usePanels.getState().bottom === id,
    run: () => togglePanel(id),
  }));
  const listed: Action[] = [
    { label: 'Find a point or command…', icon: Search, keys: 'Ctrl+K', run: showPalette },
    { label: 'Tree', keys: 'Ctrl+B', checked: isShown('tree'), run: () => toggleSide('tree') },
    { label: 'Inspector', keys: 'Ctrl+I', checked: isShown('inspector'), run: () => toggleSide('inspector') },
    ...panels,
    { label: 'Switch between light and dark', icon: SunMoon, run: toggleTheme },
    { label: 'Help', icon: CircleHelp, keys: 'F1', run: () => showHelp(viewNames()) },
    { label: 'Keys', icon: Keyboard, keys: '?', run: showKeys },
  ];
  return [
    ...listed.map((action) => ({ ...action, menu: 'view' as const })),
    { label: 'Back', icon: ArrowLeft, keys: 'Alt+ArrowLeft', run: () => history.back() },
    { label: 'Forward', icon: ArrowRight, keys: 'Alt+ArrowRight', run: () => history.forward() },
    { label: 'Focus the next part of the page', keys: 'F6', run: () => focusRegion(1) },
    { label: 'Focus the previous part of the page', keys: 'Shift+F6', run: () => focusRegion(-1) },
  ];
}

function focusRegion(step: number): void {
  const regions = [...document.querySelectorAll<HTMLElement>('[data-region]')];
  const next = regions.at(
    (regions.findIndex((region) => region.contains(document.activeElement)) + step) % regions.length,
  );
  const stop = next?.querySelector<HTMLElement>('[tabindex="0"]');
  (next?.hasAttribute('tabindex') ? next : (stop ?? next?.querySelector<HTMLElement>('button:enabled')))?.focus();
}

function showKeys(): Promise<void> {
  const rows = currentActions().filter(({ keys }) => keys);
  return tell(
    'Keys',
    <ul className="point-list keys" aria-label="Keys">
      {rows.map(({ label, keys = '' }) => (
        <li key={keys + label}>
          <span className="truncate">{label}</span>
          <kbd>{keyCaps(keys)}</kbd>
        </li>
      ))}
    </ul>,
  );
}
