// The sequence of operation: what each output of a controller does, in words. See docs/sequence.md.
import type { Controller } from '../../core/controller';
import { familyOf } from '../../devices/families';
import { peersOf, type Project } from '../../project/project';
import { titleOf } from '../names';
import { describeDevice } from './device';
import { Points } from './points';
import { describeProgram } from './program';
import type { ControllerSequence } from './text';

export function sequenceOf(project: Project, controller: Controller): ControllerSequence {
  const points = new Points(project, controller);
  const program = familyOf(controller).neutral?.(controller, peersOf(project, controller));
  const { notes, sections } = program ? describeProgram(program, points) : describeDevice(points);
  const isIdle = program && points.outputs.length === 0;
  return {
    id: controller.id,
    title: titleOf(controller),
    notes: [...(isIdle ? [{ text: ['Its program drives no output.'] }] : []), ...notes],
    sections: sections.filter(({ entries }) => entries.length > 0),
  };
}
