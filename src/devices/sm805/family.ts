import type { Family } from '../../core/family';
import { memoize } from '../../core/memoize';
import type { Value } from '../../core/value';
import { parseAddress, requireAddress } from './address';
import { columnFor, settingOf, storeCell } from './cells';
import { check } from './check';
import type { Sm805 } from './controller';
import { Sm805Device } from './engine/device';
import { isBlank, lineOf, STORED_LETTERS, tableOf } from './line';
import { protocol } from './online/session';
import { blocksOf, pointOf, pointsOf } from './points';
import { referencesOf, remapReferences, remapValue } from './references';
import { FIELDS } from './schema';
import { readSheet, writeSheet } from './sheet';
import { isStationSetting, STATION_SETTINGS, stationSetting, storeStationSetting } from './station';
import { tablesOf } from './tables';

const settingsOf = memoize((controller: Sm805): string[] => [
  ...STATION_SETTINGS,
  ...tableOf(controller).flatMap((line) => (isBlank(line) ? [] : STORED_LETTERS.map((letter) => letter + line.number))),
]);

function setting(controller: Sm805, address: string): Value | undefined {
  const target = parseAddress(address);
  if (target?.kind === 'cell') return settingOf(lineOf(controller, target.number), target.letter);
  return target?.kind === 'station' && isStationSetting(target.address)
    ? stationSetting(controller, target.address)
    : undefined;
}

function configure(draft: Sm805, address: string, value: Value): boolean {
  const target = requireAddress(address);
  if (target.kind === 'station' && isStationSetting(target.address)) {
    storeStationSetting(draft, target.address, value);
    return true;
  }
  if (target.kind !== 'cell') return false;
  const letter = columnFor(lineOf(draft, target.number), target.letter, value);
  if (letter) storeCell(draft, target.number, letter, value);
  return letter !== undefined;
}

export const sm805: Family<Sm805> = {
  id: 'sm805',
  name: 'NBT SM805',
  models: [{ id: 'SM805', description: 'An RTU programmed in a table of 180 points' }],
  fields: FIELDS,
  points: pointsOf,
  point: pointOf,
  blocks: blocksOf,
  settings: settingsOf,
  setting,
  configure,
  references: referencesOf,
  remap: remapReferences,
  remapValue,
  check,
  start: (controller, host) => new Sm805Device(controller, host),
  protocol,
  sheet: { read: readSheet, write: writeSheet },
  tables: tablesOf,
};
