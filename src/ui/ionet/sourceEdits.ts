import type { IonetController } from '../../devices/ionet/model/controller';
import { withParameters } from '../../devices/ionet/language/rewrite';
import { pairOf, programOf, startingSource } from '../../devices/ionet/model/program';
import { requireMember } from '../../project/points';
import { askToRemove } from '../controls/points/askToRemove';
import { editController } from '../state/points';

/** Returns the source that it now has. */
export function addSource(controller: IonetController): string[] {
  const source = controller.burned?.source ?? startingSource(programOf(controller));
  editController(controller, 'Add a source', (draft) => (draft.source = source));
  return source;
}

export async function removeSource(controller: IonetController): Promise<void> {
  const program = programOf(controller);
  const untouched = program.source.lines.join('\n') === startingSource(program).join('\n');
  await askToRemove({
    label: 'Remove the source',
    recipe(draft) {
      const edited: IonetController = requireMember(draft, controller.id);
      edited.address = program.address;
      delete edited.source;
      delete edited.sourceEnding;
    },
    note: `Its outputs will mimic the inputs of controller ${pairOf(program.address)}. Undo brings the source back.`,
    always: !untouched,
  });
}

export function setParameters(controller: IonetController, values: Record<string, number | undefined>): void {
  const source = withParameters(programOf(controller).source, values);
  editController(controller, `Change ${Object.keys(values).join(', ')}`, (draft) => (draft.source = source));
}
