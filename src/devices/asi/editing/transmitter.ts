// Works an input's conversion, counts and units out from a transmitter's signal and range.
import { InputError } from '../../../core/errors';
import { toEngineering } from '../../../core/format';
import { blockAddress, twoDigits } from '../model/catalog';
import type { AsiController } from '../model/controller';
import { unitsCodes, unitsFormat } from '../model/engineering-units';
import type { Instance } from '../model/instance';
import { configure, programOf } from '../model/settings';
import { FIRST_COEFFICIENT, SENSOR_1, SENSOR_2 } from '../objects/input/conversions';
import { ANALOG, inputRows as R } from '../objects/input/rows';
import {
  describeRange,
  describeSignal,
  needsDivider,
  transmitterOf,
  type Transmitter,
} from '../objects/input/transmitter';
import { OPEN_CIRCUIT } from '../sim/unit';
import { newIndexes } from './clip';

/** For units that the controller has no code for: what a count may be worth, the plainest first. */
const BARE_SCALES = [1, 0.1, 0.01, 0.001, 10, 100, 1000];
/** A range of fewer counts than this is read in coarse steps. */
const COARSE = 50;

interface Scaling {
  code: number;
  scale: number;
}

/** Returns what the user should know of the result. */
export function setTransmitter(draft: AsiController, index: number, transmitter: Transmitter): string[] {
  const { rawMin, rawMax, low, high } = transmitter;
  if (low === high) throw new InputError('The two ends of the range must differ');
  const input = programOf(draft).instance('INP', index)!;
  const notes = isSame(transmitterOf(input), transmitter) ? [] : setRange(draft, input, transmitter);
  const signal = describeSignal(transmitter);
  const stored = draft.objects!.INP![index]!;
  if (signal === describeSignal({ rawMin, rawMax })) delete stored.signal;
  else stored.signal = signal;
  const divider = `An input reads at most 5 V, so ${signal} needs a 2:1 divider. The counts allow for one.`;
  return needsDivider(signal) ? [divider, ...notes] : notes;
}

function setRange(draft: AsiController, input: Instance, transmitter: Transmitter): string[] {
  const { rawMin, rawMax, low, high } = transmitter;
  const { code, scale } = scalingFor(transmitter, input.get(R.units));
  const ends = [rawMin, Math.round(low / scale), rawMax, Math.round(high / scale)];
  const set = (key: string, value: number): unknown => configure(draft, `${input.address}.${key}`, value);
  set('type', ANALOG);
  set('units', code);
  if (input.has(R.rawMin)) {
    set('conversion', SENSOR_2);
    [R.rawMin, R.valueMin, R.rawMax, R.valueMax].forEach(({ key }, place) => set(key, ends[place]!));
  } else {
    // "Sensor-1": before 740C the four numbers are kept in a Utility instance, after their count.
    const utility = ownUtility(input) ?? newIndexes(input.memory, 'UTL', 1)[0]!;
    [ends.length, ...ends].forEach((value, place) =>
      configure(draft, `${blockAddress('UTL', utility)}-${twoDigits(FIRST_COEFFICIENT - 1 + place)}`, value),
    );
    set('conversion', SENSOR_1);
    set('utilityIndex', utility);
  }
  return notesOn(transmitter, { code, scale });
}

function isSame(a: Transmitter | undefined, b: Transmitter): boolean {
  const units = (one: Transmitter): number | undefined => unitsCodes(one.units)[0];
  const keys = ['rawMin', 'rawMax', 'low', 'high'] as const;
  return !!a && keys.every((key) => a[key] === b[key]) && units(a) === units(b);
}

/** The present units if they will do; else the finest in which a broken wire's reading still fits in a word. */
function scalingFor(transmitter: Transmitter, present: number): Scaling {
  const { rawMin, rawMax, low, high, units } = transmitter;
  const readings = [0, OPEN_CIRCUIT].map((count) => low + ((count - rawMin) * (high - low)) / (rawMax - rawMin));
  const fits = ({ scale }: Scaling): boolean =>
    readings.every((reading) => Math.abs(reading / scale) <= 0x7fff) &&
    [low, high].every((end) => Math.abs(end / scale - Math.round(end / scale)) < 1e-6);
  const isFine = ({ scale }: Scaling): boolean => Math.abs(high - low) / scale >= COARSE;

  const coded = unitsCodes(units).map((code) => ({ code, scale: toEngineering(1, unitsFormat(code)) }));
  const bare = BARE_SCALES.map((scale) => ({ code: 0, scale })).filter(fits);
  const kept = coded.find((scaling) => scaling.code === present && fits(scaling) && isFine(scaling));
  const chosen = kept ?? coded.find(fits) ?? bare.find(isFine) ?? bare[0];
  if (!chosen) throw new InputError(`${describeRange(transmitter)} does not fit in a word. Give it in other units`);
  return chosen;
}

function notesOn(transmitter: Transmitter, { code, scale }: Scaling): string[] {
  const { low, high, units } = transmitter;
  if (code !== 0)
    return Math.abs(high - low) / scale < COARSE ? [`The controller counts ${units} in steps of ${scale}.`] : [];
  if (scale === 1)
    return units ? [`The controller has no code for ${units}, so the reading is shown with no units.`] : [];
  const counts = describeRange({ low: Math.round(low / scale), high: Math.round(high / scale), units: '' });
  return [`The controller has no units that hold ${describeRange(transmitter)}, so it reads ${counts}.`];
}

/** The Utility instance that already holds this input's two points, and no other's. */
function ownUtility(input: Instance): number | undefined {
  const index = input.get(R.utilityIndex);
  const users = input.memory
    .instances('INP')
    .filter((other) => other.applies(R.utilityIndex) && other.get(R.utilityIndex) === index);
  return input.get(R.conversion) === SENSOR_1 && users.length === 1 ? index : undefined;
}
