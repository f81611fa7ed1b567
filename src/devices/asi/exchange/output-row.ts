// What a point list says of a binary or an analog output.
import { formatValue, fromEngineering } from '../../../core/format';
import { quoted, type Cell } from '../../../core/table';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { configure } from '../model/settings';
import { FULL_SCALE, VOLTS } from '../objects/analog-output';
import { OUTPUT_TYPES, outputRows as R } from '../objects/binary-output/rows';
import { signalIn } from '../objects/input/transmitter';
import type { Field, ListRow } from './row';
import { plainWords } from './words';

const STANDARD = OUTPUT_TYPES.findIndex(({ label }) => label === 'Standard');
const ANY_RELAY = /^(([bd]o|binary|digital|relay|triac|contact|maintained|start stop|on off)( out(put)?)?|output|)$/;
const ANY_ANALOG = /^((ao|analog(ue)?|modulating)( out(put)?)?|output|)$/;

export function describeRelay(output: Instance): Partial<Record<Field, Cell>> {
  return output.is(R.type) ? { type: output.label(R.type) } : {};
}

export function readRelay(draft: AsiController, output: Instance, row: ListRow): void {
  const words = plainWords(row.text('type'));
  const named = OUTPUT_TYPES.findIndex(({ label }) => plainWords(label) === words);
  if (named < 0 && !ANY_RELAY.test(words))
    row.fail('type', `${quoted(row.text('type'))} is not one of: ${OUTPUT_TYPES.map(({ label }) => label).join('; ')}`);
  if (signalIn(row.text('sensor'))) row.fail('sensor', `A relay cannot give ${row.text('sensor')}: use an AO terminal`);
  if (!output.is(R.type)) configure(draft, output.addressOf(R.enabled), 1);
  configure(draft, output.addressOf(R.type), named < 0 ? output.get(R.type) || STANDARD : named);
}

/** The volts at no drive and at full drive, where the object's settings are known. */
export function voltsOf(output: Instance): [number, number] | undefined {
  if (!output.object.rows.outputLow || !output.object.rows.outputHigh) return undefined;
  const [low, high] = [output.get('outputLow'), output.get('outputHigh')];
  return [low, low || high ? high : FULL_SCALE].map((raw) => Number(formatValue(raw, VOLTS))) as [number, number];
}

export function describeAnalogOutput(output: Instance): Partial<Record<Field, Cell>> {
  const volts = output.enabled ? voltsOf(output) : undefined;
  return volts ? { type: 'Analog', sensor: `${volts.join('-')} V` } : {};
}

export function readAnalogOutput(draft: AsiController, output: Instance, row: ListRow): void {
  if (!ANY_ANALOG.test(plainWords(row.text('type'))) && !signalIn(row.text('type')))
    row.fail('type', `${quoted(row.text('type'))} is not a type of analog output: write Analog, or leave it empty`);
  const volts = voltsIn(row);
  const present = voltsOf(output);
  if (!present) {
    if (volts) row.warn('sensor', 'Only its name is taken: Fieldbench has no definition of this unit’s Analog Output');
    return;
  }
  const set = (key: string, value: number): void => void configure(draft, `${output.address}.${key}`, value);
  if (!output.used) for (const [key, value] of Object.entries({ enabled: 1, inputHigh: FULL_SCALE })) set(key, value);
  if (output.used && (!volts || volts.join() === present.join())) return;
  const [low, high] = volts ?? present;
  set('outputLow', fromEngineering(low, VOLTS));
  set('outputHigh', fromEngineering(high, VOLTS));
}

/** From the signal, or else from a Low and a High that are in volts. */
function voltsIn(row: ListRow): [number, number] | undefined {
  const field = row.text('sensor') ? 'sensor' : 'type';
  const signal = signalIn(row.text(field));
  if (signal?.current)
    row.fail(field, 'An analog output gives 0 to 10 V. For a current, list the volts that its converter takes');
  if (!signal && field === 'sensor')
    row.warn(field, `${quoted(row.text(field))} names no signal, such as 2-10 V, so it is not used`);
  const [low, high] = [row.number('low'), row.number('high')];
  const ranged = low !== undefined && high !== undefined;
  const inVolts = ranged && /^(v|vdc|volts?)$/.test(plainWords(row.text('units')));
  if (!inVolts && (low ?? high) !== undefined && (low !== 0 || high !== 100))
    row.warn('low', 'Low and High are not used: an analog output takes them only in volts');
  const volts: [number, number] | undefined = inVolts ? [low, high] : signal && [signal.from, signal.to];
  if (volts?.some((end) => end < 0 || end > 10) || (volts && volts[0] === volts[1]))
    row.fail(inVolts ? 'high' : field, 'An analog output has two different ends, each from 0 to 10 V');
  return volts;
}
