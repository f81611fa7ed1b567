import { produce } from 'immer';
import type { Project } from '../../project/project';
import { useMode } from './mode';
import { getProject, replaceProject, useProjectState } from './project';
import { startSimulation, useSimulation } from './simulation';
import { attempt, toast } from './toasts';

/** For each project that a renumbering made, the one it was made from. Undo and redo bring back these very objects. */
const renumberedFrom = new WeakMap<Project, Project>();

/** An edit that moves blocks to other addresses. Making, undoing or redoing it starts a running simulation again. */
export function editNumbering(label: string, recipe: (draft: Project) => unknown): void {
  const before = getProject();
  const after = produce(before, (draft) => void recipe(draft as Project));
  if (after === before) return;
  renumberedFrom.set(after, before);
  replaceProject(label, after);
}

// A run keeps its values, forces and past by address, so going on would show one block's under another's name.
useProjectState.subscribe(({ project: now }, { project: before }) => {
  if (!now || !before || useMode.getState() !== 'simulate') return;
  if (renumberedFrom.get(now) !== before && renumberedFrom.get(before) !== now) return;
  const paused = useSimulation.getState().status?.running === false;
  void attempt(() => startSimulation({ paused }));
  toast('Addresses changed, so the simulation started again from power-up, with no forces or faults.');
});
