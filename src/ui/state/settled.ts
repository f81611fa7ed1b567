import type { Project } from '../../project/project';
import { getProject } from './project';
import { putOff } from './putOff';
import { onEdit, projectStore } from './scope';

const useDrawn = projectStore<{ project?: Project }>({});

const catchingUp = putOff(
  () => useDrawn.setState({ project: getProject() }),
  () => 'paint',
);

onEdit((before) => {
  if (!useDrawn.getState().project) useDrawn.setState({ project: before });
  catchingUp.request();
});

/** The project as it was last drawn: for a view that reads the whole site, and would hold up an edit's echo. */
export function useSettledProject(): Project {
  return useDrawn(({ project }) => project ?? getProject());
}
