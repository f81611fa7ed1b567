// The points of the station as a whole (4.1, 4.7.3).
import { InputError } from '../../../core/errors';
import { choices, FLAG, type Format } from '../../../core/format';
import type { Place, Property } from '../../../core/point';
import { wholeNumber, type Value } from '../../../core/value';
import { LINES } from './codes';
import type { Sm805 } from './controller';

export const DEFAULT_PASSWORD = 'qwerty';
export const PASSWORD_COUNT = 6;
export const ACCESS = { displayOnly: 0, edit: 1, unrestricted: 2 } as const;

interface Row extends Omit<Property, 'key'> {
  initial?: Value;
}

const setting = (label: string, format: Format, initial: Value, help?: string): Row => ({
  label,
  role: 'setting',
  format,
  initial,
  help,
});
const command = (label: string, help: string, format = FLAG): Row => ({ label, role: 'command', format, help });
const reading = (label: string, format: Format, help?: string): Row => ({ label, role: 'reading', format, help });
const PASSWORD: Format = { kind: 'text', maxLength: 6 };

const SETTINGS = {
  'station.number': setting('Station number', { kind: 'number', min: 0, max: 240 }, 1),
  'station.name': setting('Station name', { kind: 'text', maxLength: 64 }, ''),
  'station.scan': setting(
    'Scan',
    FLAG,
    1,
    'With the scan off nothing is worked out, and the outputs stay as they are.',
  ),
  'station.dipSwitch2': setting(
    'DIP switch 2',
    { kind: 'flag', on: 'Down', off: 'Up' },
    0,
    'While it is up, the default password is always accepted.',
  ),
  'history.recording': setting('Recording', FLAG, 1),
  'history.enablePoint': setting(
    'Enabled by',
    { kind: 'number', min: 0, max: LINES },
    0,
    'AutoPnt. It records only while this line is on. With none, it always does.',
  ),
  'history.overwrite': setting(
    'Overwrite when full',
    FLAG,
    1,
    'OverWrEnb. With it off, recording stops at the last sample.',
  ),
  'history.extraMemory': setting('Extra memory chip', FLAG, 0, 'It holds 22,000 samples instead of 5,600.'),
};

export type StationSetting = keyof typeof SETTINGS;
export const STATION_SETTINGS = Object.keys(SETTINGS) as StationSetting[];

export const STATION_POINTS: Readonly<Record<string, Row>> = {
  ...SETTINGS,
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

type Group = Record<string, Value | boolean | undefined>;

function splitSetting(address: StationSetting): ['station' | 'history', string] {
  return address.split('.') as ['station' | 'history', string];
}

export function stationSetting(controller: Sm805, address: StationSetting): Value {
  const [group, key] = splitSetting(address);
  const stored = (controller[group] as Group | undefined)?.[key] ?? SETTINGS[address].initial!;
  return typeof stored === 'boolean' ? Number(stored) : stored;
}

export function acceptStationSetting(address: StationSetting, given: Value): Value {
  const { format } = SETTINGS[address];
  if (format.kind === 'number') return wholeNumber(given, format.min!, format.max!);
  if (format.kind !== 'text') return wholeNumber(given, 0, 1);
  if (String(given).length > format.maxLength!) throw new InputError(`At most ${format.maxLength} characters fit`);
  return String(given);
}

export function storeStationSetting(draft: Sm805, address: StationSetting, given: Value): void {
  const value = acceptStationSetting(address, given);
  const { format, initial } = SETTINGS[address];
  const [name, key] = splitSetting(address);
  const group: Group = (draft[name] ??= {});
  if (value === initial) delete group[key];
  else group[key] = format.kind === 'flag' ? value === 1 : value;
  if (Object.keys(group).length === 0) delete draft[name];
}
