import { CopyPlus, Pencil, Power, PowerOff, Settings2, Thermometer, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { joinAddress, POWER } from '../../core/address';
import type { Controller } from '../../core/controller';
import { LIMITS } from '../../core/limits';
import { familyOf, plantFamily } from '../../devices/families';
import { changeId, duplicateMember, freeId, removeMember } from '../../project/edits';
import type { Project } from '../../project/project';
import { askText } from '../controls/overlays/askText';
import { Dialog, showDialog } from '../controls/overlays/Dialog';
import { FormRow, NumberInput, TextInput } from '../controls/inputs/inputs';
import type { MenuItem } from '../controls/overlays/Menu';
import { askToRemove } from '../controls/points/askToRemove';
import { loadedViews } from '../families';
import type { Action } from '../state/actions';
import { getExtensions } from '../state/extensions';
import { useMode } from '../state/mode';
import { edit, getProject } from '../state/project';
import { navigate } from '../state/route';
import { isPoweredOff, writePoint } from '../state/simulation';
import { toast } from '../state/toasts';
import { transferActions } from './importExport';

/** `withKeys` is for the tree, where Delete and F2 can only mean the row in hand. */
export function controllerActions(controller: Controller, { withKeys = false } = {}): MenuItem[] {
  const { id } = controller;
  const properties = {
    label: `Properties of ${id}`,
    icon: Settings2,
    run: () => navigate({ controller: id, place: '@properties' }),
  };
  const convert = {
    label: 'Convert between °F and °C…',
    icon: Thermometer,
    run: async () => (await import('./ConvertUnits')).convertUnits(id),
  };
  return [
    ...(useMode.getState() === 'simulate' ? [powerAction(id)] : []),
    ...(loadedViews(familyOf(controller).id)?.actions?.(controller) ?? []),
    'separator',
    ...getExtensions().flatMap((extension) => extension.controllerMenu?.(controller) ?? []),
    'separator',
    ...transferActions(controller),
    ...(familyOf(controller).meaning?.switchDegrees ? [convert] : []),
    'separator',
    ...(familyOf(controller) === plantFamily ? [] : [properties]),
    { label: `Rename ${id}…`, icon: Pencil, keys: withKeys ? 'F2' : undefined, run: () => askToRename(id) },
    {
      label: `Duplicate ${id}…`,
      icon: CopyPlus,
      run: () => showDialog((close) => <Duplicate id={id} close={() => close()} />),
    },
    {
      label: `Delete ${id}…`,
      icon: Trash2,
      keys: withKeys ? 'Delete' : undefined,
      danger: true,
      run: () => askToDelete(id),
    },
  ];
}

function powerAction(id: string): Action {
  const off = isPoweredOff(id);
  return {
    label: off ? `Restore the power to ${id}` : `Cut the power to ${id}`,
    icon: off ? Power : PowerOff,
    run: () => writePoint(joinAddress(id, POWER), Number(off)),
  };
}

export function renameController(id: string, text: string): void {
  const newId = text.trim();
  edit(`Rename ${id}`, (draft) => changeId(draft, id, newId));
}

async function askToRename(id: string): Promise<void> {
  const refocus = holdRowFocus();
  const hint = 'Wires, scenarios, trends and a running simulation follow the new id.';
  await askText({
    title: `Rename ${id}`,
    label: 'Id',
    initial: id,
    action: 'Rename',
    hint,
    accept: (text) => renameController(id, text),
  });
  refocus();
}

async function askToDelete(id: string): Promise<void> {
  const refocus = holdRowFocus();
  const recipe = (draft: Project): void => removeMember(draft, id);
  if (await askToRemove({ label: `Delete ${id}`, recipe, notice: `Deleted ${id}.`, always: true })) refocus();
}

function Duplicate({ id, close }: { id: string; close(): void }): ReactNode {
  const [count, setCount] = useState(1);
  const [firstId, setFirstId] = useState(() => freeId(getProject(), id));

  function run(): void {
    let ids: string[] = [];
    edit(`Duplicate ${id}`, (draft) => (ids = duplicateMember(draft, id, count, firstId.trim())));
    toast(count === 1 ? `Added ${ids[0]}.` : `Added ${count} copies, ${ids[0]} to ${ids.at(-1)}.`);
    close();
  }

  return (
    <Dialog title={`Duplicate ${id}`} onClose={close} submit={{ label: 'Duplicate', run }}>
      <FormRow label="Copies">
        <NumberInput value={count} min={1} max={LIMITS.controllers} onCommit={setCount} />
      </FormRow>
      <FormRow label="Id of the first">
        <TextInput value={firstId} onCommit={setFirstId} />
      </FormRow>
      <p className="muted">Ids and names count on from there, and each copy gets a free bus address.</p>
    </Dialog>
  );
}

/** A renamed or deleted row leaves the page, and would take the focus with it. The result gives it to the row now there. */
function holdRowFocus(): () => void {
  const rows = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('[role=treeitem]')];
  const index = rows().findIndex((row) => row === document.activeElement);
  return () => void requestAnimationFrame(() => rows()[index]?.focus());
}
