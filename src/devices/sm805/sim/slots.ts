// Where each address lives in a running unit, and how an operator changes it.
import type { Host } from '../../../core/device';
import { InputError } from '../../../core/errors';
import { formatLocalTime, parseLocalTime, SECOND } from '../../../core/time';
import { wholeNumber, type Value } from '../../../core/value';
import { acceptCell } from '../model/accept';
import type { Target } from '../model/address';
import { columnFor, settingOf, type CellAddress } from '../model/cells';
import { originalOf } from '../model/columns';
import type { Register } from '../model/registers';
import { ACCESS, acceptStationSetting, isStationSetting } from '../model/station';
import { logOn, requireLevel, setPassword } from './access';
import { resetCommonAlarms } from './alarms';
import { COMMON_IN, moduleIndex, NEVER, registerIndex, SLAVE_FAILED, TIME_COLUMNS, WORD_COLUMNS } from './memory';
import { Shape } from './point-types';
import type { RunningRtu } from './unit';

export interface Slot {
  read(): Value;
  write(value: Value): void;
  /** Its index in `words`, if it is one of them. */
  word?: number;
}

/** What a time or a summary reads before there is one. */
const NONE = '';

export function slotOf(unit: RunningRtu, host: Host, target: Target): Slot {
  switch (target.kind) {
    case 'cell':
      return cellSlot(unit, target);
    case 'yesterday':
      return yesterdaySlot(unit, target);
    case 'register':
      return registerSlot(unit, target.register);
    case 'station':
      return stationSlot(unit, host, target.address);
    case 'status': {
      const { failed, registers } = unit.memory;
      const index = moduleIndex(target.module);
      return {
        read: () => 1 - failed[index]!,
        write(value) {
          const fails = 1 - wholeNumber(value, 0, 1);
          // 4.3.5.2: on the leading edge of a station's failure.
          if (fails > failed[index]! && target.module.bank === 'TABLE 2') registers[COMMON_IN]! |= SLAVE_FAILED;
          failed[index] = fails;
        },
      };
    }
  }
}

function readOnly(read: () => Value): Slot {
  return {
    read,
    write() {
      throw new InputError('It can only be read');
    },
  };
}

function flagSlot(flags: Uint8Array, index: number): Slot {
  return { read: () => (flags[index] ? 1 : 0), write: (value) => void (flags[index] = wholeNumber(value, 0, 1)) };
}

function startOf(columns: Record<string, number>, letter: string): number | undefined {
  return columns[letter];
}

function cellSlot(unit: RunningRtu, { letter: given, number }: CellAddress): Slot {
  const { words, times, alarm, unack, failed } = unit.memory;
  const letter = originalOf(unit.line(number), given);
  const store = (value: Value): void => {
    const stored = columnFor(unit.line(number), given, value);
    if (stored) unit.setCell(number, stored, acceptCell(stored, value));
    else words[startOf(WORD_COLUMNS, letter)! + number] = Number(acceptCell('C', value));
  };
  const wordStart = startOf(WORD_COLUMNS, letter);
  if (wordStart !== undefined) {
    const word = wordStart + number;
    return { read: () => words[word]!, write: store, word };
  }
  const timeStart = startOf(TIME_COLUMNS, letter);
  if (timeStart !== undefined)
    return {
      read: () => (times[timeStart + number] === NEVER ? NONE : times[timeStart + number]!),
      write: (value) => void (times[timeStart + number] = value === NONE ? NEVER : wholeNumber(value, 0, 86_399)),
    };
  if (letter === 'E') return flagSlot(alarm, number);
  if (letter === 'F') return flagSlot(unack, number);
  if (letter === 'O') return readOnly(() => 1 - failed[unit.program.byLine[number]?.module ?? 0]!);
  return { read: () => settingOf(unit.line(number), given) ?? 0, write: store };
}

function yesterdaySlot({ memory }: RunningRtu, { letter, number }: CellAddress): Slot {
  const timeStart = startOf(TIME_COLUMNS, letter);
  return readOnly(() => {
    if (!memory.hasYesterday[number]) return NONE;
    if (timeStart === undefined) return memory.yesterdayWords[startOf(WORD_COLUMNS, letter)! + number]!;
    const time = memory.yesterdayTimes[timeStart + number]!;
    return time === NEVER ? NONE : time;
  });
}

function registerSlot(unit: RunningRtu, register: Register): Slot {
  const { registers } = unit.memory;
  const { bit } = register;
  const index = registerIndex(register);
  if (bit === undefined)
    return {
      read: () => registers[index]!,
      write: (value) => void (registers[index] = wholeNumber(value, -32768, 65535)),
    };
  const read = (): number => (registers[index]! >> bit) & 1;
  const canCount = register.kind === 'DI' && register.index === 0 && register.bank !== 'TABLE 2';
  const countRegister = registerIndex({ ...register, kind: 'AI', index: bit });
  return {
    read,
    write(given) {
      const value = wholeNumber(given, 0, 1);
      // A counter module counts for itself, so it misses no pulse between two scans.
      if (canCount && value > read() && isCounted(unit, countRegister)) registers[countRegister]!++;
      registers[index] = (registers[index]! & ~(1 << bit)) | (value << bit);
    },
  };
}

function isCounted({ program }: RunningRtu, index: number): boolean {
  return program.rows.some(({ shape, register }) => shape === Shape.Counter && register === index);
}

function stationSlot(unit: RunningRtu, host: Host, address: string): Slot {
  if (isStationSetting(address))
    return {
      read: () => unit.settings.station[address],
      write: (value) => unit.setStation(address, acceptStationSetting(address, value)),
    };
  const { history, memory } = unit;
  const command = (run: () => unknown): Slot => ({ read: () => 0, write: (value) => void (value && run()) });
  const secret = (take: (text: string) => void): Slot => ({ read: () => NONE, write: (value) => take(String(value)) });
  switch (address) {
    case 'station.clock':
      return {
        read: () => formatLocalTime(Math.floor((host.clock + unit.settings.clockOffset) / SECOND) * SECOND),
        write(value) {
          requireLevel(unit.settings.access, ACCESS.unrestricted, 'set the clock');
          const time = parseLocalTime(String(value));
          unit.settings.clockOffset = time - host.clock;
          unit.clock.set(time);
        },
      };
    case 'station.saveClock':
      return command(() => (unit.settings.savedClockOffset = unit.settings.clockOffset));
    case 'station.access':
      return readOnly(() => unit.settings.access.level);
    case 'station.logOn':
      return secret((text) => logOn(unit.settings.access, text, unit.settings.station['station.dipSwitch2'] === 1));
    case 'alarms.acknowledge':
      return command(() => memory.unack.fill(0));
    case 'alarms.reset':
      return command(() => resetCommonAlarms(memory));
    case 'history.position':
      return readOnly(() => history.position);
    case 'history.marker':
      return readOnly(() => history.marker);
    case 'history.clear':
      return command(() => history.clear());
    case 'history.setMarker':
      return command(() => (history.marker = history.position));
    case 'history.saveMarker':
      return command(() => (history.savedMarker = history.marker));
    default:
      return secret((text) => setPassword(unit.settings.access, Number(address.at(-1)), text));
  }
}
