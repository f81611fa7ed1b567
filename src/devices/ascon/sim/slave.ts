// The unit's Main Comm port: the JBUS slave of chapters 3 to 5.
import { InputError } from '../../../core/errors';
import { unitOf } from '../../modbus/model/controller';
import {
  BROADCAST,
  exception,
  holdsBits,
  ILLEGAL_ADDRESS,
  ILLEGAL_FUNCTION,
  ILLEGAL_VALUE,
  NEGATIVE_ACKNOWLEDGE,
} from '../../modbus/protocol/frames';
import { answerRequest } from '../../modbus/sim/slave';
import { CLOCK_ROWS } from '../model/calendar';
import { areaAt } from '../model/configuration';
import { dialectOf, offsetOf } from '../model/controller';
import { LAST_REGISTER } from '../model/map';
import { fromWords, heldValue, toWords, widthOf, type Row } from '../model/row';
import { BY_REGISTER, fixedRow } from '../model/rows';
import { isOwnFunction } from '../model/test-functions';
import { findCell, holdForces } from './state';
import { readTestRegister, runOwnFunction, writeTestRegisters } from './test-mode';
import type { RunningAc } from './unit';

const OWN_REQUEST_LENGTH = 4;
const WRITABLE_AREAS = ['integers', 'reals', 'strings', 'coils', 'registers'];

/** No function may be broadcast, so a broadcast does nothing. */
export function answer(unit: RunningAc, request: Uint8Array): Uint8Array | undefined {
  const [to, code = 0, data = 0] = request;
  const address = unitOf(unit.controller);
  if (!unit.state.powered || to === BROADCAST || to !== address) return undefined;
  const offset = offsetOf(dialectOf(unit.controller));
  const own = isOwnFunction(code) && request.length === OWN_REQUEST_LENGTH;
  const reply = own
    ? Uint8Array.of(address, ...runOwnFunction(unit, code, data))
    : answerRequest(request, address, {
        read: (table, first, count) =>
          Array.from({ length: count }, (_, index) =>
            (holdsBits(table) ? readCoil : readRegister)(unit, first + offset + index),
          ),
        write: (table, first, values, single) =>
          (table === 'coil' ? writeCoils : writeRegisters)(unit, first + offset, values, single),
      });
  holdForces(unit.state);
  return reply;
}

function coilRow({ state }: RunningAc, jbus: number): Row {
  if (state.mode === 'test') throw exception(ILLEGAL_FUNCTION);
  const row = fixedRow(`C${jbus}`);
  if (!row) throw exception(ILLEGAL_ADDRESS);
  return row;
}

function readCoil(unit: RunningAc, jbus: number): number {
  return unit.state.cells[findCell(coilRow(unit, jbus))!]!;
}

function writeCoils(unit: RunningAc, first: number, values: readonly number[]): void {
  storeAll(
    unit,
    values.map((value, index) => [coilRow(unit, first + index), value]),
  );
}

function readRegister(unit: RunningAc, jbus: number): number {
  const { mode, cells, memory } = unit.state;
  const { swapFloat } = dialectOf(unit.controller);
  if (mode === 'test') return readTestRegister(unit, jbus);
  const row = BY_REGISTER.get(jbus);
  if (row) return toWords(row, cells[findCell(row)!]!, swapFloat)[jbus - row.jbus!]!;
  const area = areaAt(jbus);
  if (!area && (jbus < 1 || jbus > LAST_REGISTER)) throw exception(ILLEGAL_ADDRESS);
  return memory.get(area === 'reals' && swapFloat ? jbus ^ 1 : jbus) ?? 0;
}

function writeRegisters(unit: RunningAc, first: number, words: readonly number[], single: boolean): void {
  if (unit.state.mode === 'test') return writeTestRegisters(unit, first, words);
  if (first > LAST_REGISTER) return writeDatabase(unit, first, words, single);
  const writes: [Row, number][] = [];
  for (let at = 0; at < words.length;) {
    const row = BY_REGISTER.get(first + at);
    // Half a float, which is all that function 06 can hold, is an illegal address (5.1).
    if (row?.jbus !== first + at || at + widthOf(row) > words.length) throw exception(ILLEGAL_ADDRESS);
    writes.push([row, fromWords(row, words.slice(at, (at += widthOf(row))), dialectOf(unit.controller).swapFloat)]);
  }
  storeAll(unit, writes);
}

/** Nothing is stored unless every address and every value will do. */
function storeAll(unit: RunningAc, writes: readonly [Row, number][]): void {
  const clockRuns = unit.state.clock.stopped !== 'port';
  if (writes.some(([row]) => row.role === 'reading' || (clockRuns && CLOCK_ROWS.includes(row))))
    throw exception(NEGATIVE_ACKNOWLEDGE);
  try {
    const checked = writes.map(([row, value]) => [row, heldValue(row, value)] as const);
    for (const [row, value] of checked) unit.store(row, value);
  } catch (error) {
    throw error instanceof InputError ? exception(ILLEGAL_VALUE) : error;
  }
}

/** Only by function 16. The netlist, the menu and the ARCNET lists take writes only within a download (5.8). */
function writeDatabase(
  { state, controller }: RunningAc,
  first: number,
  words: readonly number[],
  single: boolean,
): void {
  const areas = words.map((_, index) => areaAt(first + index));
  const midReal = (jbus: number): boolean => areaAt(jbus) === 'reals' && jbus % 2 === 1;
  if (single || areas.includes(undefined) || midReal(first) || midReal(first + words.length))
    throw exception(ILLEGAL_ADDRESS);
  if (state.mode !== 'download' && areas.some((area) => !WRITABLE_AREAS.includes(area!)))
    throw exception(NEGATIVE_ACKNOWLEDGE);
  for (const [index, word] of words.entries())
    state.memory.set(areas[index] === 'reals' && controller.swapFloat ? (first + index) ^ 1 : first + index, word);
}
