import { ClipboardPaste, Copy, CopyPlus, Plus, Trash2 } from 'lucide-react';
import { joinAddress } from '../../core/address';
import { blockAddress } from '../../devices/asi/model/catalog';
import type { AsiController } from '../../devices/asi/model/controller';
import { copy, HARDWARE_OBJECTS, paste, type Clip } from '../../devices/asi/editing/clip';
import type { Instance } from '../../devices/asi/model/instance';
import { placeOf } from '../../devices/asi/model/points';
import { programOf, removeInstance } from '../../devices/asi/model/settings';
import { findPoint, requireMember, usedBy } from '../../project/points';
import { confirm } from '../controls/overlays/Dialog';
import type { Action } from '../state/actions';
import { editController } from '../state/points';
import { getProject, useProjectState } from '../state/project';
import { revealField } from '../state/reveal';
import { navigate, useRoute } from '../state/route';
import { toast } from '../state/toasts';
import type { ObjectView } from './object-view';
import { selectOnSheet } from './sheet/selection';

let clipboard: { clip: Clip; opening: number } | undefined;

function controllerOf(id: string): AsiController {
  return requireMember(getProject(), id);
}

function describe({ blocks }: Clip): string {
  return blocks.length === 1 ? (blocks[0]!.settings.name ?? 'a block') : `${blocks.length} blocks`;
}

/** Adds the clip as one edit, and shows it: on the wire sheet if that is open, else on its own page. */
export function insert(id: string, clip: Clip, label: string): Instance {
  let indexes: number[] = [];
  let cleared: string[] = [];
  editController<AsiController>(id, label, (draft) => ({ indexes, cleared } = paste(draft, clip)));
  if (cleared.length > 0)
    toast(`These handles were cleared, as ${id} has no block of that name: ${cleared.join(', ')}`, { tone: 'alarm' });
  const last = programOf(controllerOf(id)).instance(clip.blocks.at(-1)!.code, indexes.at(-1)!)!;
  const added = clip.blocks.map(({ code }, at) => blockAddress(code, indexes[at]!));
  const route = useRoute.getState();
  // The sheet draws a Utility table only once something is wired to it.
  if (route.controller === id && route.place === 'sheet' && last.object.code !== 'UTL') selectOnSheet(added);
  else navigate({ controller: id, place: indexes.length > 1 ? last.object.code : placeOf(last) });
  return last;
}

export function addAction(id: string, { code, singular, starter }: ObjectView): Action {
  const label = `Add ${/^[A-Z]{2}/.test(singular) ? singular : singular.toLowerCase()}`;
  const run = (): void => {
    const enabled = programOf(controllerOf(id)).object(code).rows.enabled ? { enabled: true } : {};
    const settings = { name: `${singular} 1`, ...enabled, ...starter };
    const added = insert(id, { blocks: [{ code, index: 0, settings }] }, label);
    revealField(joinAddress(id, `${added.address}.name`));
  };
  return { label, icon: Plus, run };
}

export function pasteAction(id: string): Action {
  const run = (): void => {
    if (!clipboard) return;
    const { clip, opening } = clipboard;
    // In another project, a controller of the same id is another controller.
    const origin = opening === useProjectState.getState().opening ? clip.origin : { names: {}, ...clip.origin, id: '' };
    insert(id, { ...clip, origin }, `Paste ${describe(clip)}`);
  };
  return { label: 'Paste blocks', icon: ClipboardPaste, keys: 'Ctrl+V', enabled: () => !!clipboard, run };
}

/** For the blocks at these addresses. */
export function instanceActions(id: string, blocks: readonly string[]): Action[] {
  const enabled = blocks.length > 0;
  const clip = (): Clip => copy(controllerOf(id), blocks);
  const keep = (): void => {
    clipboard = { clip: clip(), opening: useProjectState.getState().opening };
    toast(`Copied ${describe(clipboard.clip)}`);
  };
  const duplicate = (): unknown => insert(id, clip(), `Duplicate ${describe(clip())}`);
  return [
    { label: 'Copy', icon: Copy, keys: 'Ctrl+C', enabled, run: keep },
    pasteAction(id),
    { label: 'Duplicate', icon: CopyPlus, keys: 'Ctrl+D', enabled, run: duplicate },
    { label: 'Remove…', icon: Trash2, keys: 'Delete', danger: true, enabled, run: () => remove(id, clip(), blocks) },
  ];
}

async function remove(id: string, clip: Clip, blocks: readonly string[]): Promise<void> {
  const project = getProject();
  const users = blocks
    .flatMap((block) => usedBy(project, joinAddress(id, block)))
    .flatMap(({ by }) => findPoint(project, by) ?? [])
    .filter(({ controller, point }) => controller.id !== id || !blocks.includes(point.block ?? ''));
  const terminals = clip.blocks.every(({ code }) => HARDWARE_OBJECTS.includes(code));
  const body = (
    <>
      <p>{users.length > 0 ? 'These point at it, and will be left with nothing to read:' : 'Nothing points at it.'}</p>
      {users.length > 0 && (
        <ul>
          {users.map(({ address, controller, point }) => (
            <li key={address}>{controller.id === id ? point.name : `${controller.id} · ${point.name}`}</li>
          ))}
        </ul>
      )}
      <p className="muted">
        {terminals ? 'The terminal stays, unused.' : 'Other blocks keep their indexes, so a gap stays as a spare.'}
      </p>
    </>
  );
  if (!(await confirm({ title: `Remove ${describe(clip)}?`, body, action: 'Remove', danger: true }))) return;
  editController<AsiController>(id, `Remove ${describe(clip)}`, (draft) => {
    for (const { code, index } of clip.blocks.toReversed()) removeInstance(draft, code, index);
  });
  selectOnSheet([]);
  const route = useRoute.getState();
  const open = clip.blocks.find(({ code, index }) => route.controller === id && route.place === `${code}/${index}`);
  if (open) navigate({ controller: id, place: open.code }, { replace: true });
}
