import { freeze, produce } from 'immer';
import { create } from 'zustand';
import { projectUid } from '../../project/identity';
import type { Project } from '../../project/project';
import { navigate, useRoute, type Route } from './route';
import { perProject, scope } from './scope';
import { toast, withdrawToast, type Offer } from './toasts';

interface Step {
  label: string;
  project: Project;
  /** Where the edit was made. Undo and redo go back there, so that nothing changes out of sight. */
  route: Route;
}

interface ProjectState {
  project?: Project;
  /** Changes whenever another project is opened. */
  opening: number;
  past: readonly Step[];
  future: readonly Step[];
}

export interface EditOptions {
  /** Edits with the same key that follow each other closely are undone together, as typing should be. */
  coalesce?: string;
  /** Says what the edit did, with an Undo button. It goes with the next edit, so it can never undo another. */
  notice?: string | (() => string | undefined);
  /** More buttons on that notice. */
  offers?: readonly Offer[];
}

const UNDO_DEPTH = 500;
const COALESCE_WITHIN = 1000;
const LAST_EDIT = 'the last edit';

export const useProjectState = create<ProjectState>(() => ({ opening: 0, past: [], future: [] }));

const lastEdit = perProject((): { coalesce?: string; at: number } => ({ at: 0 }));
// A view may render once more while its project is being closed.
let lastProject: Project | undefined;

function projectOf({ project = lastProject }: ProjectState): Project {
  if (!project) throw new Error('No project is open');
  return project;
}

export function getProject(): Project {
  return projectOf(useProjectState.getState());
}

/** The open project, or the part of it that `select` picks, which must not be a newly made object. */
export function useProject<T = Project>(select?: (project: Project) => T): T {
  return useProjectState((state) => (select ? select(projectOf(state)) : (projectOf(state) as T)));
}

/** Disposes of all that belongs to the open project, and starts afresh, with nothing to undo. */
export function setProject(project: Project | undefined): void {
  scope.close();
  // For a large file with no uid this takes a moment, which the first edit should not have to spend.
  if (project) projectUid(freeze(project, true));
  lastProject = useProjectState.getState().project ?? lastProject;
  useProjectState.setState(({ opening }) => ({
    project: freeze(project, true),
    opening: opening + 1,
    past: [],
    future: [],
  }));
}

/** The one way to change the project. If `recipe` throws, nothing changes. `label` follows "Undo" in the menu. */
export function edit(label: string, recipe: (draft: Project) => unknown, options?: EditOptions): void {
  replaceProject(
    label,
    produce(getProject(), (draft) => void recipe(draft as Project)),
    options,
  );
}

let complete = (_before: Project, after: Project): Project => after;

/** Adds a last step to every edit. It needs the families, which the welcome page does without, so it is given here. */
export function completeEditsWith(step: typeof complete): void {
  complete = step;
}

/** An edit whose result is already worked out. */
export function replaceProject(label: string, edited: Project, { coalesce, notice, offers }: EditOptions = {}): void {
  const before = getProject();
  if (edited === before) return;
  const [last, at] = [lastEdit(), performance.now()];
  const continues = coalesce !== undefined && last.coalesce === coalesce && at - last.at < COALESCE_WITHIN;
  Object.assign(last, { coalesce, at });
  const { past } = useProjectState.getState();
  const after = freeze(edited.uid ? edited : { ...edited, uid: projectUid(before) }, true);
  moveTo(complete(before, after), {
    past: continues ? past : [...past.slice(1 - UNDO_DEPTH), { label, project: before, route: useRoute.getState() }],
    future: [],
  });
  const message = typeof notice === 'function' ? notice() : notice;
  if (message) toast(message, { about: LAST_EDIT, offers, action: { label: 'Undo', run: undo } });
}

export function undo(): void {
  const { past, future } = useProjectState.getState();
  const step = past.at(-1);
  if (!step) return;
  lastEdit().coalesce = undefined;
  moveTo(step.project, { past: past.slice(0, -1), future: [...future, { ...step, project: getProject() }] });
  navigate(step.route);
}

export function redo(): void {
  const { past, future } = useProjectState.getState();
  const step = future.at(-1);
  if (!step) return;
  lastEdit().coalesce = undefined;
  // The route is as it was before the edit, and follows the edit as it did then.
  navigate(step.route);
  moveTo(step.project, { past: [...past, { ...step, project: getProject() }], future: future.slice(0, -1) });
}

function moveTo(project: Project, history: Pick<ProjectState, 'past' | 'future'>): void {
  const before = getProject();
  withdrawToast(LAST_EDIT);
  useProjectState.setState({ project, ...history });
  scope.edited(before, project);
}
