import type { Finding } from '../core/finding';
import { checkProject } from '../project/check/project';
import { applyDelta, type ProjectDelta } from '../project/delta';
import { blankProject, type Project } from '../project/project';

let project = blankProject('');

const checker = {
  /** `rest` is the project without its members. Those that `delta` leaves unchanged keep their cached findings. */
  check(rest: Project, delta: ProjectDelta): Finding[] {
    project = applyDelta({ ...rest, controllers: project.controllers, plants: project.plants }, delta);
    return checkProject(project);
  },
};

export type Checker = typeof checker;

export default checker;
