import { signedWord } from '../../../../core/value';
import { isBitSelect } from '../../model/handle';
import type { Instance } from '../../model/instance';
import { Memory } from '../../sim/memory';
import { FUNCTIONS, variableRows } from './steps';
import { compileCalculation, load, runStep } from './calculation';

export interface TracedStep {
  first: number;
  second: number;
  answer: number;
  remainder?: number;
  failed: boolean;
}

/**
 * Runs the steps that have a function on a copy of the instance, to show what passes between them.
 * `values` gives the registers and the variables that point at something, by key.
 */
export function traceCalculation(
  original: Instance,
  values: Readonly<Record<string, number | undefined>>,
): TracedStep[] {
  const instance = new Memory({ ...original.memory.controller, firmware: undefined }).instance('CAL', original.index)!;
  for (const [key, value = 0] of Object.entries(values)) {
    const row = instance.row(key);
    const handle = variableRows(instance).includes(row) ? instance.handle(row) : undefined;
    const tested = handle && 'select' in handle && isBitSelect(handle.select);
    if (!handle) instance.set(row, value);
    else instance.setHandle(row, { constant: tested && value !== 0 ? -1 : signedWord(value) });
  }
  const calculation = compileCalculation(instance);
  const { view } = instance.memory;
  return calculation.steps.map((step) => {
    const [first, second] = [load(view, step.first), load(view, step.second)];
    const failed = !runStep(view, calculation, step);
    const summary = step.code === FUNCTIONS['Min, max, average'];
    const whole = summary ? view.getInt32(instance.base, true) : load(view, step.destination);
    const divided = summary || step.code === FUNCTIONS.Divide || step.code === FUNCTIONS['Divide unsigned'];
    const remainder = summary || step.destination.double ? whole >> 16 : undefined;
    return divided
      ? { first, second, failed, answer: signedWord(whole), remainder }
      : { first, second, failed, answer: whole };
  });
}
