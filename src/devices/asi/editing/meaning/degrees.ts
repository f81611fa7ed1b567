// Switches a controller's sensors between °F and °C.
import { unitsOf, type NumberFormat } from '../../../../core/format';
import type { Consequence } from '../../../../core/meaning';
import { convertUnits, degreesOf, type Degrees } from '../../../../core/units';
import type { AsiController } from '../../model/controller';
import { unitsCodeOf } from '../../model/engineering-units';
import type { Instance } from '../../model/instance';
import { configure, programOf } from '../../model/settings';
import { CONVERSIONS } from '../../objects/input/conversions';
import { transmitterOf } from '../../objects/input/transmitter';
import { setTransmitter } from '../transmitter';
import { hasOwnRange } from './quantities';

export function switchDegrees(draft: AsiController, degrees: Degrees): Consequence[] {
  const memory = programOf(draft);
  const isOther = (instance: Instance, key: string): boolean =>
    (degreesOf(unitsOf(instance.format(instance.row(key)))) ?? degrees) !== degrees;
  const inputs = memory.instances('INP').filter((input) => input.used && isOther(input, 'value'));
  // A loop whose input has no units says for itself what they are, and the input's counts do not change with it.
  const loops = memory
    .instances('PID')
    .filter((loop) => isOther(loop, 'occupiedSetpoint') && !unitsOf(loop.unitsOf(loop.row('controlInputHandle'))));
  return [
    ...loops.map((loop) => leftAlone(loop, 'Nothing here says what its input counts in')),
    ...inputs.map((input) => switchInput(draft, input, degrees)),
  ];
}

function switchInput(draft: AsiController, input: Instance, degrees: Degrees): Consequence {
  const format = input.format(input.row('value')) as NumberFormat;
  const set = (key: string, value: number): unknown => configure(draft, `${input.address}.${key}`, value);
  const twin = input.applies(input.row('conversion')) ? twinOf(input.get('conversion')) : undefined;
  const transmitter = transmitterOf(input);
  if (twin !== undefined) set('conversion', twin);
  else if (hasOwnRange(input)) set('units', unitsCodeOf({ ...format, units: degrees }));
  else if (transmitter) {
    const [low, high] = [transmitter.low, transmitter.high].map((end) =>
      Number(convertUnits(end, transmitter.units, degrees)!.toFixed(1)),
    ) as [number, number];
    setTransmitter(draft, input.index, { ...transmitter, low, high, units: degrees });
  } else return leftAlone(input, 'Its conversion has to be worked out again by hand');
  return { name: input.title, effect: 'kept', was: format.units, now: degrees };
}

/** The same thermistor's conversion in the other units: T3F and T3C, T1F0 and T1C0. */
function twinOf(conversion: number): number | undefined {
  const plain = (code: number): string | undefined =>
    CONVERSIONS[code]?.thermistor && CONVERSIONS[code].label.replace(/[FC](?=0?:|$)/g, '');
  const own = plain(conversion);
  return Object.keys(CONVERSIONS)
    .map(Number)
    .find((code) => own && code !== conversion && plain(code) === own);
}

function leftAlone({ title }: Instance, why: string): Consequence {
  return { name: title, effect: 'doubt', why: `It is not converted. ${why}` };
}
