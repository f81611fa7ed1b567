// The factory test mode (chapter 8). The scan stands still, and registers 1 to 59 have other meanings.
import { clamp } from '../../../core/value';
import {
  exception,
  EXCEPTION_FLAG,
  ILLEGAL_ADDRESS,
  ILLEGAL_FUNCTION,
  ILLEGAL_VALUE,
  NEGATIVE_ACKNOWLEDGE,
  wordBytes,
} from '../../modbus/protocol/frames';
import { toWords } from '../model/row';
import {
  CALIBRATED_OUTPUTS,
  FUNCTIONS,
  nominalOf,
  percentOf,
  pointOfFunction,
  registerFor,
  TEST_REGISTERS,
} from '../model/test-functions';
import { startClock, stopClock } from './clock';
import type { RunningAc } from './unit';

const FULL_COUNT = 0xffff;
const OWN_CONTACTS = 8;
/** Each nibble of the output configuration is 0 to 3 (8.2, note 1). */
const NO_CONFIGURATION = 0xcccc;

export function blankTestRegisters(): Uint16Array {
  const registers = new Uint16Array(TEST_REGISTERS.last + 1);
  for (let code: number = FUNCTIONS.firstOutput; code <= FUNCTIONS.lastOutput; code++) {
    const point = pointOfFunction(code)!;
    registers.set(toWords({ type: 'float' }, nominalOf(point), false), registerFor(point));
  }
  registers[TEST_REGISTERS.inputHigh] = FULL_COUNT;
  return registers;
}

/** Carries out one of the functions 65 to 86, and gives the reply's function code and data. */
export function runOwnFunction(unit: RunningAc, code: number, data: number): number[] {
  const { state, host } = unit;
  const testing = state.mode === 'test';
  const done = code | EXCEPTION_FLAG;
  const switches = code === FUNCTIONS.testMode || code === FUNCTIONS.clock;
  if (switches && data > 1) return [done, ILLEGAL_VALUE];
  if (code === FUNCTIONS.clock) {
    if (data) stopClock(state, host.clock, 'port');
    else startClock(state, host.clock);
    unit.keepTime();
    return [testing ? done : code, data];
  }
  if (code === FUNCTIONS.testMode) {
    if (data === 0) state.mode = 'test';
    else if (testing) unit.restart();
    return [done, data];
  }
  if (!testing) return [done, ILLEGAL_FUNCTION];
  if (code === FUNCTIONS.inputLow || code === FUNCTIONS.inputHigh) {
    const count = readTestRegister(unit, TEST_REGISTERS.firstInput);
    state.testRegisters[code === FUNCTIONS.inputLow ? TEST_REGISTERS.inputLow : TEST_REGISTERS.inputHigh] = count;
    return [done, ...wordBytes(count)];
  }
  const point = pointOfFunction(code);
  if (point) state.cells[unit.strategy.analogOutputs[point.output - 1]!.value] = percentOf(point);
  if (code === FUNCTIONS.reset) unit.restart();
  return [done, 0];
}

export function readTestRegister({ state, strategy }: RunningAc, jbus: number): number {
  const { cells, field } = state;
  if (jbus < 1 || jbus > TEST_REGISTERS.last) throw exception(ILLEGAL_ADDRESS);
  if (jbus <= TEST_REGISTERS.logicOutputs) {
    const [contacts, values] = jbus === 1 ? [strategy.logicInputs, field] : [strategy.logicOutputs, cells];
    return contacts.slice(0, OWN_CONTACTS).reduce((word, { value }, bit) => word | (values[value]! << bit), 0);
  }
  const output = outputAt(jbus);
  if (output !== undefined) return countOf(cells[strategy.analogOutputs[output]!.value]! / 100);
  if (!isInput(jbus)) return state.testRegisters[jbus]!;
  const { value, low, high } = strategy.analogInputs[jbus - TEST_REGISTERS.firstInput]!;
  return countOf((field[value]! - low) / (high - low || 1));
}

export function writeTestRegisters({ state, strategy }: RunningAc, first: number, words: readonly number[]): void {
  const end = first + words.length;
  const midFloat = (jbus: number): boolean =>
    jbus > TEST_REGISTERS.firstVolts && jbus < TEST_REGISTERS.inputLow && jbus % 2 === 0;
  if (first < 1 || end > TEST_REGISTERS.last + 1 || midFloat(first) || midFloat(end)) throw exception(ILLEGAL_ADDRESS);
  const readOnly = (jbus: number): boolean =>
    jbus === TEST_REGISTERS.logicInputs || jbus === TEST_REGISTERS.keyboard || isInput(jbus);
  if (words.some((_, index) => readOnly(first + index))) throw exception(NEGATIVE_ACKNOWLEDGE);
  if ((words[TEST_REGISTERS.outputConfiguration - first] ?? 0) & NO_CONFIGURATION) throw exception(ILLEGAL_VALUE);
  for (const [index, word] of words.entries()) {
    const output = outputAt(first + index);
    if (output !== undefined) state.cells[strategy.analogOutputs[output]!.value] = (100 * word) / FULL_COUNT;
    else if (first + index === TEST_REGISTERS.logicOutputs)
      strategy.logicOutputs
        .slice(0, OWN_CONTACTS)
        .forEach(({ value }, bit) => (state.cells[value] = (word >> bit) & 1));
    else state.testRegisters[first + index] = word;
  }
}

function outputAt(jbus: number): number | undefined {
  const index = jbus - TEST_REGISTERS.firstOutput;
  return index >= 0 && index < CALIBRATED_OUTPUTS ? index : undefined;
}

function isInput(jbus: number): boolean {
  return jbus >= TEST_REGISTERS.firstInput && jbus < TEST_REGISTERS.firstVolts;
}

function countOf(share: number): number {
  return Math.round(clamp(share, 0, 1) * FULL_COUNT);
}
