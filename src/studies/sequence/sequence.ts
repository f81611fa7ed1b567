// The sequence of operation: what each output of a controller does, in words. See docs/reference/reports.md.
import type { Controller } from '../../core/controller';
import { counted } from '../../core/counted';
import { familyOf } from '../../devices/families';
import { peersOf, type Project } from '../../project/project';
import { titleOf } from '../names';
import { describeDevice } from './device';
import { Points } from './points';
import { describeProgram } from './program';
import { paragraphs, type ControllerSequence } from './text';

export function sequencesOf(project: Project, onProgress?: (fraction: number) => void): ControllerSequence[] {
  return project.controllers.map((controller, place, all) => {
    onProgress?.(place / all.length);
    return sequenceOf(project, controller);
  });
}

export function sequenceOf(project: Project, controller: Controller): ControllerSequence {
  const [family, peers, points] = [familyOf(controller), peersOf(project, controller), new Points(project, controller)];
  const program = family.neutral?.(controller, peers);
  const described = program ? describeProgram(program, points) : describeDevice(points);
  const sections = described.sections.filter(({ entries }) => entries.length > 0);
  const errors = family.check(controller, peers).filter(({ severity }) => severity === 'error').length;
  const warnings = [
    program?.stopped,
    errors > 0 &&
      `The project’s checks find ${counted(errors, 'error')} in it, so a real unit may not do as is said here.`,
    program && points.outputs.length === 0 && 'Its program drives no output.',
  ];
  return {
    id: controller.id,
    title: titleOf(controller),
    warnings: warnings.flatMap((warning) => warning || []),
    notes: program && sections.length === 0 ? [] : paragraphs(described.notes),
    sections,
  };
}
