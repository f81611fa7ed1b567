import { POWER } from '../../../core/address';
import { messageOf } from '../../../core/errors';
import type { Finding } from '../../../core/finding';
import { countOf, typeOf, unitOf, type ModbusController, type ModbusPoint } from './controller';
import { holdsBits } from '../protocol/frames';
import { checkedValue, roleOf } from './points';

/** What is wrong with one row taken alone, by field. */
export function rowErrors(row: ModbusPoint): { field: keyof ModbusPoint; message: string }[] {
  const { name, table, address, type, bit, scale, min, max, writable, value } = row;
  const errors: { field: keyof ModbusPoint; message: string }[] = [];
  const add = (field: keyof ModbusPoint, wrong: unknown, message: string): void => {
    if (wrong) errors.push({ field, message });
  };
  add('name', name === POWER, `"${POWER}" is the name of every controller's own supply: choose another`);
  add('type', holdsBits(table) && type && type !== 'bool', `a ${table} is one bit, so its type must be bool`);
  add('address', address + countOf(row) > 0x10000, 'its second register would lie past address 65535');
  add('bit', bit !== undefined && holdsBits(table), `a ${table} has no bits to choose from`);
  add('bit', bit !== undefined && typeOf(row) === 'float32', 'a float has no bits to choose from');
  add('bit', bit !== undefined && bit >= 16 * countOf(row), `a ${typeOf(row)} has bits 0 to ${16 * countOf(row) - 1}`);
  add('scale', scale === 0, 'the scale cannot be 0');
  add('min', min !== undefined && max !== undefined && min > max, 'the minimum is above the maximum');
  add('writable', writable && (table === 'discrete' || table === 'input'), `the ${table} table cannot be written`);
  try {
    if (value !== undefined) checkedValue(row, value);
  } catch (error) {
    add('value', true, messageOf(error));
  }
  return errors;
}

export function checkModbus(controller: ModbusController, peers: readonly ModbusController[]): Finding[] {
  const names = new Set<string>();
  const writers = new Map<string, string>();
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
    for (const { field, message } of rowErrors(row)) add('error', field, message);
    if (names.has(row.name)) add('error', 'name', 'another point has this name');
    names.add(row.name);
    const cells = roleOf(row) === 'reading' ? [] : cellsOf(row);
    const rival = cells.map((cell) => writers.get(cell)).find(Boolean);
    if (rival) add('warning', 'address', `it overlaps ${rival}, so writing one changes the other`);
    for (const cell of cells) writers.set(cell, row.name);
    return found;
  });

  const unit = unitOf(controller);
  const path = ['link', 'unit'];
  const twin = peers.find((peer) => peer.bus === controller.bus && unitOf(peer) === unit);
  if (twin)
    findings.push({ severity: 'warning', message: `Duplicate bus address: ${twin.id} is also unit ${unit}`, path });
  if (unit > 255)
    findings.push({ severity: 'error', message: `A Modbus address is one byte, and ${unit} is not`, path });
  return findings;
}

/** The bits that a row covers. */
function cellsOf(row: ModbusPoint): string[] {
  const bits =
    row.bit !== undefined
      ? [row.bit]
      : Array.from({ length: holdsBits(row.table) ? 1 : 16 * countOf(row) }, (_, bit) => bit);
  return bits.map((bit) => `${row.table} ${row.address * 16 + bit}`);
}
