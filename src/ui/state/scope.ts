// The open project's lifetime. All that belongs to a project is kept here, so that none of it outlives it into the next.
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { Project } from '../../project/project';

type EditListener = (before: Project, after: Project) => void;

const disposers = new Set<() => void>();
const resets: (() => void)[] = [];
const editListeners = new Set<EditListener>();

/** Calls `dispose` once, when the project that is open now is closed. The result calls that off. */
export function onClose(dispose: () => void): () => void {
  disposers.add(dispose);
  return () => void disposers.delete(dispose);
}

/** A store that starts afresh with each project. */
export function projectStore<T>(initial: T): UseBoundStore<StoreApi<T>> {
  const store = create<T>(() => initial);
  resets.push(() => store.setState(initial, true));
  return store;
}

/** In place of a module's variable: each project has its own, made when it is first asked for. */
export function perProject<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  resets.push(() => (made = undefined));
  return () => (made ??= { value: make() }).value;
}

/**
 * Hears each edit, undo and redo, and never the step from one project to another. `follower(before, after)` gives what
 * it renamed and renumbered. The result stops it.
 */
export function onEdit(listener: EditListener): () => void {
  editListeners.add(listener);
  return () => void editListeners.delete(listener);
}

/** For `state/project` alone. */
export const scope = {
  edited(before: Project, after: Project): void {
    for (const listener of editListeners) listener(before, after);
  },
  close(): void {
    const due = [...disposers];
    disposers.clear();
    for (const dispose of [...due, ...resets]) dispose();
  },
};
