// The points of the station as a whole (4.1, 4.7.3).
import { choices, FLAG, type Format } from '../../../core/format';
import type { Place, Property } from '../../../core/point';
import { acceptSetting, flagRow, rawSetting, storeSetting, textRow, wholeRow } from '../../../core/setting-rows';
import type { SettingRow } from '../../../core/setting-rows';
import type { GivenValue, Value } from '../../../core/value';
import { LINES } from './codes';
import type { Sm805 } from './controller';

export const LAST_STATION = 240;
export const DEFAULT_PASSWORD = 'qwerty';
export const PASSWORD_COUNT = 6;
export const ACCESS = { displayOnly: 0, edit: 1, unrestricted: 2 } as const;

interface Row extends Omit<Property, 'key'> {
  initial?: Value;
}

const command = (label: string, help: string, format = FLAG): Row => ({ label, role: 'command', format, help });
const reading = (label: string, format: Format, help?: string): Row => ({ label, role: 'reading', format, help });
const PASSWORD: Format = { kind: 'text', maxLength: 6 };

/** By the group that holds them in the file. `station.number` is `number` in `station`. */
export const SETTING_GROUPS = {
  station: {
    number: wholeRow({ label: 'Station number', max: LAST_STATION, initial: 1 }),
    name: textRow({ label: 'Station name', maxLength: 64, initial: '' }),
    scan: flagRow({
      label: 'Scan',
      initial: true,
      help: 'With the scan off nothing is worked out, and the outputs stay as they are.',
    }),
    dipSwitch2: flagRow({
      label: 'DIP switch 2',
      on: 'Down',
      off: 'Up',
      initial: false,
      help: 'While it is up, the default password is always accepted.',
    }),
  },
  history: {
    recording: flagRow({ label: 'Recording', initial: true }),
    enablePoint: wholeRow({
      label: 'Enabled by',
      max: LINES,
      initial: 0,
      help: 'AutoPnt. It records only while this line is on. With none, it always does.',
    }),
    overwrite: flagRow({
      label: 'Overwrite when full',
      initial: true,
      help: 'OverWrEnb. With it off, recording stops at the last sample.',
    }),
    extraMemory: flagRow({
      label: 'Extra memory chip',
      initial: false,
      help: 'It holds 22,000 samples instead of 5,600.',
    }),
  },
};

type Groups = typeof SETTING_GROUPS;
export type StationSetting = { [G in keyof Groups]: `${G}.${keyof Groups[G] & string}` }[keyof Groups];

const SETTINGS = Object.fromEntries(
  Object.entries(SETTING_GROUPS).flatMap(([group, rows]) =>
    Object.entries<SettingRow>(rows).map(([key, row]) => [`${group}.${key}`, row]),
  ),
) as Record<StationSetting, SettingRow>;

export const STATION_SETTINGS = Object.keys(SETTINGS) as StationSetting[];

function setting(row: SettingRow): Row {
  return { label: row.label, role: 'setting', format: row.format, help: row.help, initial: rawSetting(row) };
}

export const STATION_POINTS: Readonly<Record<string, Row>> = {
  ...Object.fromEntries(STATION_SETTINGS.map((address) => [address, setting(SETTINGS[address])])),
  'station.clock': reading('Clock', { kind: 'text' }, 'Write a date and time such as 2026-01-05T06:00:00 to set it.'),
  'station.saveClock': command(
    'Write to the real-time clock',
    'Wrt_RTC. Without it, a new time is lost with the power.',
  ),
  'station.logOn': { ...command('Log on with', 'Tries a password on the simulated unit.', PASSWORD), secret: true },
  'station.access': reading('Access', choices('Display only', 'Edit', 'Unrestricted')),
  ...Object.fromEntries(
    Array.from({ length: PASSWORD_COUNT }, (_, index) => [
      `station.password${index + 1}`,
      { ...command(`Password ${index + 1}`, 'It lasts for this simulation only.', PASSWORD), secret: true },
    ]),
  ),
  'alarms.acknowledge': command('Acknowledge all', 'Clears UNACK on every line.'),
  'alarms.reset': command('Reset the common alarms', 'Clears the major, minor and slave communications alarms.'),
  'history.position': reading('Position', { kind: 'number' }, 'Where the next sample goes.'),
  'history.marker': reading('Marker', { kind: 'number' }, 'How far the history has been sent.'),
  'history.clear': command('Clear', 'Puts the position back to 0.'),
  'history.setMarker': command('Set the marker', 'SetMarker. Puts the marker at the position.'),
  'history.saveMarker': command('Write the marker', 'WrtCrtMrkr. Without it, the marker is lost with the power.'),
};

const BY_LOWER_CASE = new Map(Object.keys(STATION_POINTS).map((address) => [address.toLowerCase(), address]));

export function parseStationPoint(address: string): string | undefined {
  return BY_LOWER_CASE.get(address.toLowerCase());
}

export function isStationSetting(address: string): address is StationSetting {
  return Object.hasOwn(SETTINGS, address);
}

export function placeOfStationPoint(address: string): Place {
  return address.split('.')[0]!;
}

type Group = Record<string, GivenValue | undefined>;

function splitSetting(address: StationSetting): [keyof Groups, string] {
  return address.split('.') as [keyof Groups, string];
}

export function stationSetting(controller: Sm805, address: StationSetting): Value {
  const [group, key] = splitSetting(address);
  return rawSetting(SETTINGS[address], (controller[group] as Group | undefined)?.[key]);
}

export function acceptStationSetting(address: StationSetting, given: Value): Value {
  return acceptSetting(SETTINGS[address], given);
}

export function storeStationSetting(draft: Sm805, address: StationSetting, given: Value): void {
  const value = acceptStationSetting(address, given);
  const [name, key] = splitSetting(address);
  const group: Group = (draft[name] ??= {});
  storeSetting(group, key, SETTINGS[address], value);
  if (Object.keys(group).length === 0) delete draft[name];
}

/** Another unit on its bus that has this station number. */
export function stationNumbered(number: Value, { bus }: Sm805, peers: readonly Sm805[]): Sm805 | undefined {
  return peers.find((peer) => peer.bus === bus && stationSetting(peer, 'station.number') === number);
}
