import { joinAddress } from '../../core/address';
import type { Upload } from '../../link/state';
import { configure } from '../../project/configure';
import { replaceMember } from '../../project/edits';
import { requireMember } from '../../project/points';
import { counted } from '../controls/counted';
import { confirm } from '../controls/overlays/Dialog';
import { edit, getProject } from '../state/project';
import { navigate } from '../state/route';
import { projectStore } from '../state/scope';
import { toast } from '../state/toasts';
import { ensureOnline } from './connect';
import { following, link, unlessCancelled, useLink } from './link';
import { TRANSFER_PAGE } from './pages';

/** By controller: the unit's settings as last read, for as long as it is online. */
export const useUploads = projectStore<ReadonlyMap<string, Upload>>(new Map());

/** Incomplete uploads that were meant to fill the project. */
const meantToFill = new WeakSet<Upload>();

useLink.subscribe(({ units }, before) => {
  const kept = [...useUploads.getState()].flatMap(([id, upload]): [string, Upload][] => {
    const [idNow, unit] = Object.entries(units).find(([, { uid }]) => uid === before.units[id]?.uid) ?? [];
    return idNow !== undefined && unit?.status !== 'different' ? [[idNow, upload]] : [];
  });
  const isSame = kept.length === useUploads.getState().size && kept.every(([id]) => useUploads.getState().has(id));
  if (!isSame) useUploads.setState(new Map(kept), true);
});

export function forgetUpload(controller: string): void {
  useUploads.setState(new Map([...useUploads.getState()].filter(([id]) => id !== controller)), true);
}

export function unknownIn({ unknown }: Upload): number {
  return Object.keys(unknown).length;
}

/** Reads the unit's settings, and shows them beside the project's. */
export async function compareWithUnit(controller: string, resume = false): Promise<Upload | undefined> {
  const id = following(controller);
  if (!(await ensureOnline(controller))) return undefined;
  navigate({ controller: id(), place: `@${TRANSFER_PAGE}` });
  const upload = await unlessCancelled(link().upload(id(), resume));
  if (upload) useUploads.setState(new Map(useUploads.getState()).set(id(), upload), true);
  return upload;
}

export async function readFromUnit(controller: string, resume = false): Promise<void> {
  const id = following(controller);
  const before = requireMember(getProject(), controller);
  const upload = await compareWithUnit(controller, resume);
  if (!upload || Object.keys(upload.settings).length + unknownIn(upload) === 0) return;
  // The project would hold defaults where the unit's values are unknown, and those could then be written.
  if (unknownIn(upload) > 0) return void meantToFill.add(upload);
  const now = requireMember(getProject(), id());
  const body = `${now.id} was edited while the unit was being read. Those edits would be replaced.`;
  if (now !== before && !(await confirm({ title: 'Replace your edits?', body, action: 'Replace' }))) return;
  // Who the controller is stays the project's to say.
  const read = { ...upload.controller, id: now.id, uid: now.uid };
  if (read.uid === undefined) delete read.uid;
  edit(`Read ${now.id} from the unit`, (draft) => replaceMember(draft, read));
  toast(`Read ${counted(Object.keys(upload.settings).length, 'setting')} into the project.`);
}

/** Reads what an incomplete upload lacks, and then does what it was started for. */
export async function resumeUpload(controller: string, upload: Upload): Promise<void> {
  await (meantToFill.has(upload) ? readFromUnit : compareWithUnit)(controller, true);
}

/** Takes the unit's side, row by row. */
export function takeFromUnit(controller: string, upload: Upload, points: readonly string[]): void {
  edit(`Take ${counted(points.length, 'value')} from the unit`, (draft) => {
    for (const point of points)
      if (Object.hasOwn(upload.settings, point))
        configure(draft, joinAddress(controller, point), upload.settings[point]!);
  });
}

export async function backUp(controller: string): Promise<void> {
  if (!(await ensureOnline(controller))) return;
  const name = await unlessCancelled(link().backUp(controller));
  if (name) toast(`Saved ${name}.`);
}
