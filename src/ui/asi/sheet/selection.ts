import { projectStore } from '../../state/scope';

/** The addresses of the blocks, and the ids of the wires, that are selected on the wire sheet. The latest is last. */
export const useSheetSelection = projectStore<readonly string[]>([]);

export function selectOnSheet(ids: readonly string[]): void {
  useSheetSelection.setState(ids, true);
}
