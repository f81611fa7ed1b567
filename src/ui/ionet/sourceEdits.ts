import type { IonetController } from '../../devices/ionet/model/controller';
import { withParameters } from '../../devices/ionet/language/rewrite';
import { pairOf, programOf, startingSource } from '../../devices/ionet/model/program';
import { confirm } from '../controls/overlays/Dialog';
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
  const body = `Its outputs will mimic the inputs of controller ${pairOf(program.address)}. Undo brings the source back.`;
  if (!untouched && !(await confirm({ title: 'Remove the source?', body, action: 'Remove', danger: true }))) return;
  editController(controller, 'Remove the source', (draft) => {
    draft.address = program.address;
    delete draft.source;
    delete draft.sourceEnding;
  });
}

export function setParameters(controller: IonetController, values: Record<string, number | undefined>): void {
  const source = withParameters(programOf(controller).source, values);
  editController(controller, `Change ${Object.keys(values).join(', ')}`, (draft) => (draft.source = source));
}
