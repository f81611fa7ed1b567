import type { Family } from '../../core/family';
import { memoize } from '../../core/memoize';
import type { Value } from '../../core/value';
import { parseAddress, requireAddress } from './model/address';
import { columnFor, settingOf, storeCell } from './model/cells';
import { check } from './model/check';
import type { Sm805 } from './model/controller';
import { Sm805Device } from './sim/device';
import { isBlank, lineOf, STORED_LETTERS, tableOf } from './model/line';
import { neutralOf } from './neutral/program';
import { protocol } from './protocol/session';
import { alarmsOf, blocksOf, disuseOf, pointOf, pointsOf } from './model/points';
import { referencesOf, remapReferences, remapValue } from './model/references';
import { numbering } from './model/renumber';
import { FIELDS } from './model/schema';
import { table1Form } from './exchange/table-1';
import {
  isStationSetting,
  LAST_STATION,
  STATION_SETTINGS,
  stationNumbered,
  stationSetting,
  storeStationSetting,
} from './model/station';
import { tablesOf } from './model/tables';
import { meaning } from './model/meaning';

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

/** A copy gets a station number of its own, and nothing that was read from the original's real unit. */
function adopt(draft: Sm805, peers: readonly Sm805[]): void {
  let number = Number(stationSetting(draft, 'station.number'));
  for (let tried = 0; tried < LAST_STATION && stationNumbered(number, draft, peers); tried++)
    number = (number % LAST_STATION) + 1;
  storeStationSetting(draft, 'station.number', number);
  delete draft.seen;
  delete draft.backups;
}

export const sm805: Family<Sm805> = {
  id: 'sm805',
  name: 'NBT SM805',
  models: [{ id: 'SM805', description: 'An RTU programmed in a table of 180 points' }],
  fields: FIELDS,
  adopt,
  points: pointsOf,
  point: pointOf,
  blocks: blocksOf,
  alarms: alarmsOf,
  disuse: disuseOf,
  settings: settingsOf,
  setting,
  configure,
  meaning,
  references: referencesOf,
  remap: remapReferences,
  remapValue,
  numbering,
  check,
  start: (controller, host) => new Sm805Device(controller, host),
  neutral: neutralOf,
  protocol,
  sheet: table1Form,
  tables: tablesOf,
};
