import {
  Activity,
  CalendarDays,
  ChartLine,
  Gauge,
  LogIn,
  Merge,
  Plus,
  SearchX,
  Sigma,
  Timer,
  ToggleRight,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Place } from '../../core/point';
import { isCode, type Code } from '../../devices/asi/catalog';
import type { AsiController } from '../../devices/asi/controller';
import { HARDWARE_OBJECTS, SINGLE_OBJECTS } from '../../devices/asi/editing/clip';
import { placeOf } from '../../devices/asi/points';
import { programOf } from '../../devices/asi/settings';
import { Empty } from '../controls/notices';
import type { FamilyViews, TreeNode } from '../families';
import type { Action } from '../state/actions';
import { openPalette } from './BlockPalette';
import { DEVICE_EXTRAS, DEVICE_PAGES, Overview } from './device-views';
import { addAction, instanceActions, pasteAction } from './instance-actions';
import type { ControllerView, ObjectView } from './object-view';
import { addableViews, MAIN_OBJECTS, viewOf } from './object-views';
import { Summary } from './Summary';

const WIRE_SHEET: ControllerView = {
  place: 'sheet',
  label: 'Wire sheet',
  icon: Workflow,
  View: lazy(() => import('./sheet/WireSheet')),
  applies: ({ model }) => model !== 'SINC/2-2000',
};

const ICONS: Partial<Record<Code, LucideIcon>> = {
  INP: LogIn,
  OUT: ToggleRight,
  ANO: Gauge,
  SCH: CalendarDays,
  PID: Activity,
  LOG: Merge,
  TIM: Timer,
  CAL: Sigma,
  TRD: ChartLine,
};

function pagesOf(controller: AsiController): ControllerView[] {
  return [WIRE_SHEET, ...DEVICE_PAGES].filter(({ applies }) => applies?.(controller) ?? true);
}

function objectNode(controller: AsiController, view: ObjectView): TreeNode {
  const all = programOf(controller).instances(view.code);
  const hardware = HARDWARE_OBJECTS.includes(view.code);
  const listed = hardware ? all.filter(({ used }) => used) : all;
  return {
    label: view.plural,
    place: view.code,
    icon: ICONS[view.code],
    detail: hardware ? `${listed.length} of ${all.length}` : String(all.length || ''),
    menu: () => [addAction(controller.id, view), pasteAction(controller.id)],
    children: listed.map((instance) => ({
      label: instance.title,
      place: placeOf(instance),
      detail: instance.name ? instance.address : instance.used ? undefined : 'spare',
      value: instance.object.value && instance.addressOf(instance.object.value(instance)),
      menu: () => instanceActions(controller.id, [instance.address]),
    })),
  };
}

function tree(controller: AsiController): TreeNode[] {
  const memory = programOf(controller);
  const objects = addableViews(memory);
  const others = objects.filter(
    ({ code }) => !MAIN_OBJECTS.includes(code) && (memory.count(code) > 0 || memory.object(code).fidelity !== 'raw'),
  );
  return [
    ...pagesOf(controller).map(({ label, place, icon }) => ({ label, place, icon })),
    ...objects.filter(({ code }) => MAIN_OBJECTS.includes(code)).map((view) => objectNode(controller, view)),
    {
      label: 'More objects',
      place: 'more',
      heading: true,
      children: others.map((view) => objectNode(controller, view)),
    },
  ];
}

function View({ controller, place }: { controller: AsiController; place: Place }): ReactNode {
  if (place === '') return <Overview controller={controller} />;
  const page = pagesOf(controller).find((candidate) => candidate.place === place);
  if (page) return <page.View controller={controller} />;

  const memory = programOf(controller);
  const [code = '', index = SINGLE_OBJECTS.some((single) => single === code) ? '0' : undefined] = place.split('/');
  if (isCode(code)) {
    const view = viewOf(memory, code);
    if (index === undefined) return <Summary controller={controller} view={view} />;
    const instance = /^\d+$/.test(index) && memory.instance(code, Number(index));
    if (instance) return <view.View instance={instance} />;
  }
  return (
    <Empty icon={SearchX} title="There is no such block">
      It may have been removed. Undo brings it back, or pick another from the tree.
    </Empty>
  );
}

function actions(controller: AsiController): Action[] {
  return [
    { label: 'Add a block or a pattern…', icon: Plus, run: () => openPalette(controller) },
    { ...pasteAction(controller.id), keys: undefined },
    ...(DEVICE_EXTRAS.actions?.(controller) ?? []),
  ];
}

export default { ...DEVICE_EXTRAS, tree, View, actions } satisfies FamilyViews<AsiController>;
