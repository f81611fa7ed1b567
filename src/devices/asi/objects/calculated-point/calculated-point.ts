// Calculated Point: chapter 22 of ASI's Object Definitions manual.
import type { Cause } from '../../../../core/device';
import type { Finding } from '../../../../core/finding';
import { unitsOf } from '../../../../core/format';
import { DEGREES } from '../../../../core/units';
import type { Instance } from '../../model/instance';
import { defineObject } from '../../model/object';
import type { Row } from '../../model/row';
import { getField, setField, setFlag } from '../../sim/scan';
import type { Unit } from '../../sim/unit';
import { CALCULATION_LAYOUT, CALCULATION_ROWS as rows } from './rows';
import { FUNCTIONS, parametersOf, REGISTERS, stepRows, variableOf, variableRows, type StepRows } from './steps';
import { compileCalculation, runCalculation, type Calculation } from './calculation';

interface CalculatedBlock {
  base: number;
  /** Where it counts the seconds of each minute. */
  seconds: number;
  enabled: boolean;
  time: number;
  secondsPerCount: number;
  calculation: Calculation;
}

function compile(instance: Instance): CalculatedBlock {
  return {
    base: instance.base,
    seconds: instance.scratch,
    enabled: instance.enabled,
    time: instance.get(rows.calculationTime) || 1,
    secondsPerCount: instance.is(rows.calculationInterval) ? 60 : 1,
    calculation: compileCalculation(instance),
  };
}

function scan(blocks: readonly CalculatedBlock[], { view }: Unit): void {
  for (const block of blocks) {
    const { base, enabled } = block;
    setFlag(view, base, rows.enableStatus, enabled);
    let left = enabled ? Math.min(getField(view, base, rows.calculationTimer), block.time) : 0;
    const seconds = left === 0 ? 0 : (view.getUint8(block.seconds) + 1) % block.secondsPerCount;
    view.setUint8(block.seconds, seconds);
    if (enabled && seconds === 0 && --left <= 0) {
      left = block.time;
      setFlag(view, base, rows.calculationError, !runCalculation(view, block.calculation));
    }
    setField(view, base, rows.calculationTimer, left);
  }
}

/** The attributes of the register that a parameter or a destination names. */
function wordsOf(instance: Instance, row: Row): number[] {
  const register = REGISTERS[instance.get(row)];
  if (!register) return [];
  return register.double ? [register.at, register.at + 1] : [register.at];
}

/** Follows the steps backward from one word, to the variables that went into it. */
function causes(instance: Instance, row: Row): Cause[] {
  if (!instance.enabled) return [{ note: 'It is not enabled' }];
  const status = row.attribute === rows.calculationError.attribute;
  const wanted = new Set([row.attribute]);
  const used = new Set<Row | undefined>();
  for (const step of stepRows(instance).reverse()) {
    const summary = instance.get(step.function) === FUNCTIONS['Min, max, average'];
    const written = summary ? [0, 1, 3, 4] : wordsOf(instance, step.destination);
    const parameters = parametersOf(instance, step);
    if (!summary && parameters.length === 0) continue;
    if (written.filter((word) => wanted.delete(word)).length === 0 && !status) continue;
    if (summary) for (const variable of variableRows(instance)) if (instance.handle(variable)) used.add(variable);
    for (const parameter of parameters) {
      used.add(variableOf(instance, parameter));
      for (const word of wordsOf(instance, parameter)) wanted.add(word);
    }
  }
  return variableRows(instance)
    .filter((variable) => used.has(variable))
    .map((variable) => instance.cause(variable));
}

function divides(instance: Instance, step: StepRows): boolean {
  const code = instance.get(step.function);
  return code === FUNCTIONS.Divide || code === FUNCTIONS['Divide unsigned'];
}

function isZero(instance: Instance, parameter: Row): boolean {
  const variable = variableOf(instance, parameter);
  if (!variable) return !REGISTERS[instance.get(parameter)];
  const handle = instance.handle(variable);
  return !handle || ('constant' in handle && handle.constant === 0);
}

/** The double word that the step reads whole still holds an earlier division's remainder above its quotient. */
function readsRemainder(instance: Instance, step: StepRows, parameter: Row, earlier: StepRows[]): boolean {
  const code = instance.get(step.function);
  const whole = code <= FUNCTIONS.NOT || (divides(instance, step) && parameter === step.parameter1);
  const [, high] = wordsOf(instance, parameter);
  const writer = earlier.findLast(({ destination }) => high && wordsOf(instance, destination).includes(high));
  return whole && !!writer && divides(instance, writer) && wordsOf(instance, writer.destination).length === 2;
}

function checkStep(instance: Instance, step: StepRows, earlier: StepRows[]): Finding | undefined {
  const name = `step ${earlier.length + 1}`;
  const warn = (row: Row, message: string): Finding => instance.finding('warning', row, `${name} ${message}`);
  if (!instance.is(step.function)) {
    const stray = [step.parameter1, step.parameter2, step.destination].find((row) => instance.is(row));
    return stray && warn(step.function, 'has no function, so its parameters and destination must be None too');
  }
  if (divides(instance, step) && isZero(instance, step.parameter2))
    return instance.finding('error', step.parameter2, `${name} is a division by zero`);
  const parameters = parametersOf(instance, step);
  if (parameters.length > 0 && !instance.is(step.destination)) return warn(step.destination, 'has no destination');
  for (const parameter of parameters) {
    const variable = variableOf(instance, parameter);
    if (variable && !instance.handle(variable)) return warn(variable, `reads ${variable.label}, which is not set`);
    const register = instance.label(parameter);
    if (readsRemainder(instance, step, parameter, earlier))
      return warn(parameter, `reads ${register} with a remainder in its high word: use ${register} low`);
  }
  return undefined;
}

function checkDegrees(instance: Instance): Finding[] {
  const [fahrenheit, celsius] = DEGREES.map((degrees) =>
    variableRows(instance).find((row) => unitsOf(instance.unitsOf(row)) === degrees),
  );
  // One of them may be converted by the steps, which takes a multiplication.
  const converts = stepRows(instance).some((step) => instance.get(step.function) === FUNCTIONS.Multiply);
  if (!fahrenheit || !celsius || converts) return [];
  return [instance.finding('warning', celsius, `${fahrenheit.label} is in °F and ${celsius.label} in °C`)];
}

function checkBlank(instance: Instance): Finding[] {
  const [x] = variableRows(instance) as [Row];
  if (instance.handle(x) || stepRows(instance).some((step) => instance.is(step.function))) return [];
  return [instance.finding('warning', x, 'it has no formula and no steps yet, and reads 0')];
}

export const calculatedPoint = defineObject({
  code: 'CAL',
  layout: CALCULATION_LAYOUT,
  rows,
  scratch: 1,
  value: () => rows.resultLow,
  behaviour: { compile, scan },
  causes,
  check: (instance) => [
    ...stepRows(instance).flatMap((step, index, all) => checkStep(instance, step, all.slice(0, index)) ?? []),
    ...checkDegrees(instance),
    ...checkBlank(instance),
  ],
});
