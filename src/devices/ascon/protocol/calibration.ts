// Calibration in the factory test mode (chapter 8). Every way out of it leaves that mode.
import { messageOf } from '../../../core/errors';
import { Cancelled, Forbidden } from '../../../core/link-errors';
import type { Procedure } from '../../../core/protocol';
import { wordAt } from '../../modbus/protocol/frames';
import type { AsconController } from '../model/controller';
import { toWords } from '../model/row';
import {
  CALIBRATED_OUTPUTS,
  fullScaleOf,
  functionFor,
  FUNCTIONS,
  nominalOf,
  percentOf,
  registerFor,
  type CalibrationPoint,
} from '../model/test-functions';
import { afterRestart, Registers, type AsconJob } from './registers';
import { findNumbering } from './survey';

export type CalibrationOrder = { part: 'inputs' } | ({ part: 'output' } & Omit<CalibrationPoint, 'high'>);

export interface Calibrated {
  /** False if nothing, or not all of it, was stored. */
  complete: boolean;
  /** What was done, in words. */
  record: string[];
}

const ENTER = 0;
const LEAVE = 1;
const STOP = 'Stop';
const NOTHING_STORED = 'Stopped. Nothing was stored.';
/** A measured value further than this share of the full scale from what it should be is taken for a slip. */
const PLAUSIBLE_ERROR = 0.2;

export const calibrate: Procedure<AsconController> = {
  title: 'Calibrate',
  kind: 'unbroken',
  refusals(_, input) {
    const order = input as CalibrationOrder | undefined;
    if (order?.part === 'inputs') return [];
    const known = order?.part === 'output' && ['V', 'mA'].includes(order.signal) && Number.isInteger(order.output);
    return known && order.output >= 1 && order.output <= CALIBRATED_OUTPUTS
      ? []
      : [`Choose the inputs, or one of the outputs 1 to ${CALIBRATED_OUTPUTS} in V or mA`];
  },
  async run(job, input): Promise<Calibrated> {
    const order = input as CalibrationOrder;
    const registers = await Registers.confirmed(job);
    if (order.part === 'output' && registers.dialect.swapFloat)
      throw new Forbidden('The manual does not say how Sw. Float acts in test mode. Set it to No at the unit first');
    await confirmSafe(job, order);
    const result: Calibrated = { complete: false, record: [] };
    try {
      job.progress('Entering test mode');
      const [, , entered] = await registers.call(FUNCTIONS.testMode, ENTER);
      if (entered !== ENTER) throw new Error('The unit did not enter test mode');
      const steps = order.part === 'inputs' ? calibrateInputs(job, registers) : calibrateOutput(job, registers, order);
      for await (const line of steps) result.record.push(line);
      result.complete = true;
    } catch (error) {
      result.record.push(messageOf(error));
    }
    await leave(job, registers);
    return result;
  },
  async finish(job): Promise<string> {
    await leave(job, new Registers(job, { numbering: 'JBUS', swapFloat: false }));
    return 'The unit has left test mode. The calibration may be incomplete, so calibrate again.';
  },
};

async function confirmSafe(job: AsconJob, order: CalibrationOrder): Promise<void> {
  const stops = 'In test mode the unit stops controlling, and its values are not shown.';
  const go = order.part === 'output' ? 'It is disconnected' : 'The process is safe';
  const answer = await job.ask({
    title: order.part === 'output' ? `Is output ${order.output} disconnected?` : 'Is the process safe?',
    text:
      order.part === 'output'
        ? `Output ${order.output} will be driven to 5 % and to 95 %. Take its load off, and connect a meter in its place.`
        : 'The inputs’ calibration is replaced. You need a reference source for both ends of their range.',
    list: [stops],
    choices: [go, STOP],
  });
  if (answer !== go) throw new Cancelled();
}

async function* calibrateInputs(job: AsconJob, registers: Registers): AsyncGenerator<string> {
  for (const [end, code] of [
    ['low', FUNCTIONS.inputLow],
    ['high', FUNCTIONS.inputHigh],
  ] as const) {
    job.progress(`The ${end} end of the range`);
    const answer = await job.ask({
      title: `Apply the ${end} reference`,
      text: `Put the ${end} end of the range on the inputs, and let it settle. The unit stores what it measures at once.`,
      list: [
        'The manual names the two levels CAL0 and CAL5, which suggests 0 V and 5 V. It does not say on which input.',
      ],
      choices: ['Measure', STOP],
    });
    if (answer === STOP) throw new Error(`Stopped before the ${end} end.`);
    yield `The ${end} end measured ${wordAt(await registers.call(code), 2)} counts.`;
  }
}

async function* calibrateOutput(
  job: AsconJob,
  registers: Registers,
  { output, signal }: Omit<CalibrationPoint, 'high'>,
): AsyncGenerator<string> {
  const measured: [CalibrationPoint, number][] = [];
  for (const high of [false, true]) {
    const point = { output, signal, high };
    job.progress(`Output ${output} is at ${percentOf(point)} %`);
    await registers.call(functionFor(point));
    measured.push([point, await meterReading(job, point)]);
  }
  const lines = measured.map(([point, value]) => `Output ${output} at ${percentOf(point)} %: ${value} ${signal}`);
  const answer = await job.ask({
    title: 'Store the calibration?',
    text: 'The unit corrects the output by these values from now on.',
    list: lines,
    choices: ['Store', STOP],
  });
  if (answer === STOP) throw new Error(NOTHING_STORED);
  for (const [index, [point, value]] of measured.entries()) {
    const words = toWords({ type: 'float' }, value, false);
    await registers.writeWords(registerFor(point), words);
    if ((await registers.readWords(registerFor(point), 2)).join() !== words.join())
      throw new Error(`${lines[index]} does not read back as it was written.`);
    yield `${lines[index]}, stored.`;
  }
}

async function meterReading(job: AsconJob, point: CalibrationPoint): Promise<number> {
  const { output, signal } = point;
  const nominal = `${nominalOf(point)} ${signal}`;
  const reading = await job.ask({
    title: `Measure output ${output} at ${percentOf(point)} %`,
    text: `It should be near ${nominal}. Nothing is stored until you have seen both values.`,
    number: { label: 'The meter shows', units: signal, instead: STOP },
  });
  if (reading === STOP) throw new Error(NOTHING_STORED);
  if (Math.abs(Number(reading) - nominalOf(point)) <= PLAUSIBLE_ERROR * fullScaleOf(point)) return Number(reading);
  const problem = `${reading} ${signal} is too far from ${nominal}`;
  const answer = await job.ask({
    title: problem,
    text: 'Check the decimal point, the meter’s range and its leads.',
    choices: ['Measure again', STOP],
  });
  if (answer === STOP) throw new Error(`${problem}. Nothing was stored.`);
  return meterReading(job, point);
}

/** Its reply looks just like the exception "illegal function", so register 157 is the proof. */
async function leave(job: AsconJob, registers: Registers): Promise<void> {
  job.progress('Leaving test mode');
  await registers.call(FUNCTIONS.testMode, LEAVE);
  await afterRestart(job, () => findNumbering(job, registers.dialect.numbering));
}
