import { accept, suits } from '../../../devices/asi/definitions/accept';
import { codeOf, definitionOf, type Definition } from '../../../devices/asi/definitions/definition';
import { matchableRows } from '../../../devices/asi/definitions/matching';
import { redefine } from '../../../devices/asi/definitions/redefine';
import { titleOf } from '../../../devices/asi/model/catalog';
import type { AsiController } from '../../../devices/asi/model/controller';
import { standInFor } from '../../../devices/asi/objects/list';
import { showDialog } from '../../controls/overlays/Dialog';
import { editDefinitions } from './edits';
import { MatchDialog } from './MatchDialog';
import { remember } from './remembered';

export function hasStandIn(definition: Definition): boolean {
  const standIn = standInFor(codeOf(definition));
  return !!standIn && matchableRows(standIn).length > 0 && !definition.partial;
}

/**
 * Has the user confirm the stand-in's matches, if it has one, and puts the definition in force in every controller
 * that it suits. Gives whether that was done.
 */
export async function acceptDefinition(controller: AsiController, given: Definition): Promise<boolean> {
  const code = codeOf(given);
  const matched = { ...given, matches: given.matches ?? definitionOf(controller, code)?.matches };
  const confirmed = hasStandIn(given)
    ? await showDialog<Definition>((close) => <MatchDialog definition={matched} {...{ controller, close }} />)
    : given;
  if (!confirmed) return false;
  // A correction leaves fields that hold nothing.
  const definition = JSON.parse(JSON.stringify(confirmed)) as Definition;
  const takes = (draft: AsiController): boolean =>
    definition.partial ? draft.id === controller.id : suits(draft, definition);
  const isDone = await editDefinitions(`Define ${titleOf(code)}`, (draft) =>
    takes(draft) ? accept(draft, definition) : [],
  );
  if (isDone) remember(definition);
  return isDone;
}

export async function removeDefinition({ id }: AsiController, definition: Definition): Promise<void> {
  const code = codeOf(definition);
  const label = `Remove the definition of ${titleOf(code)}`;
  const isSame = (draft: AsiController): boolean =>
    draft.id === id || JSON.stringify(definitionOf(draft, code)) === JSON.stringify(definition);
  await editDefinitions(
    label,
    (draft) => (isSame(draft) ? redefine(draft, code, undefined) : []),
    `Removed the definition of ${titleOf(code)}.`,
  );
}
