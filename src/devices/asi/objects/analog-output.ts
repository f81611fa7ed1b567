// Analog Output, object 15: a stand-in of our own, until the user defines it from its chapter.
import type { Format } from '../../../core/format';
import { clamp } from '../../../core/value';
import type { Instance } from '../model/instance';
import { defineObject, isGuessed } from '../model/object';
import { action, byte, flag, handle, highByte, signed, table, word, type Field, type Layout } from '../model/row';
import { fetchSigned, getFlag, setField, type Source } from '../sim/scan';

const layout: Layout = { size: 2, dynamic: 3, attributes: 9 };

/** For 10 V. */
export const FULL_SCALE = 255;
export const VOLTS: Format = { kind: 'number', scale: 10 / FULL_SCALE, decimals: 2, units: 'V', max: FULL_SCALE };
const INPUT_UNITS = { formatFor: (instance: Instance) => instance.unitsOf(instance.row('input')) };

const R = table(layout, {
  value: word(0, 'Output', '0 to 255, for 0 to 10 V.', { format: VOLTS }),
  overridden: flag(1, 0, 'Overridden', 'The input is ignored, and the output can be written.'),
  action: action(2, { 1: 'Override', 3: 'Clear override' }),
  enabled: flag(3, 0, 'Enabled', 'The input drives the output only while this is set.'),
  input: handle(4, 'Input', "Usually a loop's output.", { required: true }),
  inputLow: signed(6, 'Input low', 'At this input the output is at its low end.', INPUT_UNITS),
  inputHigh: signed(7, 'Input high', 'At this input the output is at its high end.', INPUT_UNITS),
  outputLow: byte(8, 'Output low', 'For a 2-10 V actuator, 2 V. It may be above the high end.', { format: VOLTS }),
  outputHigh: highByte(8, 'Output high', 'The output at the high input.', {
    format: VOLTS,
  }),
});

interface Scaling {
  inputLow: number;
  inputSpan: number;
  outputLow: number;
  outputSpan: number;
}

interface Block extends Scaling {
  base: number;
  value: Field;
  overridden: Field;
  enabled: boolean;
  input: Source;
}

export const analogOutput = defineObject({
  code: 'ANO',
  layout,
  rows: R,
  fidelity: 'stand-in',
  knownAttributes: [R.value.attribute],
  implied,
  value: () => R.value,
  behaviour: {
    compile: (instance): Block => ({
      base: instance.base,
      value: instance.row('value'),
      overridden: instance.row('overridden'),
      enabled: instance.enabled,
      input: instance.source(instance.row('input')),
      ...scalingOf(instance),
    }),
    scan(blocks, { view }) {
      for (const block of blocks) {
        if (!block.enabled || getFlag(view, block.base, block.overridden)) continue;
        setField(view, block.base, block.value, scaled(block, fetchSigned(view, block.input)));
      }
    },
  },
  act: (instance, asked) => instance.set(instance.row('overridden'), asked === 1),
  causes(instance) {
    if (instance.is('overridden')) return [{ note: 'Overridden' }];
    return [instance.enabled ? instance.cause(instance.row('input')) : { note: 'It is not enabled' }];
  },
  check: (instance) =>
    Object.entries(LOW_ENDS)
      .filter(([high, low]) => highEnd(instance, high) === instance.get(low))
      .map(([high, low]) => {
        const message = `${instance.row(low).label} equals ${instance.row(high).label}, so the output never moves`;
        return instance.finding('warning', instance.row(high), message);
      }),
});

export function scalingOf(instance: Instance): Scaling {
  return {
    inputLow: instance.get('inputLow'),
    inputSpan: highEnd(instance, 'inputHigh') - instance.get('inputLow'),
    outputLow: instance.get('outputLow'),
    outputSpan: highEnd(instance, 'outputHigh') - instance.get('outputLow'),
  };
}

export function scaled({ inputLow, inputSpan, outputLow, outputSpan }: Scaling, input: number): number {
  const share = inputSpan && clamp((input - inputLow) / inputSpan, 0, 1);
  return Math.round(outputLow + share * outputSpan);
}

const LOW_ENDS: Readonly<Record<string, string>> = { inputHigh: 'inputLow', outputHigh: 'outputLow' };

/** Two ends that are both 0 stand for the whole range. */
function implied(instance: Instance, key: string): number {
  const low = LOW_ENDS[key];
  return low && !instance.is(low) ? FULL_SCALE : 0;
}

/** What a unit is sent is simulated as it stands. */
function highEnd(instance: Instance, key: string): number {
  return instance.get(key) || (isGuessed(instance.object, instance.row(key)) ? implied(instance, key) : 0);
}
