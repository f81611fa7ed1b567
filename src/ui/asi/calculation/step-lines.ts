import type { Instance } from '../../../devices/asi/model/instance';
import { FUNCTIONS, stepRows } from '../../../devices/asi/objects/calculated-point/steps';

/** With 1 and 2 standing for the parameters. */
const FORMS: Readonly<Record<number, string>> = {
  [FUNCTIONS.Add]: '1 + 2',
  [FUNCTIONS.Subtract]: '1 − 2',
  [FUNCTIONS.Negate]: '−1',
  [FUNCTIONS.NOT]: 'not 1',
  [FUNCTIONS.Multiply]: '1 × 2',
  [FUNCTIONS.Divide]: '1 ÷ 2',
  [FUNCTIONS['Multiply unsigned']]: '1 × 2, unsigned',
  [FUNCTIONS['Divide unsigned']]: '1 ÷ 2, unsigned',
  [FUNCTIONS.Swap]: 'high word of 1',
  [FUNCTIONS.Put]: '1',
  [FUNCTIONS['High limit']]: 'min(1, 2)',
  [FUNCTIONS['Low limit']]: 'max(1, 2)',
};

interface StepLine {
  step: number;
  destination: string;
  /** The step's right-hand side, with these in place of its parameters. */
  write(first: string, second: string): string;
  parameters: [string, string];
}

/** One line for each step that does something. */
export function stepLines(instance: Instance): StepLine[] {
  return stepRows(instance).flatMap((step, index) => {
    const code = instance.get(step.function);
    if (code === FUNCTIONS.None) return [];
    const summary = code === FUNCTIONS['Min, max, average'];
    const form = summary ? 'average, lowest and highest of the variables' : (FORMS[code] ?? '?');
    return {
      step: index + 1,
      destination: summary ? 'Result, Intermediate' : instance.label(step.destination),
      parameters: [instance.label(step.parameter1), instance.label(step.parameter2)],
      write: (first, second) => form.replace(/[12]/g, (which) => (which === '1' ? first : second)),
    };
  });
}
