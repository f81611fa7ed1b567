import { produce } from 'immer';
import { ClipboardPaste, Copy, CopyPlus, Plus, Trash2 } from 'lucide-react';
import { joinAddress } from '../../core/address';
import type { KeepOptions, Outcome } from '../../core/meaning';
import { blockAddress } from '../../devices/asi/model/catalog';
import type { AsiController, StoredInstance } from '../../devices/asi/model/controller';
import { copy, HARDWARE_OBJECTS, paste, type Clip } from '../../devices/asi/editing/clip';
import { keepCopiedValues } from '../../devices/asi/editing/meaning/copies';
import type { Instance } from '../../devices/asi/model/instance';
import { placeOf } from '../../devices/asi/model/points';
import { find, programOf, removeInstance } from '../../devices/asi/model/settings';
import type { Memory } from '../../devices/asi/sim/memory';
import { namedFromOutside } from '../../project/dependents';
import { follower, remapBetween } from '../../project/follow';
import { projectUid } from '../../project/identity';
import { requireMember } from '../../project/points';
import type { Project } from '../../project/project';
import { askToRemove } from '../controls/points/askToRemove';
import type { Action } from '../state/actions';
import { editInSteps } from '../state/meaning';
import { getProject } from '../state/project';
import { revealField } from '../state/reveal';
import { navigate, useRoute } from '../state/route';
import { toast } from '../state/toasts';
import type { ObjectView } from './object-view';
import { selectOnSheet } from './sheet/selection';

/** It outlasts the project on purpose, so that blocks can be copied to another. */
let clipboard: { clip: Clip; project: Project; fresh: boolean } | undefined;

function controllerOf(id: string): AsiController {
  return requireMember(getProject(), id);
}

function describe({ blocks }: Clip): string {
  return blocks.length === 1 ? (blocks[0]!.settings.name ?? 'a block') : `${blocks.length} blocks`;
}

/** Adds the clip as one edit, and shows it. Its numbers stand for what they did where they were copied. */
function insert(id: string, clip: Clip, label: string): Instance {
  let added: string[] = [];
  let cleared: string[] = [];
  const work = (before: AsiController, options: KeepOptions): Outcome<AsiController> => {
    let indexes: number[] = [];
    const pasted = produce(
      before,
      (draft) => void ({ indexes, cleared } = paste(draft, clip, namedFromOutside(getProject(), id))),
    );
    added = clip.blocks.map(({ code }, at) => blockAddress(code, indexes[at]!));
    const originals = clip.blocks.flatMap(({ quantities = [] }, at) =>
      quantities.map((quantity) => ({ ...quantity, key: quantity.key.replace(/^[^.]+/, added[at]!) })),
    );
    return keepCopiedValues(originals, pasted, options);
  };
  editInSteps(id, label, work, {
    notice: () =>
      cleared[0] && `These handles were cleared, as ${id} has no block of that name: ${cleared.join(', ')}.`,
  });
  return showAdded(id, added);
}

/** On the wire sheet if that is open, else on their own page. Gives the last of them. */
export function showAdded(id: string, added: readonly string[]): Instance {
  const last = find(controllerOf(id), added.at(-1)!)!.instance;
  const route = useRoute.getState();
  // The sheet draws a Utility table only once something is wired to it.
  if (route.controller === id && route.place === 'sheet' && last.object.code !== 'UTL') selectOnSheet(added);
  else navigate({ controller: id, place: added.length > 1 ? last.object.code : placeOf(last) });
  return last;
}

/** The settings of a new block, but for its name. */
export function starterOf(memory: Memory, { code, starter }: ObjectView): StoredInstance {
  return { ...(memory.object(code).rows.enabled && { enabled: true }), ...starter };
}

export function addAction(id: string, view: ObjectView): Action {
  const { code, singular } = view;
  const label = `Add ${/^[A-Z]{2}/.test(singular) ? singular : singular.toLowerCase()}`;
  const run = (): void => {
    const settings = { name: `${singular} 1`, ...starterOf(programOf(controllerOf(id)), view) };
    const added = insert(id, { blocks: [{ code, index: 0, settings }] }, label);
    revealField(joinAddress(id, `${added.address}.name`));
  };
  return { label, icon: Plus, run };
}

/** Whether blocks were copied since the user was last in another window, where they may have copied cells. */
export function hasFreshCopy(): boolean {
  return !!clipboard?.fresh;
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
    clipboard = { clip: clip(), project: getProject(), fresh: true };
    addEventListener('blur', () => clipboard && (clipboard.fresh = false), { once: true });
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
