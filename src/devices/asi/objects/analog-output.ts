import type { Format } from '../../../core/format';
import { clamp } from '../../../core/value';
import type { Instance } from '../model/instance';
import { defineObject } from '../model/object';
import { action, byte, flag, handle, highByte, signed, table, word, type Layout, type Row } from '../model/row';
import { fetchSigned, getFlag, type Source } from '../sim/scan';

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
  inputHigh: signed(
    7,
    'Input high',
    'At this input the output is at its high end. With both at 0, it is 255.',
    INPUT_UNITS,
  ),
  outputLow: byte(8, 'Output low', 'For a 2-10 V actuator, 2 V. It may be above the high end.', { format: VOLTS }),
  outputHigh: highByte(8, 'Output high', 'The output at the high input. With both at 0, it is 10 V.', {
    format: VOLTS,
  }),
});

interface Block {
  base: number;
  enabled: boolean;
  input: Source;
  inputLow: number;
  inputSpan: number;
  outputLow: number;
  outputSpan: number;
}

export const analogOutput = defineObject({
  code: 'ANO',
  layout,
  rows: R,
  fidelity: 'stand-in',
  value: () => R.value,
  behaviour: {
    compile: (instance): Block => ({
      base: instance.base,
      enabled: instance.enabled,
      input: instance.source(R.input),
      inputLow: instance.get(R.inputLow),
      inputSpan: span(instance, R.inputLow, R.inputHigh),
      outputLow: instance.get(R.outputLow),
      outputSpan: span(instance, R.outputLow, R.outputHigh),
    }),
    scan(blocks, { view }) {
      for (const block of blocks) {
        if (!block.enabled || getFlag(view, block.base, R.overridden)) continue;
        const share =
          block.inputSpan && clamp((fetchSigned(view, block.input) - block.inputLow) / block.inputSpan, 0, 1);
        view.setUint16(block.base, Math.round(block.outputLow + share * block.outputSpan), true);
      }
    },
  },
  act: (instance, asked) => instance.set(R.overridden, asked === 1),
  causes(instance) {
    if (instance.is(R.overridden)) return [{ note: 'Overridden' }];
    return [instance.enabled ? instance.cause(R.input) : { note: 'It is not enabled' }];
  },
});

/** Two ends that are both 0 stand for the whole range. */
function span(instance: Instance, low: Row, high: Row): number {
  return instance.is(low) || instance.is(high) ? instance.get(high) - instance.get(low) : FULL_SCALE;
}
