import { formatValue } from '../../../../core/format';
import type { Instance } from '../../model/instance';
import { Memory } from '../../sim/memory';
import { Unit } from '../../sim/unit';
import { isContact, NORMALLY_OPEN } from '../input/rows';
import { binaryOutput } from './binary-output';
import { outputRows as R, typeOf, type Mode } from './rows';
import { compileOutput, type OutputBlock } from './block';
import { relayReader } from './relay';

export interface Lane {
  label: string;
  /** Each level, from 0 to 1, holds from its second until the next. */
  steps: [second: number, level: number][];
}

interface Preview {
  seconds: number;
  lanes: Lane[];
  /** What the trial does, in a sentence. */
  caption: string;
}

/** A trial that shows a mode off. Inputs are shares of the full scale, by second. */
interface Trial {
  seconds: number;
  caption: string;
  input(second: number): number;
  auxiliary?: { label: string; at(second: number): number };
}

const LONGEST = 20_000;
const within = (second: number, from: number, to: number): number => Number(second >= from && second < to);

function trialOf(mode: Mode, block: OutputBlock): Trial {
  const cycle = Math.max(block.onTime + block.offTime, 8);
  const lead = Math.ceil(cycle / 8);
  const period = Math.max(Math.ceil(block.baseTime / (mode === 'pulseWidth' ? 10 : 1)), 2);
  switch (mode) {
    case 'standard': {
      const again = lead + (block.minimumTimes ? Math.max(block.onTime, lead) : lead) + lead;
      const caption = 'A short request, and a second one soon after the output has gone off.';
      return {
        seconds: 2 * cycle + 3 * lead,
        caption,
        input: (at) => within(at, lead, 2 * lead) + within(at, again, again + cycle),
      };
    }
    case 'dutyCycle':
      return {
        seconds: 3 * cycle + lead,
        caption: 'A request that lasts two and a half cycles.',
        input: (at) => within(at, lead, lead + 2.5 * cycle),
      };
    case 'interlock':
      return {
        seconds: 20,
        caption: 'The interlock is lost for a while.',
        input: (at) => within(at, 2, 18),
        auxiliary: { label: 'Interlock', at: (at) => 1 - within(at, 8, 12) },
      };
    case 'verify': {
      const delay = Math.max(block.verifyDelay, 1);
      const [comes, goes] = [1 + Math.ceil(delay / 3), 1 + 2 * delay];
      const seconds = goes + 2 * delay * Math.max(block.verifyMaxTries, 1) + 1;
      return {
        seconds,
        caption: 'The start is proved, and then the proof is lost for good.',
        input: (at) => within(at, 1, seconds),
        auxiliary: { label: 'Proof', at: (at) => Number(!!within(at, comes, goes) === block.senseHigh) },
      };
    }
    case 'feedback':
      return {
        seconds: 20,
        caption: 'The feedback is below its reference, at it, above it, and at it again.',
        input: (at) => [0, 0.5, 1, 0.5][Math.floor(at / 5)]!,
        auxiliary: { label: 'Reference', at: () => 0.5 },
      };
    case 'timeBase':
      return {
        seconds: 2 * period + 2,
        caption: 'The input goes to 80 % of its full scale, and back to 30 %.',
        input: (at) => (at < 1 ? 0 : at <= period ? 0.8 : 0.3),
      };
    default:
      return {
        seconds: 4 * period,
        caption: 'The input is at 25 % of its full scale, and then at 75 %.',
        input: (at) => (at < 2 * period ? 0.25 : 0.75),
      };
  }
}

/** What the output's own code does with its settings, on made-up inputs. Nothing for a type that decides nothing. */
export function previewOutput(original: Instance): Preview | undefined {
  const { mode, partner } = typeOf(original);
  if (!mode) return undefined;
  const { model, firmware, objects } = original.memory.controller;
  const memory = new Memory({ id: '', model, firmware, objects: { OUT: { 0: objects?.OUT?.[original.index] ?? {} } } });
  const [first, second] = memory.instances('OUT') as [Instance, Instance];
  const inputs = memory.instance('UTL', 1)!.base;
  first.write(R.input, 'UTL-01-00-WD_VAL');
  first.write(R.auxiliary, 'UTL-01-01-WD_VAL');
  first.set(R.enabled, true);
  first.set(R.demandLimitEnable, false);
  if (mode === 'feedback' || mode === 'timeBase') first.set(R.auxiliaryEnable, mode === 'feedback');
  const blocks = [compileOutput(first), compileOutput(second)];
  const trial = trialOf(mode, blocks[0]!);
  const scale = mode === 'feedback' ? Math.min(4 * blocks[0]!.hysteresis + 4, 0x7ffe) : blocks[0]!.fullScale;
  const auxiliary = blocks[0]!.auxiliaryEnabled ? trial.auxiliary : undefined;

  const names = !partner
    ? ['Relay']
    : mode === 'feedback' || mode === 'timeBase'
      ? ['Open', 'Close']
      : ['Pulse on', 'Pulse off'];
  const readers: [string, (at: number) => number][] = [
    ['Input', trial.input],
    ...(auxiliary ? [[auxiliary.label, auxiliary.at] as [string, (at: number) => number]] : []),
    ...names.map((name, index): [string, () => number] => [name, relayReader(memory, index)]),
  ];
  const lanes = readers.map(([label]): Lane => ({ label, steps: [] }));
  const sample = (at: number): void =>
    readers.forEach(([, read], place) => {
      const level = read(Math.floor(at));
      if (lanes[place]!.steps.at(-1)?.[1] !== level) lanes[place]!.steps.push([at, level]);
    });

  const unit = new Unit(memory);
  const seconds = Math.min(Math.ceil(trial.seconds), LONGEST);
  for (let at = 0; at < seconds; at++) {
    memory.view.setUint16(inputs, Math.round(trial.input(at) * scale), true);
    memory.view.setUint16(inputs + 2, Math.round((auxiliary?.at(at) ?? 0) * scale), true);
    unit.wakes = 0;
    binaryOutput.behaviour!.scan(blocks, unit);
    sample(at);
    if (unit.wakes === 0) continue;
    const tenth = 31 - Math.clz32(unit.wakes);
    binaryOutput.behaviour!.wake!(blocks, unit, tenth);
    sample(at + tenth / 10);
  }
  return { seconds, lanes, caption: `${trial.caption} ${mode === 'verify' ? describeProof(original) : ''}`.trim() };
}

/** What the compare sense takes as proof, in the words of the point that gives it. */
function describeProof(output: Instance): string {
  if (!output.is(R.auxiliaryEnable)) return 'But it uses no proof, so it stays on.';
  const high = output.is(R.compareSense);
  const { instance, row } = output.target(R.auxiliary) ?? {};
  if (!instance || !row) return `Proof is ${high ? 'any value but 0' : 'a value of 0'}.`;
  const state =
    instance.format(row).kind === 'flag' ? formatValue(Number(high), instance.format(row)) : high ? 'not 0' : '0';
  const isSwitch = instance.object.code === 'INP' && row.key === 'value' && isContact(instance);
  const contact = high === (isSwitch && instance.get('type') === NORMALLY_OPEN) ? 'closed' : 'open';
  return `It is proved while ${instance.title} is ${state}${isSwitch ? `, with its contact ${contact}` : ''}.`;
}
