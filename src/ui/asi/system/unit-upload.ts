import { freeze } from 'immer';
import { useMemo } from 'react';
import type { AsiController } from '../../../devices/asi/model/controller';
import { withUnitNames } from '../../../devices/asi/model/select-evidence';
import { memberUid } from '../../../project/identity';
import { compareWithUnit, forgetUpload, useUploads } from '../../online/uploads';
import { navigate } from '../../state/route';
import { onEdit, projectStore } from '../../state/scope';
import { asiControllers } from '../network/stations';

/** By the controller's uid: units that were read by other definitions or codes than the project has now. */
const useOutdated = projectStore<ReadonlyMap<string, AsiController>>(new Map());

const readingOf = ({ definitions, selectCodes }: AsiController): string => JSON.stringify([definitions, selectCodes]);

// Such an upload would seem to differ from the project in every name, so it is no longer compared. Its sizes and codes hold.
onEdit((_, project) => {
  for (const controller of asiControllers(project)) {
    const read = useUploads.getState().get(controller.id)?.controller;
    if (!read || readingOf(read) === readingOf(controller)) continue;
    useOutdated.setState(new Map(useOutdated.getState()).set(memberUid(controller), read), true);
    forgetUpload(controller.id);
  }
});

/** The unit as it was last read, by the select codes that the project has now. */
export function useUnitAsRead(controller: AsiController): AsiController | undefined {
  const { id, selectCodes } = controller;
  const outdated = useOutdated((units) => units.get(memberUid(controller)));
  const read = useUploads((uploads) => uploads.get(id)?.controller) ?? outdated;
  return useMemo(() => read && freeze({ ...withUnitNames(read), selectCodes }), [read, selectCodes]);
}

/** Reads the unit, and leaves the project's program as it is. */
export async function readCodesFromUnit(controller: string): Promise<void> {
  if (await compareWithUnit(controller)) navigate({ controller, place: 'selects' });
}
