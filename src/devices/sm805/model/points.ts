import type { Alarm, Disuse } from '../../../core/family';
import { FLAG, type Format } from '../../../core/format';
import { memoize } from '../../../core/memoize';
import type { Block, Point, Terminal } from '../../../core/point';
import { parseAddress } from './address';
import { blockOf, settingOf } from './cells';
import { cellOf, type Letter } from './columns';
import type { Sm805 } from './controller';
import { calculationOf, isActive, isBlank, lineFrom, lineOf, nameOf, tableOf, type Line } from './line';
import {
  describeModule,
  describeRegister,
  formatRegister,
  formatStatus,
  INTERNAL_POINTS,
  isInRange,
  isOnCard,
  parseRegister,
  pulseInputOf,
  registerOf,
  type Module,
  type Register,
} from './registers';
import { describeSensor } from './scaling';
import { placeOfStationPoint, STATION_POINTS } from './station';

export const TABLE_PLACE = 'table';

function cellPoint(line: Line, letter: Letter): Point {
  const { heading, label, role, format, help } = cellOf(line, letter);
  return {
    address: `${letter}${line.number}`,
    name: letter === 'C' ? nameOf(line) : `${nameOf(line)} · ${role === 'setting' ? heading : label}`,
    label,
    role,
    format,
    help,
    block: blockOf(line.number),
    place: TABLE_PLACE,
    storage: format.kind === 'number' ? 'word' : undefined,
    initial: settingOf({ ...lineFrom(undefined, line.number), Q: letter === 'Z' ? line.Q : 'DIG IN' }, letter),
  };
}

/** The lines that read or drive each register, by its address. */
export const linesByRegister = memoize((controller: Sm805): ReadonlyMap<string, Line[]> => {
  const users = new Map<string, Line[]>();
  for (const number of Object.keys(controller.lines ?? {})) {
    const line = lineOf(controller, Number(number));
    for (const register of [registerOf(line), pulseInputOf(line)]) {
      if (!register || !isInRange(register)) continue;
      const address = formatRegister(register);
      users.set(address, [...(users.get(address) ?? []), line]);
    }
  }
  return users;
});

function terminalOf(register: Register, line: Line | undefined): Terminal | undefined {
  const { bank, kind, bit } = register;
  if (bank === 'TABLE 2' || (bank === 'INTERNAL' && !INTERNAL_POINTS[formatRegister(register)]?.cards))
    return undefined;
  return {
    direction: kind.endsWith('I') ? 'input' : 'output',
    signal: bit === undefined ? 'analog' : 'digital',
    used: line !== undefined,
    reading: line && `C${line.number}`,
    sensor: line && kind === 'AI' ? describeSensor(line) : undefined,
  };
}

const RAW: Format = { kind: 'number', min: -32768, max: 32767 };
/** A terminal goes by its line's name, so its value must not pass for that line's engineering units. */
const COUNTS: Format = { ...RAW, units: 'counts' };
const CONTACT: Format = { kind: 'flag', on: 'Closed', off: 'Open' };

function registerPoint(controller: Sm805, register: Register): Point {
  const address = formatRegister(register);
  const line = linesByRegister(controller).get(address)?.[0];
  const terminal = terminalOf(register, line);
  const analog = register.bit === undefined;
  const where = describeRegister(register, controller.card);
  const label = analog && line?.Q === 'CTR-IN' ? where.replace('analog input', 'count of input') : where;
  return {
    address,
    name: line?.A && terminal ? `${line.A} · ${label}` : label,
    label,
    role: 'reading',
    format: analog ? (terminal ? COUNTS : RAW) : terminal?.direction === 'input' ? CONTACT : FLAG,
    place: register.bank === 'INTERNAL' ? '' : 'modules',
    storage: analog ? 'word' : undefined,
    terminal,
  };
}

function statusPoint(module: Module): Point {
  return {
    address: formatStatus(module),
    name: `${describeModule(module)} · Status`,
    label: 'Status',
    role: 'reading',
    format: { kind: 'flag', on: 'Comm. OK', off: 'Failed' },
    help: 'While it has failed, Table 1 keeps the values that it last read.',
    place: 'modules',
  };
}

export function pointOf(controller: Sm805, address: string): Point | undefined {
  const target = parseAddress(address);
  switch (target?.kind) {
    case 'cell':
      return cellPoint(lineOf(controller, target.number), target.letter);
    case 'yesterday': {
      const today = cellPoint(lineOf(controller, target.number), target.letter);
      return { ...today, address: `yesterday.${today.address}`, name: `${today.name}, yesterday`, place: 'summary' };
    }
    case 'register':
      return registerPoint(controller, target.register);
    case 'status':
      return statusPoint(target.module);
    case 'station': {
      const row = STATION_POINTS[target.address]!;
      return { ...row, address: target.address, name: row.label, place: placeOfStationPoint(target.address) };
    }
    default:
      return undefined;
  }
}

export function disuseOf(controller: Sm805, { address, terminal }: Point): Disuse | undefined {
  if (terminal) return terminal.used ? undefined : 'empty';
  const target = parseAddress(address);
  if (target?.kind !== 'cell' && target?.kind !== 'yesterday') return undefined;
  const line = lineOf(controller, target.number);
  return isBlank(line) ? 'empty' : isActive(line) ? undefined : 'disabled';
}

export const pointsOf = memoize((controller: Sm805): Point[] => {
  const internal = Object.keys(INTERNAL_POINTS).filter((address) => isOnCard(address, controller.card));
  const registers = new Set([...internal, ...linesByRegister(controller).keys()]);
  return [
    ...[...registers].map((address) => registerPoint(controller, parseRegister(address)!)),
    ...tableOf(controller).flatMap((line) => (isActive(line) ? [cellPoint(line, 'C')] : [])),
  ];
});

const COMMON_ALARMS = ['DI.0.2', 'DI.0.3', 'DI.0.4', 'DI.0.5'];

/** Every digital line that is on shows ALARM, so only lines whose alarm is enabled count. */
export function alarmsOf(controller: Sm805): Alarm[] {
  const enabled = tableOf(controller).filter((line) => isActive(line) && line.N === 1);
  return [...enabled.map(({ number }) => `E${number}`), ...COMMON_ALARMS].map((point) => ({ point, normal: 0 }));
}

export const blocksOf = memoize((controller: Sm805): Block[] =>
  tableOf(controller)
    .filter((line) => !isBlank(line))
    .map((line) => ({
      address: blockOf(line.number),
      name: nameOf(line),
      kind: calculationOf(line) ?? line.Q,
      place: TABLE_PLACE,
      value: `C${line.number}`,
    })),
);
