import { InputError } from '../../../core/errors';
import { parseCell, type CellAddress } from './cells';
import type { Letter } from './columns';
import { parseRegister, parseStatus, type Module, type Register } from './registers';
import { parseStationPoint } from './station';

/** The columns that are captured at midnight (4.7.1), as `yesterday.G12`. */
const SUMMARY_LETTERS: readonly Letter[] = ['C', 'G', 'H', 'I', 'J', 'K'];

export type Target =
  | ({ kind: 'cell' } & CellAddress)
  | ({ kind: 'yesterday' } & CellAddress)
  | { kind: 'register'; register: Register }
  | { kind: 'status'; module: Module }
  | { kind: 'station'; address: string };

export function parseAddress(given: string): Target | undefined {
  const cell = parseCell(given);
  if (cell) return { kind: 'cell', ...cell };
  const summary = parseCell(given.replace(/^yesterday\./i, ''));
  if (summary) return SUMMARY_LETTERS.includes(summary.letter) ? { kind: 'yesterday', ...summary } : undefined;
  const register = parseRegister(given);
  if (register) return { kind: 'register', register };
  const module = parseStatus(given);
  if (module) return { kind: 'status', module };
  const address = parseStationPoint(given);
  return address === undefined ? undefined : { kind: 'station', address };
}

export function requireAddress(given: string): Target {
  const target = parseAddress(given);
  if (target) return target;
  throw new InputError(
    `An SM805 has no "${given}": give a cell from A1 to AH180, or a register such as AI.0 or DI.0.1`,
  );
}
