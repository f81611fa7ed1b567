import { CopyCheck, Plus, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Place } from '../../core/point';
import { isCode } from '../../devices/asi/model/catalog';
import type { AsiController } from '../../devices/asi/model/controller';
import { HARDWARE_OBJECTS, SINGLE_OBJECTS } from '../../devices/asi/editing/clip';
import { totalUsage } from '../../devices/asi/objects/allocation';
import { placeOf } from '../../devices/asi/model/points';
import { programOf } from '../../devices/asi/model/settings';
import { showDialog } from '../controls/overlays/Dialog';
import { Empty } from '../controls/notices';
import type { FamilyViews, TreeNode } from '../families';
import type { Action } from '../state/actions';
import { getProject } from '../state/project';
import { openPalette } from './BlockPalette';
import { takeLibrary, useRemembered } from './definitions/remembered';
import { addAction, instanceActions, pasteAction } from './instance-actions';
import { asiControllers } from './network/stations';
import type { ObjectView } from './object-view';
import { addableViews, MAIN_OBJECTS, viewOf } from './object-views';
import { Overview } from './overview/Overview';
import { pagesOf } from './pages';
import { ReadyStatus } from './ready/ReadyStatus';
import { Summary } from './Summary';
import { formatBytes } from './system/AllocationView';
import { ApplyTo } from './system/ApplyTo';
import { ControllerProperties } from './system/ControllerProperties';

function objectNode(controller: AsiController, view: ObjectView): TreeNode {
  const all = programOf(controller).instances(view.code);
  const hardware = HARDWARE_OBJECTS.includes(view.code);
  const listed = hardware ? all.filter(({ used }) => used) : all;
  return {
    label: view.plural,
    place: view.code,
    icon: view.icon,
    detail: hardware ? `${listed.length} of ${all.length}` : String(all.length || ''),
    menu: () => [addAction(controller.id, view), { ...pasteAction(controller.id), keys: undefined }],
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
  const pages = (atEnd: boolean): TreeNode[] =>
    pagesOf(controller).flatMap(({ label, place, icon, last = false }) =>
      last === atEnd ? { label, place, icon } : [],
    );
  return [
    ...pages(false),
    ...objects.filter(({ code }) => MAIN_OBJECTS.includes(code)).map((view) => objectNode(controller, view)),
    {
      label: 'More objects',
      place: 'more',
      heading: true,
      children: others.map((view) => objectNode(controller, view)),
    },
    ...pages(true),
  ];
}

function View({ controller, place }: { controller: AsiController; place: Place }): ReactNode {
  if (place === '') return <Overview controller={controller} />;
  const page = pagesOf(controller).find((candidate) => candidate.place === place);
  if (page?.View) return <page.View controller={controller} />;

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
  const others = asiControllers(getProject()).filter(({ id }) => id !== controller.id);
  const apply = (): Promise<void> => showDialog((close) => <ApplyTo source={controller} {...{ others, close }} />);
  return [
    { label: 'Add a block or a pattern…', icon: Plus, run: () => openPalette(controller) },
    { ...pasteAction(controller.id), keys: undefined },
    { label: 'Apply to…', icon: CopyCheck, enabled: others.length > 0, run: apply },
  ];
}

function status(controller: AsiController): ReactNode {
  const memory = programOf(controller);
  return (
    <>
      <ReadyStatus controller={controller} /> · Memory {formatBytes(totalUsage(memory).staticBytes)} of{' '}
      {formatBytes(memory.platform.model.staticBytes)} bytes
    </>
  );
}

function adopt(draft: AsiController): void {
  takeLibrary(draft, useRemembered.getState());
}

export default {
  tree,
  View,
  Properties: ControllerProperties,
  actions,
  status,
  adopt,
} satisfies FamilyViews<AsiController>;
