import { POWER } from '../../../core/address';
import { messageOf } from '../../../core/errors';
import type { Finding } from '../../../core/finding';
import { formatWithUnits, meansNoValue } from '../../../core/format';
import { limitPassed } from '../../../core/number-format';
import { clamp } from '../../../core/value';
import { mayShareLine } from '../../../core/via';
import { holdsBits, mostAtOnce, TABLES } from '../protocol/frames';
import { kindOf } from './codec';
import { countOf, isFlag, typeOf, unitOf, type ModbusController, type ModbusPoint } from './controller';
import { canHoldPower, describeRow, roleOf, rowsByName } from './points';
import { checkedValue, countFor, givenValue, powerIn, stateMeantBy, valuesMeantBy } from './values';

const LONGEST_WRITE = mostAtOnce('write', 'holding');

export interface RowError {
  field: keyof ModbusPoint & string;
  message: string;
}

/** What is wrong with one row taken alone, by field. */
export function rowErrors(row: ModbusPoint): RowError[] {
  const {
    name,
    table,
    address,
    bit,
    bits = 1,
    length,
    scale,
    scaleFrom,
    states = {},
    invalid = [],
    min,
    max,
    writable,
  } = row;
  const type = typeOf(row);
  const count = countOf(row);
  const isText = type === 'string';
  const errors: RowError[] = [];
  const add = (field: RowError['field'], wrong: unknown, message: string): void => {
    if (wrong) errors.push({ field, message });
  };
  add('name', name === POWER, `"${POWER}" is the name of every controller's own supply: choose another`);
  add('type', holdsBits(table) && row.type && row.type !== 'bool', `a ${table} is one bit, so its type must be bool`);
  add('length', isText && length === undefined, 'a string needs its length, in registers');
  add('length', isText && writable && count > LONGEST_WRITE, `one write holds at most ${LONGEST_WRITE} registers`);
  add('address', address + count > 0x10000, 'its last register would lie past address 65535');
  add('bit', bit !== undefined && holdsBits(table), `a ${table} has no bits to choose from`);
  add('bit', bit !== undefined && !hasBits(row), `a ${type} has no bits to choose from`);
  add('bit', bit !== undefined && bit + bits > 16 * count, `a ${type} has bits 0 to ${16 * count - 1}`);
  add('bits', bits > 1 && (bit === undefined || type === 'bool'), 'a bit field needs its first bit, in a whole number');
  add('readFrom', row.readFrom !== undefined && row.readFrom > address, 'its block cannot start after it');
  add('scale', scale === 0, 'the scale cannot be 0');
  add('scaleFrom', scaleFrom && (isText || isFlag(row)), 'only a number can have a power of ten');
  add('scaleFrom', scaleFrom === name, 'it cannot hold its own power of ten');
  const holder = isFlag(row) ? 'a bit' : `a ${type}`;
  for (const key of Object.keys(states))
    add('states', isText || stateMeantBy(row, key).length === 0, `${holder} cannot have a state ${key}`);
  add('invalid', holdsBits(table) && invalid.length > 0, `a ${table} is on or off, and has no way to say "no value"`);
  for (const given of invalid)
    add(
      'invalid',
      valuesMeantBy(row, given).length === 0,
      `a ${type} never holds ${given}, so that cannot mean "no value"`,
    );
  add('min', min !== undefined && max !== undefined && min > max, 'the minimum is above the maximum');
  add('writable', writable && (table === 'discrete' || table === 'input'), `the ${table} table cannot be written`);
  try {
    if (row.value !== undefined) checkedValue(row, givenValue(row)!);
  } catch (error) {
    add('value', true, messageOf(error));
  }
  return errors;
}

/** Whether one bit of its type means something alone. */
export function hasBits(row: ModbusPoint): boolean {
  return ['bool', 'signed', 'unsigned'].includes(kindOf(typeOf(row)));
}

/** What is wrong with a row among the controller's others. */
export function errorsAmong(controller: ModbusController, row: ModbusPoint): RowError[] {
  const { name, scaleFrom } = row;
  const errors: RowError[] = [];
  const source = scaleFrom ? rowsByName(controller).get(scaleFrom) : undefined;
  if (scaleFrom && !source)
    errors.push({
      field: 'scaleFrom',
      message: `its power of ten comes from "${scaleFrom}", and there is no such point`,
    });
  if (source && scaleFrom !== name && !canHoldPower(source))
    errors.push({ field: 'scaleFrom', message: `${scaleFrom} is not a plain number, so it cannot be a power of ten` });
  try {
    const power = source && powerIn(source, givenValue(source));
    if (power !== undefined && row.value !== undefined) countFor(row, givenValue(row)!, power);
  } catch (error) {
    errors.push({ field: 'value', message: messageOf(error) });
  }
  return errors;
}

export function checkModbus(controller: ModbusController, peers: readonly ModbusController[]): Finding[] {
  const names = new Set<string>();
  const writers = new Map<number, Cover[]>();
  const findings = (controller.points ?? []).flatMap((row, index) => {
    const found: Finding[] = [];
    const add = (severity: Finding['severity'], field: string, message: string): void =>
      void found.push({
        severity,
        ...(severity === 'error' && field === 'value' && { impossible: true }),
        message: `${row.name}: ${message}`,
        point: row.name,
        path: ['points', index, field],
      });
    for (const { field, message } of [...rowErrors(row), ...errorsAmong(controller, row)]) add('error', field, message);
    const beyond = roleOf(row) === 'setting' && found.length === 0 && beyondLimits(row);
    if (beyond) add('warning', 'value', `${beyond}, so it cannot be sent`);
    if (names.has(row.name)) add('error', 'name', 'another point has this name');
    names.add(row.name);
    const covers = roleOf(row) === 'reading' ? [] : coversOf(row);
    const rival = covers.flatMap(
      ({ cell, mask }) => writers.get(cell)?.findLast((other) => other.mask & mask) ?? [],
    )[0];
    if (rival) add('warning', 'address', `it overlaps ${rival.name}, so writing one changes the other`);
    for (const cover of covers) if (!writers.get(cover.cell)?.push(cover)) writers.set(cover.cell, [cover]);
    return found;
  });

  const unit = unitOf(controller);
  const path = ['link', 'unit'];
  const twin = peers.find(
    (peer) => peer.bus === controller.bus && unitOf(peer) === unit && mayShareLine(peer.link, controller.link),
  );
  if (twin)
    findings.push({ severity: 'warning', message: `Duplicate bus address: ${twin.id} is also unit ${unit}`, path });
  if (unit > 255)
    findings.push({ severity: 'error', message: `A Modbus address is one byte, and ${unit} is not`, path });
  return findings;
}

function beyondLimits(row: ModbusPoint): string | undefined {
  const { format } = describeRow(row);
  if (row.value === undefined || format.kind !== 'number') return undefined;
  const value = checkedValue(row, givenValue(row)!);
  if (meansNoValue(value, format) || format.named?.some((state) => state.value === value)) return undefined;
  const limit = limitPassed(value, format);
  return limit && `${formatWithUnits(value, format)} is past the limit of ${limit}`;
}

/** The bits that a row has of one register or coil. */
interface Cover {
  name: string;
  /** Its table and its address, as one number. */
  cell: number;
  mask: number;
}

function coversOf(row: ModbusPoint): Cover[] {
  const { name, table, address, bit, bits = 1 } = row;
  const [from, to] = bit === undefined ? [0, Infinity] : [bit, bit + bits];
  const below = (end: number, word: number): number => 2 ** clamp(end - 16 * word, 0, 16) - 1;
  return Array.from({ length: countOf(row) }, (_, word) => ({
    name,
    cell: (address + word) * TABLES.length + TABLES.indexOf(table),
    mask: below(to, word) - below(from, word),
  }));
}
