import { ArrowDownToLine, ArrowUpDown, ArrowUpRight, ListPlus, ListX, PanelTop, Plus, Search } from 'lucide-react';
import { LINES } from '../../../devices/sm805/model/codes';
import { originalOf } from '../../../devices/sm805/model/columns';
import { stationSetting } from '../../../devices/sm805/model/station';
import type { MenuItem } from '../../controls/overlays/Menu';
import { pointMenu } from '../../controls/points/pointMenu';
import type { Action } from '../../state/actions';
import { setSetting } from '../../state/points';
import { redo, undo } from '../../state/project';
import { navigate } from '../../state/route';
import { openPointForm } from '../form/PointForm';
import { addPoint, askWhereToMove, deleteLines, insertLines, moveLines } from './lines';
import type { Sheet } from './Sheet';
import { setMasked } from './state';

export const FIND_FIELD = 'table1-find';

export function followReference(sheet: Sheet): void {
  const number = sheet.referenced;
  if (number) sheet.select({ number, letter: 'A' });
  sheet.focus();
}

function openFind({ store }: Sheet): void {
  store.setState(({ sought = '' }) => ({ sought }));
  document.querySelector<HTMLInputElement>(`#${FIND_FIELD}`)?.select();
}

export function pointActions(sheet: Sheet): Action[] {
  return [
    {
      label: 'Open the point’s form',
      icon: PanelTop,
      keys: 'Alt+Enter',
      run: () => openPointForm(sheet.id, sheet.active.number),
    },
    {
      label: 'Go to the line it names',
      icon: ArrowUpRight,
      keys: 'Ctrl+[',
      enabled: () => !!sheet.referenced,
      run: () => followReference(sheet),
    },
    { label: 'Fill down', icon: ArrowDownToLine, keys: 'Ctrl+D', run: () => sheet.fillDown() },
    { label: 'Find…', icon: Search, keys: 'Ctrl+F', run: () => openFind(sheet) },
  ];
}

export function lineActions(sheet: Sheet): Action[] {
  const first = (): number => sheet.range.numbers[0]!;
  return [
    { label: 'New point…', icon: Plus, keys: 'Alt+N', run: () => addPoint(sheet) },
    { label: 'Insert lines', icon: ListPlus, keys: 'Alt+Insert', run: () => insertLines(sheet) },
    {
      label: 'Move lines up',
      keys: 'Alt+Shift+ArrowUp',
      enabled: () => first() > 1,
      run: () => moveLines(sheet, first() - 1),
    },
    {
      label: 'Move lines down',
      keys: 'Alt+Shift+ArrowDown',
      enabled: () => first() + sheet.range.numbers.length <= LINES,
      run: () => moveLines(sheet, first() + 1),
    },
    { label: 'Move lines to…', icon: ArrowUpDown, run: () => askWhereToMove(sheet) },
    { label: 'Delete lines', icon: ListX, keys: 'Alt+Delete', danger: true, run: () => deleteLines(sheet) },
  ];
}

function clipboardActions(sheet: Sheet): Action[] {
  return [
    { label: 'Copy', keys: 'Ctrl+C', run: () => navigator.clipboard.writeText(sheet.copy()) },
    { label: 'Paste', keys: 'Ctrl+V', run: async () => sheet.pasteText(await navigator.clipboard.readText()) },
    { label: 'Clear', keys: 'Delete', run: () => sheet.clear() },
  ];
}

export function cellMenu(sheet: Sheet): MenuItem[] {
  const { line, active } = sheet;
  const ofPoint = pointMenu(sheet.addressOf({ ...active, letter: originalOf(line, active.letter) }));
  return [
    ...pointActions(sheet).slice(0, 3),
    ...clipboardActions(sheet),
    'separator',
    ...lineActions(sheet)
      .filter(({ icon }) => icon)
      .slice(1),
    'separator',
    ...ofPoint,
  ];
}

/** The menu line, with the original's names where it has them (3.2.3, 4.1, 4.3). */
export function menuLine(sheet: Sheet): Record<string, Action[]> {
  const { store, id, controller } = sheet;
  const { masked, activeOnly } = store.getState();
  const goTo = (label: string, place: string): Action => ({ label, run: () => navigate({ controller: id, place }) });
  const scan = stationSetting(controller, 'station.scan') === 1;
  return {
    Edit: [
      { label: 'Undo', keys: 'Ctrl+Z', run: undo },
      { label: 'Redo', keys: 'Ctrl+Y', run: redo },
      ...clipboardActions(sheet),
      ...pointActions(sheet),
    ],
    Lines: lineActions(sheet),
    Display: [
      { label: 'ALLActive: active points only', checked: activeOnly, run: () => store.setState({ activeOnly: true }) },
      { label: 'ALL Pts: every line', checked: !activeOnly, run: () => store.setState({ activeOnly: false }) },
      goTo('Alarms', 'alarms'),
      goTo('Summary', 'summary'),
      goTo('History', 'history'),
      goTo('Table_2', 'modules'),
    ],
    Format: [
      { label: 'Cfg_Msk: configuration columns', checked: masked, run: () => setMasked(store, true) },
      { label: 'Hide Off: every column', checked: !masked, run: () => setMasked(store, false) },
    ],
    Station: [
      { label: 'Scan On/Off', checked: scan, run: () => setSetting(`${id}/station.scan`, Number(!scan)) },
      goTo('Name and number', 'station'),
      goTo('Time', 'station'),
      goTo('Passwords', 'station'),
    ],
  };
}
