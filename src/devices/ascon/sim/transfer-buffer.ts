// Registers 670 to 696: the way to the stored programs (5.5, notes 3 and 4; 5.6).
import { Refused } from '../../../core/link-errors';
import { NEGATIVE_ACKNOWLEDGE } from '../../modbus/protocol/frames';
import { COMMANDS, NO_SUCH_PROGRAM } from '../model/map';
import {
  HEADER_FIELDS,
  MOST_SEGMENTS,
  programmerOf,
  recordOf,
  SEGMENT_FIELDS,
  type HeldProgram,
} from '../model/program';
import type { Row } from '../model/row';
import { reset, selectedNumber } from './programmer';
import { cellOf, findCell, type State } from './state';
import type { Programmer } from './strategy';

const PROGRAM = cellOf('BUFFER.program');
const SEGMENT = cellOf('BUFFER.segment');

/** The number is kept even where there is no such program, since that is how a new one is named. */
export function selectProgram(state: State, number: number): void {
  state.cells[PROGRAM] = number;
  selectSegment(state, 0);
}

export function selectSegment(state: State, number: number): void {
  const { cells } = state;
  cells[SEGMENT] = number;
  const { header, segments } = current(state);
  for (const [name, row] of HEADER_FIELDS) cells[findCell(row)!] = header[name];
  for (const [name, row] of SEGMENT_FIELDS) cells[findCell(row)!] = segments[number]![name];
}

export function carryOut(state: State, programmers: readonly Programmer[], command: number): void {
  const { cells, programs } = state;
  const [number, index] = [cells[PROGRAM]!, cells[SEGMENT]!];
  if (command === COMMANDS.read) return selectSegment(state, index);
  const own = programmers[programmerOf(number) - 1]!;
  const touched = command === COMMANDS.deleteAll ? programmers : selectedNumber(state, own) === number ? [own] : [];
  if (touched.some(({ run }) => cells[run])) throw refusal('A running program cannot be changed');

  const buffered = (row: Row): number => cells[findCell(row)!]!;
  const [header, segment] = [recordOf(HEADER_FIELDS, buffered), recordOf(SEGMENT_FIELDS, buffered)];
  switch (command) {
    case COMMANDS.deleteAll:
      programs.clear();
      break;
    case COMMANDS.deleteProgram:
      if (!programs.delete(number)) throw missing(number);
      break;
    case COMMANDS.addProgram:
      if (programs.has(number)) throw refusal(`Program ${number} exists already: delete it first`);
      programs.set(number, { header, segments: [segment] });
      cells[SEGMENT] = 0;
      break;
    case COMMANDS.write:
      Object.assign(current(state), { header }).segments[index] = segment;
      break;
    case COMMANDS.deleteSegment: {
      const { segments } = current(state);
      if (segments.length === 1) throw refusal('A program keeps at least one segment');
      segments.splice(index, 1);
      selectSegment(state, Math.min(index, segments.length - 1));
      break;
    }
    default: {
      const appends = command === COMMANDS.addSegment;
      const { segments } = current(state, appends ? 0 : index);
      if (segments.length >= MOST_SEGMENTS) throw refusal(`A program has at most ${MOST_SEGMENTS} segments here`);
      segments.splice(appends ? segments.length : index + 1, 0, segment);
    }
  }
  for (const block of touched) reset(state, block);
}

function current({ cells, programs }: State, index = cells[SEGMENT]!): HeldProgram {
  const program = programs.get(cells[PROGRAM]!);
  if (!program?.segments[index]) throw missing(cells[PROGRAM]!);
  return program;
}

function missing(number: number): Refused {
  return new Refused(`There is no such program or segment: program ${number}`, NO_SUCH_PROGRAM);
}

function refusal(reason: string): Refused {
  return new Refused(reason, NEGATIVE_ACKNOWLEDGE);
}
