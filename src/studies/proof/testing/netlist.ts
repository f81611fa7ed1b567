// One random program of gates, written out for each family, and as a circuit for ABC. The circuit is made from the
// gates and the contract's words alone: it shares nothing with the neutral form or with a proof's model.
import { programOf } from '../../../devices/ionet/model/program';
import { station } from '../../../devices/ionet/testing/sources';
import { calculated, digitalIn } from '../../../devices/sm805/testing/rtu';
import type { Chance } from '../../../sim/testing/chance';

const INPUTS = [0, 1, 2];
const GATES = [0, 1, 2, 3, 4, 5];

/** Signals are `i0`…, `g0`… and `t`. A scan reads the inputs, then works out the timer, then the gates in order. */
export function randomNetlist({ pick, maybe, whole }: Chance, hasTimer: boolean) {
  const gate = () => `g${pick(GATES)}`;
  const signal = () => (maybe(0.45) ? `i${pick(INPUTS)}` : hasTimer && maybe(0.25) ? 't' : gate());
  const gates = GATES.map(() => ({
    kind: pick(['AND', 'AND', 'OR', 'OR', 'XOR']),
    operands: [signal(), signal()],
    inverted: maybe(0.25),
  }));
  /** On once its trigger has been on in so many scans running. */
  const timer = hasTimer ? { trigger: maybe() ? gate() : `i${pick(INPUTS)}`, scans: whole(2, 5) } : undefined;
  const [when, unless, expect] = GATES.toSorted(() => whole(-1, 1)).map((index) => `g${index}`);
  const rule = { when, unless: maybe(0.4) ? unless : undefined, expect, wanted: maybe(), scans: pick([0, 0, 1, 3, 8]) };
  return { gates, timer, rule };
}

const numberOf = (signal: string) => Number(signal.slice(1));

/** Each gives the controller, its scan's period in milliseconds, and the address of a gate. */
export const FAMILIES = {
  'IO-NET'({ gates }) {
    const operand = (signal) => (signal[0] === 'i' ? `I0/${numberOf(signal) + 1}S` : `V${numberOf(signal) + 1}`);
    const equations = gates.map(
      ({ kind, operands, inverted }, index) =>
        `V${index + 1} = ${inverted ? 'NOT ' : ''}(${operands.map(operand).join(` ${kind} `)})`,
    );
    const controller = station(0, ...equations);
    return { controller, period: programOf(controller).passTime, addressOf: (gate) => `c0/${operand(gate)}` };
  },

  ASI({ gates, timer }) {
    const handle = (signal) =>
      ({ i: `INP-0${signal[1]}-00-WD_VAL`, g: `LOG-0${signal[1]}-00-IFLoB0S`, t: 'TIM-00-00-LB_ONLY' })[signal[0]];
    const LOG = gates.map(({ kind, operands: [a, b], inverted }) => ({
      ...{ enabled: true, type: `A ${kind.toLowerCase()} B`, outputInverted: inverted },
      ...{ inputA: handle(a), inputB: handle(b) },
    }));
    const objects = {
      INP: { ...INPUTS.map(() => ({ enabled: true, type: 'Normally open', scanInterval: 1 })) },
      TIM: {
        0: { enabled: true, delayedStart: true, timingDuration: timer.scans - 1, trigger: handle(timer.trigger) },
      },
      LOG: { ...LOG },
    };
    const controller = { id: 'c', model: 'ASIC/2-7540', objects };
    return { controller, period: 1000, addressOf: (gate) => `c/LOG-0${gate[1]}.binaryOutput` };
  },

  SM805({ gates, timer }) {
    const line = (signal) => ({ i: 1, t: 4, g: 5 })[signal[0]] + numberOf(signal);
    const lines = [
      ...INPUTS.map((bit) => digitalIn(bit)),
      calculated('DIG IN', 'CTDWN', 0, 0, line(timer.trigger), timer.scans),
      ...gates.map(({ kind, operands: [a, b], inverted }) =>
        calculated('DIG IN', `B${kind}`, line(a), line(b), 0, 0, { Y: Number(inverted) }),
      ),
    ];
    const controller = { id: 'c', model: 'SM805', lines: Object.fromEntries(lines.map((row, at) => [at + 1, row])) };
    return { controller, period: 100, addressOf: (gate) => `c/C${line(gate)}` };
  },
};

const COVERS = { AND: ['11'], OR: ['1-', '-1'], XOR: ['10', '01'] };

/**
 * In BLIF, with a clock cycle for each scan. Its one output is on when the rule is broken. An input keeps a state for
 * `dwell` scans, and its first one for `quiet` scans.
 */
export function circuitOf({ gates, timer, rule }, dwell: number, quiet: number) {
  const lines = ['.model program', `.inputs ${INPUTS.map((each) => `flip${each}`).join(' ')}`, '.outputs broken'];
  const table = (inputs: string[], output: string, rows: string[], value = 1) => {
    lines.push(`.names ${inputs.join(' ')} ${output}`, ...rows.map((row) => `${row} ${value}`));
    return output;
  };
  /** What it was in the scan before. */
  const last = (signal: string) => {
    const latch = `.latch ${signal} ${signal}_was 0`;
    if (!lines.includes(latch)) lines.push(latch);
    return `${signal}_was`;
  };
  /** It, and what it was in the scans before: so many in all. */
  const history = (signal: string, scans: number): string[] =>
    scans === 0 ? [] : [signal, ...(scans > 1 ? history(last(signal), scans - 1) : [])];

  table([], 'on', ['']);
  const begun = history('on', quiet + 1).at(-1);
  for (const each of INPUTS) {
    const recent = history(last(`moves${each}`), dwell - 1);
    table([`flip${each}`, begun, ...recent], `moves${each}`, [`11${'0'.repeat(recent.length)}`]);
    table([`moves${each}`, last(`i${each}`)], `i${each}`, COVERS.XOR);
  }
  const seenBy = (index: number, signal: string) =>
    signal[0] === 'g' && numberOf(signal) >= index ? last(signal) : signal;
  if (timer)
    table(history(table([seenBy(0, timer.trigger)], 'trigger', ['1']), timer.scans), 't', ['1'.repeat(timer.scans)]);
  gates.forEach(({ kind, operands, inverted }, index) => {
    const pins = operands.map((signal, pin) => table([seenBy(index, signal)], `g${index}_${pin}`, ['1']));
    table(pins, `g${index}`, COVERS[kind], Number(!inverted));
  });
  table([rule.when, ...(rule.unless ? [rule.unless] : [])], 'applies', [rule.unless ? '10' : '1']);
  const throughout = history('applies', rule.scans + 1);
  table([...throughout, rule.expect], 'broken', [`${'1'.repeat(throughout.length)}${Number(!rule.wanted)}`]);
  return [...lines, '.end', ''].join('\n');
}
