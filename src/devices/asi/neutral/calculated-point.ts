// Calculated Point, object 22.
import {
  add,
  arithmetic,
  bits,
  constant,
  fixedValue,
  isOn,
  OFF,
  ON,
  previous,
  select,
  subtract,
  toWord,
} from '../../../core/neutral/build';
import { rangeOfBits } from '../../../core/neutral/operate';
import type { Signal } from '../../../core/neutral/signal';
import { beat, sampled } from '../../../core/neutral/timing';
import { MINUTE, SECOND } from '../../../core/time';
import { selectedField } from '../model/handle';
import type { Row } from '../model/row';
import { CALCULATION_ROWS as rows } from '../objects/calculated-point/rows';
import {
  FUNCTIONS,
  REGISTERS,
  stepRows,
  variableOf,
  variableRows,
  type StepRows,
} from '../objects/calculated-point/steps';
import type { Block, Reading } from './block';

const WORDS = [rows.resultLow, rows.resultHigh, rows.intermediateLow, rows.intermediateHigh];
const WORD = rangeOfBits(16, true);

export function calculatedPoint(block: Block): Reading[] {
  const { instance } = block;
  const every = block.duration(rows.calculationTime, instance.is(rows.calculationInterval) ? MINUTE : SECOND);
  const interval = Math.max(every.milliseconds, instance.is(rows.calculationInterval) ? MINUTE : SECOND);
  const due = interval > SECOND ? beat(ON, interval) : ON;
  const registers = new Registers(block, (attribute) => held.get(attribute)!);
  if (instance.enabled) for (const step of stepRows(instance)) registers.run(step);
  const held: Map<number, Signal> = new Map(
    WORDS.map(({ attribute }) => {
      const value = registers.written.get(attribute);
      return [attribute, !value ? OFF : due === ON ? value : sampled(value, { ...every, milliseconds: interval }, due)];
    }),
  );
  return WORDS.map((row) => ({ row, value: held.get(row.attribute)! }));
}

/** The four words of a calculation, by attribute, as its steps leave them. */
class Registers {
  readonly written = new Map<number, Signal>();
  /** What two words were last written as together, by the first one's attribute. */
  private readonly doubles = new Map<number, Signal>();
  private readonly before = new Map<number, Signal>();

  constructor(
    private readonly block: Block,
    private readonly afterScan: (attribute: number) => Signal,
  ) {}

  run(step: StepRows): void {
    const code = this.block.instance.get(step.function);
    if (code === FUNCTIONS['Min, max, average']) return this.summarise();
    if (code === FUNCTIONS.None || code > FUNCTIONS['Low limit']) return;
    const [a, b] = [this.load(step.parameter1), this.load(step.parameter2)];
    const { instance } = this.block;
    const destination = REGISTERS[instance.get(step.destination)];
    if (!destination) return;
    if (code !== FUNCTIONS.Divide && code !== FUNCTIONS['Divide unsigned']) {
      const answer = bits(calculate(code, a, b), 0, 32, true);
      this.write(destination.at, toWord(answer));
      if (!destination.double) return;
      this.write(destination.at + 1, bits(answer, 16, 16, true));
      return void this.doubles.set(destination.at, answer);
    }
    const isDouble = REGISTERS[instance.get(step.parameter1)]?.double;
    const [dividend, divisor] =
      code === FUNCTIONS.Divide ? [a, toWord(b)] : [bits(a, 0, isDouble ? 32 : 16), bits(b, 0, 16)];
    const kinds = destination.double ? (['divide', 'remainder'] as const) : (['divide'] as const);
    kinds.forEach((kind, place) => {
      const answer = toWord(arithmetic(kind, dividend, divisor));
      const at = destination.at + place;
      this.write(at, fixedValue(divisor) ? answer : select(isOn(divisor), answer, this.word(at)));
    });
  }

  private summarise(): void {
    const { instance } = this.block;
    const variables = variableRows(instance)
      .filter((row) => instance.source(row).valid && instance.target(row)?.instance.object.code !== 'ALO')
      .map((row) => this.variable(row));
    if (variables.length === 0) return;
    const [sum, count] = [add(...variables), constant(variables.length)];
    const extreme = (kind: 'min' | 'max'): Signal => variables.reduce((a, b) => arithmetic(kind, a, b));
    const answers = [
      arithmetic('divide', sum, count),
      arithmetic('remainder', sum, count),
      extreme('min'),
      extreme('max'),
    ];
    WORDS.forEach(({ attribute }, place) => this.write(attribute, toWord(answers[place]!)));
  }

  private load(parameter: Row): Signal {
    const variable = variableOf(this.block.instance, parameter);
    if (variable) return this.variable(variable);
    const register = REGISTERS[this.block.instance.get(parameter)];
    if (!register) return OFF;
    const { at, double } = register;
    if (!double) return this.word(at);
    return (
      this.doubles.get(at) ??
      add(arithmetic('multiply', this.word(at + 1), constant(0x10000)), bits(this.word(at), 0, 16))
    );
  }

  /** One that names a word of its own finds it as the steps so far have left it. */
  private variable(row: Row): Signal {
    const { instance } = this.block;
    const handle = instance.handle(row);
    const isOwn = instance.target(row)?.instance === instance && handle && 'select' in handle;
    const isWhole =
      isOwn && selectedField(instance.object.layout, handle.attribute, `${handle.select}`).mask === 0xffff;
    return isWhole && WORDS.some(({ attribute }) => attribute === handle.attribute)
      ? this.word(handle.attribute)
      : this.block.signed(row);
  }

  private word(attribute: number): Signal {
    if (!this.before.has(attribute))
      this.before.set(
        attribute,
        previous(() => this.afterScan(attribute), WORD),
      );
    return this.written.get(attribute) ?? this.before.get(attribute)!;
  }

  private write(attribute: number, value: Signal): void {
    this.written.set(attribute, value);
    this.doubles.delete(attribute);
    this.doubles.delete(attribute - 1);
  }
}

function calculate(code: number, a: Signal, b: Signal): Signal {
  switch (code) {
    case FUNCTIONS.Add:
      return add(a, b);
    case FUNCTIONS.Subtract:
      return subtract(a, b);
    case FUNCTIONS.Negate:
      return subtract(OFF, a);
    case FUNCTIONS.NOT:
      return subtract(constant(-1), a);
    case FUNCTIONS.Multiply:
      return arithmetic('multiply', toWord(a), toWord(b));
    case FUNCTIONS['Multiply unsigned']:
      return arithmetic('multiply', bits(a, 0, 16), bits(b, 0, 16));
    case FUNCTIONS.Swap:
      return bits(a, 16, 16, true);
    case FUNCTIONS.Put:
      return toWord(a);
    default:
      return arithmetic(code === FUNCTIONS['High limit'] ? 'min' : 'max', toWord(a), toWord(b));
  }
}
