import type { Job, Procedure } from '../../../core/protocol';
import { SECOND } from '../../../core/time';
import type { AsiController } from '../model/controller';
import { PID_ACTIONS } from '../objects/pid/rows';
import { find } from '../model/settings';

/** The manual's open loop step test. Values are raw, and times in seconds. */
export interface StepPlan {
  /** Such as `PID-00`. */
  loop: string;
  /** The output rests at `from`, then steps to `to`. */
  from: number;
  to: number;
  restTime: number;
  /** The test is broken off at any of these. The time counts from the step. */
  lowestOutput: number;
  highestOutput: number;
  lowestInput: number;
  highestInput: number;
  timeLimit: number;
}

/** What the test emits, about once a second. */
export interface StepReading {
  loop: string;
  /** Seconds from the step: negative while it rests. */
  time: number;
  input: number;
}

/** All that the test needs, so that it runs on a simulated controller as on a real one. */
export type StepRig = Pick<Job, 'now' | 'sleep' | 'read' | 'write' | 'cleanUp' | 'emit'>;

const LONGEST_STEP_TEST = 4 * 3600;
/** How many scans an action may take to show. */
const PATIENCE = 5;

export const stepTest: Procedure<AsiController> = {
  title: 'Step test',
  kind: 'writes',
  refusals: (controller, plan) => stepRefusals(controller, plan as StepPlan),
  run: (job, plan) => runStepTest(job, plan as StepPlan),
};

export function stepRefusals(controller: AsiController, plan: StepPlan): string[] {
  const { from, to, restTime, lowestOutput, highestOutput, lowestInput, highestInput, timeLimit } = plan;
  const figures = [from, to, restTime, lowestOutput, highestOutput, lowestInput, highestInput, timeLimit];
  if (find(controller, plan.loop)?.instance.object.code !== 'PID') return [`${plan.loop} is not a PID loop`];
  if (!figures.every(Number.isInteger)) return ['A step test needs limits on its output, its input and its time'];
  const rules: [boolean, string][] = [
    [from === to, 'The two outputs must differ'],
    [Math.min(from, to) < lowestOutput || Math.max(from, to) > highestOutput, 'An output is outside its limits'],
    [lowestInput >= highestInput, 'The high limit of the input must be above its low limit'],
    [restTime < 1 || timeLimit < 1 || restTime + timeLimit > LONGEST_STEP_TEST, 'A test lasts from 2 s to 4 h'],
  ];
  return rules.filter(([broken]) => broken).map(([, message]) => message);
}

/** Ends once the input has settled, and throws at a limit. Either way, the override is released. */
export async function runStepTest(rig: StepRig, plan: StepPlan): Promise<void> {
  const loop = new Loop(rig, plan.loop);
  const [original, minimum, maximum] = await loop.read('analogOutput', 'minimumOutputLimit', 'maximumOutputLimit');
  const [overridden] = await loop.read('overridden');
  if (overridden) throw new Error('The loop is already overridden: clear that first');
  if (Math.min(plan.from, plan.to) < minimum || Math.max(plan.from, plan.to) > maximum)
    throw new Error("An output is outside the loop's own minimum and maximum");
  await observe(loop, plan);

  try {
    await loop.setOverride(true);
    await hold(loop, plan, 'rest');
    await hold(loop, plan, 'step');
  } finally {
    await rig.cleanUp(() => release(loop, original));
  }
}

async function hold(loop: Loop, plan: StepPlan, phase: 'rest' | 'step'): Promise<void> {
  const { rig } = loop;
  const output = phase === 'rest' ? plan.from : plan.to;
  await loop.write('outputOverride', output);
  const began = rig.now();
  const inputs: number[] = [];
  for (let elapsed = 0; elapsed < (phase === 'rest' ? plan.restTime : plan.timeLimit);) {
    const input = await observe(loop, plan, output);
    inputs.push(input);
    const time = phase === 'rest' ? elapsed - plan.restTime : elapsed;
    rig.emit({ loop: plan.loop, time, input } satisfies StepReading);
    if (phase === 'step' && hasSettled(inputs)) return;
    await rig.sleep(SECOND - ((rig.now() - began) % SECOND));
    elapsed = (rig.now() - began) / SECOND;
  }
  if (phase === 'step') throw new Error('The time limit was reached before the input settled');
}

/** Gives the input, if all is within the limits. `held` is the output that the test last set. */
async function observe(loop: Loop, plan: StepPlan, held?: number): Promise<number> {
  const [input, output, running, overridden] = await loop.read(
    'controlInput',
    'analogOutput',
    'binaryOutput',
    'overridden',
  );
  if (!running) throw new Error('The loop is not running');
  if (input <= plan.lowestInput) throw new Error('The input reached its low limit');
  if (input >= plan.highestInput) throw new Error('The input reached its high limit');
  if (held === undefined) return input;
  if (output < plan.lowestOutput || output > plan.highestOutput) throw new Error('The output left its limits');
  if (!overridden || output !== held) throw new Error('Something else moved the output');
  return input;
}

/** It has moved by many of the sensor's steps, and the last third of the test shows no more than 2 % of that. */
function hasSettled(inputs: number[]): boolean {
  const part = Math.floor(inputs.length / 6);
  if (part < 5) return false;
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [late, last] = [mean(inputs.slice(-2 * part, -part)), mean(inputs.slice(-part))];
  const moved = Math.abs(last - inputs[0]!);
  const steps = inputs.slice(1).map((value, at) => Math.abs(value - inputs[at]!) || Infinity);
  const scatter = Math.max(...inputs.slice(-part)) - Math.min(...inputs.slice(-part));
  return moved >= 5 * Math.max(scatter, Math.min(...steps)) && Math.abs(last - late) <= moved / 50;
}

/** The output goes back to where it was, which the untouched Error Sum still matches, so the loop resumes smoothly. */
async function release(loop: Loop, original: number): Promise<void> {
  try {
    const [overridden, running] = await loop.read('overridden', 'binaryOutput');
    if (overridden && running) await loop.write('outputOverride', original);
  } finally {
    await loop.setOverride(false);
  }
}

class Loop {
  constructor(
    readonly rig: StepRig,
    private readonly address: string,
  ) {}

  async read<K extends string[]>(...keys: K): Promise<{ [At in keyof K]: number }> {
    const values = await this.rig.read(keys.map((key) => `${this.address}.${key}`));
    return values.map(Number) as { [At in keyof K]: number };
  }

  write(key: string, value: number): Promise<void> {
    return this.rig.write([{ point: `${this.address}.${key}`, value }]);
  }

  async setOverride(on: boolean): Promise<void> {
    await this.write('action', on ? PID_ACTIONS.override : PID_ACTIONS.clearOverride);
    for (let scans = 0; scans < PATIENCE; scans++) {
      await this.rig.sleep(SECOND);
      const [overridden] = await this.read('overridden');
      if (Boolean(overridden) === on) return;
    }
    throw new Error(on ? 'The loop did not take the override' : 'The loop is still overridden: clear that by hand');
  }
}
