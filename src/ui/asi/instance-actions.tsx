import { ClipboardPaste, Copy, CopyPlus, Plus, Trash2 } from 'lucide-react';
import { joinAddress } from '../../core/address';
import { blockAddress } from '../../devices/asi/model/catalog';
import type { AsiController } from '../../devices/asi/model/controller';
import { copy, HARDWARE_OBJECTS, paste, type Clip } from '../../devices/asi/editing/clip';
import type { Instance } from '../../devices/asi/model/instance';
import { placeOf } from '../../devices/asi/model/points';
import { programOf, removeInstance } from '../../devices/asi/model/settings';
import { follower, remapBetween } from '../../project/follow';
import { projectUid } from '../../project/identity';
import { requireMember } from '../../project/points';
import type { Project } from '../../project/project';
import { askToRemove } from '../controls/points/askToRemove';
import type { Action } from '../state/actions';
import { editController } from '../state/points';
import { getProject } from '../state/project';
import { revealField } from '../state/reveal';
import { navigate, useRoute } from '../state/route';
import { toast } from '../state/toasts';
import type { ObjectView } from './object-view';
import { selectOnSheet } from './sheet/selection';

/** It outlasts the project on purpose, so that blocks can be copied to another. */
let clipboard: { clip: Clip; project: Project } | undefined;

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
  editController<AsiController>(id, label, (draft) => ({ indexes, cleared } = paste(draft, clip)), {
    notice: () => cleared[0] && `These handles were cleared, as ${id} has no block of that name: ${cleared.join(', ')}`,
  });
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
    const { clip, project } = clipboard;
    // Its addresses hold only in the controller that it came from, and until that is renumbered. Else its names decide.
    const [now, source] = [getProject(), requireMember(project, clip.origin!.id)];
    const atHome =
      projectUid(project) === projectUid(now) &&
      follower(project, now)(source.id) === id &&
      !remapBetween(source, project, now);
    const origin = { ...clip.origin!, id: atHome ? id : '' };
    insert(id, { ...clip, origin }, `Paste ${describe(clip)}`);
  };
  return { label: 'Paste blocks', icon: ClipboardPaste, keys: 'Ctrl+V', enabled: () => !!clipboard, run };
}

/** For the blocks at these addresses. */
export function instanceActions(id: string, blocks: readonly string[]): Action[] {
  const enabled = blocks.length > 0;
  const clip = (): Clip => copy(controllerOf(id), blocks);
  const keep = (): void => {
    clipboard = { clip: clip(), project: getProject() };
    toast(`Copied ${describe(clipboard.clip)}`);
  };
  const duplicate = (): unknown => insert(id, clip(), `Duplicate ${describe(clip())}`);
  return [
    { label: 'Copy', icon: Copy, keys: 'Ctrl+C', enabled, run: keep },
    pasteAction(id),
    { label: 'Duplicate', icon: CopyPlus, keys: 'Ctrl+D', enabled, run: duplicate },
    { label: 'Remove…', icon: Trash2, keys: 'Delete', danger: true, enabled, run: () => remove(id, clip()) },
  ];
}

async function remove(id: string, clip: Clip): Promise<void> {
  const terminals = clip.blocks.every(({ code }) => HARDWARE_OBJECTS.includes(code));
  const removed = await askToRemove({
    label: `Remove ${describe(clip)}`,
    recipe(draft) {
      for (const { code, index } of clip.blocks.toReversed()) removeInstance(requireMember(draft, id), code, index);
    },
    note: terminals ? 'The terminal stays, unused.' : 'Other blocks keep their indexes, so a gap stays as a spare.',
    always: true,
  });
  if (!removed) return;
  selectOnSheet([]);
  const route = useRoute.getState();
  const open = clip.blocks.find(({ code, index }) => route.controller === id && route.place === `${code}/${index}`);
  if (open) navigate({ controller: id, place: open.code }, { replace: true });
}
