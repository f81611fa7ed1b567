// What is explored of each unit: the range in the grid, and the last scan.
import type { AddressMap } from '../../../devices/modbus/explore/map';
import type { ScanInput } from '../../../devices/modbus/explore/procedures';
import { unitOf, type ModbusController } from '../../../devices/modbus/model/controller';
import type { Range } from '../../../devices/modbus/model/ranges';
import { messageOf } from '../../../core/errors';
import { isCancelled } from '../../../core/link-errors';
import { memberUid } from '../../../project/identity';
import { link, onLinkEvent } from '../../online/link';
import { projectStore } from '../../state/scope';
import type { Notation } from './cells';

interface Exploration {
  range: Range;
  notation: Notation;
  scan: ScanInput;
  map?: AddressMap;
}

const FIRST: Exploration = {
  range: { table: 'holding', address: 0, count: 100 },
  notation: 'Unsigned',
  scan: { tables: ['holding', 'input'], from: 0, to: 999, step: 1 },
};

const useExplorations = projectStore<Record<string, Exploration>>({});

/** It follows a rename. Another address is another unit. */
function keyOf(controller: ModbusController): string {
  return `${memberUid(controller)} ${unitOf(controller)}`;
}

export function useExploration(controller: ModbusController): Exploration {
  return useExplorations((all) => all[keyOf(controller)] ?? FIRST);
}

export function setExploration(controller: ModbusController, fields: Partial<Exploration>): void {
  const key = keyOf(controller);
  useExplorations.setState((all) => ({ [key]: { ...(all[key] ?? FIRST), ...fields } }));
}

/** Gives `onMap` the map as it grows. The last one is whole, or says why it is not. */
export async function scanUnit(id: string, input: ScanInput, onMap: (map: AddressMap) => void): Promise<void> {
  let soFar: AddressMap | undefined;
  const stop = onLinkEvent<AddressMap>(id, (map) => onMap({ ...(soFar = map), stopped: STILL_RUNNING }));
  try {
    onMap((await link().runProcedure(id, 'scan', input)) as AddressMap);
  } catch (error) {
    if (soFar) onMap({ ...soFar, stopped: messageOf(error) });
    if (!isCancelled(error)) throw error;
  } finally {
    stop();
  }
}

export const STILL_RUNNING = 'It is still running';
