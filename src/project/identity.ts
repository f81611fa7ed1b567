// Who a project, a controller or a plant is, whatever it is called. One that is made here gets a random `uid`. One from
// a file without any has a uid that follows from the file, and the edit that would change it writes it down first.
// So opening a file changes nothing in it, and the same file is the same project each time.
import type { Controller } from '../core/controller';
import { memoize } from '../core/memoize';
import type { Project } from './project';

export function newUid(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map(hexWord).join('');
}

export const projectUid = memoize(
  (project: Project): string =>
    project.uid ?? `${digest(project.name ?? 'Untitled')}-${digest(JSON.stringify(project))}`,
);

/** Whether a file that was made from a project, and so names it, was made from this one. */
export function isSameProject(named: { name: string; uid: string }, project: Project): boolean {
  return isProjectWithUid(named, projectUid(project));
}

export function isProjectWithUid({ name, uid }: { name: string; uid: string }, other: string): boolean {
  // With no uid of its own, a file gets another with each change in a text editor, and only its name is left to go by.
  const isFromName = (each: string): boolean => each.startsWith(`${digest(name)}-`);
  return uid === other || (isFromName(uid) && isFromName(other));
}

/** No two members of a project share one. Members of different projects may. */
export function memberUid({ id, uid }: Pick<Controller, 'id' | 'uid'>): string {
  return uid ?? digest(id);
}

/** Whose a lasting record is. One of the first release has only the names. */
export interface RecordKey {
  project: string;
  controller: string;
  uids?: { project: string; controller: string };
}

export function recordKey(project: Project, controller: Controller): RecordKey {
  const uids = { project: projectUid(project), controller: memberUid(controller) };
  return { project: project.name ?? 'Untitled', controller: controller.id, uids };
}

/**
 * Whether a record is of this controller, whatever it is called now. One with no uids can be, if these were its names
 * while it had no uid. Another older file with the same names passes too. Nothing that was made with a uid does.
 */
export function isRecordOf(record: RecordKey, { uids }: RecordKey): boolean {
  if (!uids) return false;
  if (record.uids) return record.uids.project === uids.project && record.uids.controller === uids.controller;
  return uids.project.startsWith(`${digest(record.project)}-`) && uids.controller === digest(record.controller);
}

/** Changes a draft's id, and keeps its uid. */
export function setId(draft: Controller, id: string): void {
  const uid = memberUid(draft);
  draft.id = id;
  if (uid === digest(id)) delete draft.uid;
  else draft.uid = uid;
}

/** A member that was copied in a text editor has its original's uid. The first to state a uid keeps it. */
export function separateUids(drafts: readonly Controller[]): void {
  const taken = new Set<string>();
  for (const draft of [...drafts.filter(({ uid }) => uid), ...drafts.filter(({ uid }) => !uid)]) {
    while (taken.has(memberUid(draft))) draft.uid = digest(`${memberUid(draft)}/${draft.id}`);
    taken.add(memberUid(draft));
  }
}

/** Two lanes of FNV-1a, with different primes. Stored records depend on it, so it must never change. */
function digest(text: string): string {
  let [first, second] = [0x811c9dc5, 0x811c9dc5];
  for (let index = 0; index < text.length; index++) {
    first = Math.imul(first ^ text.charCodeAt(index), 0x01000193);
    second = Math.imul(second ^ text.charCodeAt(index), 0x9e3779b1);
  }
  return hexWord(first) + hexWord(second);
}

function hexWord(word: number): string {
  return (word >>> 0).toString(16).padStart(8, '0');
}
