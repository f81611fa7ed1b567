import { freeze, produce } from 'immer';
import { create } from 'zustand';
import type { Project } from '../../project/project';
import { navigate, useRoute, type Route } from './route';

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
}

const UNDO_DEPTH = 500;
const COALESCE_WITHIN = 1000;

export const useProjectState = create<ProjectState>(() => ({ opening: 0, past: [], future: [] }));

let lastEdit: { coalesce?: string; at: number } | undefined;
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

/** Starts afresh, with nothing to undo. */
export function setProject(project: Project | undefined): void {
  lastEdit = undefined;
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

/** An edit whose result is already worked out. */
export function replaceProject(label: string, project: Project, { coalesce }: EditOptions = {}): void {
  const before = getProject();
  if (project === before) return;
  const at = performance.now();
  const continues = coalesce !== undefined && lastEdit?.coalesce === coalesce && at - lastEdit.at < COALESCE_WITHIN;
  lastEdit = { coalesce, at };
  useProjectState.setState(({ past }) => ({
    project: freeze(project, true),
    past: continues ? past : [...past.slice(1 - UNDO_DEPTH), { label, project: before, route: useRoute.getState() }],
    future: [],
  }));
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useProjectState.getState();
  const step = state[from].at(-1);
  if (!step) return;
  lastEdit = undefined;
  useProjectState.setState({
    project: step.project,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { ...step, project: getProject() }],
  });
  const exists = ({ controller }: Route): boolean =>
    controller === undefined ||
    [...step.project.controllers, ...(step.project.plants ?? [])].some(({ id }) => id === controller);
  navigate([step.route, useRoute.getState()].find(exists) ?? { place: '' });
}
