import { freeze } from 'immer';
import { useMemo } from 'react';
import type { AsiController } from '../../../devices/asi/model/controller';
import { compareWithUnit, useUploads } from '../../online/uploads';
import { navigate } from '../../state/route';

/** The unit as it was last read while online, by the select codes that the project has now. */
export function useUnitAsRead({ id, selectCodes }: AsiController): AsiController | undefined {
  const read = useUploads((uploads) => uploads.get(id)?.controller);
  return useMemo(() => read && freeze({ ...read, selectCodes }), [read, selectCodes]);
}

/** Reads the unit, and leaves the project's program as it is. */
export async function readCodesFromUnit(controller: string): Promise<void> {
  if (await compareWithUnit(controller)) navigate({ controller, place: 'selects' });
}
