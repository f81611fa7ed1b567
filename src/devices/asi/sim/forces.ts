import type { PointAddress } from '../../../core/address';
import { InputError } from '../../../core/errors';
import { wholeNumber, type Value } from '../../../core/value';
import { locate, parseTerminal, writeLocation, type TerminalAddress } from '../model/address';
import type { Memory } from './memory';
import type { Force } from './scanner';

/** A forced value, and for one that no scan would bring back, what it was before. */
export interface Held {
  value: number;
  before?: number;
}

/** The points that are forced, by their canonical address. */
export class Forces {
  constructor(public held = new Map<PointAddress, Held>()) {}

  add(memory: Memory, point: PointAddress, value: Value): void {
    const terminal = parseTerminal(memory.platform, point);
    if (terminal) return void this.held.set(terminal.address, { value: terminalValue(terminal, value) });
    const location = locate(memory, point);
    const { instance, row, address } = location;
    if (row.kind !== 'number' || row.role === 'command') throw new InputError(`${address} cannot be forced`);
    const workedOut = row.role === 'reading' && instance.object.behaviour && instance.enabled;
    const before = this.held.get(address)?.before ?? (workedOut ? undefined : Number(instance.read(row)));
    if (typeof value === 'number') writeLocation(location, value);
    else instance.write(row, value);
    this.held.set(address, { value: Number(instance.read(row)), before });
  }

  release(memory: Memory, point: PointAddress): void {
    const terminal = parseTerminal(memory.platform, point);
    if (terminal) return void this.held.delete(terminal.address);
    const { instance, row, address } = locate(memory, point);
    const before = this.held.get(address)?.before;
    this.held.delete(address);
    if (before !== undefined) instance.set(row, before);
  }

  /** Lifts the forces from one memory while `edit` makes another, and lays on that those whose points it still has. */
  across(memory: Memory, edit: () => Memory): void {
    const held = [...this.held].filter(([address]) => exists(memory, address));
    for (const [address] of held) this.release(memory, address);
    this.held.clear();
    const edited = edit();
    for (const [address, { value }] of held) if (exists(edited, address)) this.add(edited, address, value);
  }

  /** Those that the scan must keep in memory. An output terminal's is applied as it is read. */
  inMemory(memory: Memory): Force[] {
    return [...this.held]
      .filter(([address]) => exists(memory, address) && !parseTerminal(memory.platform, address))
      .map(([address, { value }]) => {
        const { instance, row } = locate(memory, address);
        return { instance, field: row, value };
      });
  }
}

function exists(memory: Memory, address: PointAddress): boolean {
  try {
    return !!(parseTerminal(memory.platform, address) ?? locate(memory, address));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function terminalValue({ kind, address }: TerminalAddress, value: Value): number {
  if (kind === 'BO') return wholeNumber(value, 0, 1);
  if (kind === 'AO' && typeof value === 'number' && value >= 0 && value <= 10) return value;
  throw new InputError(`${address} cannot be forced to ${JSON.stringify(value)}`);
}
