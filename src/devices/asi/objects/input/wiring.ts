// What is wired to an input's terminal, and what has to be fitted there.
import type { Terminal } from '../../../../core/point';
import type { Instance } from '../../model/instance';
import { OPEN_CIRCUIT } from '../../sim/unit';
import { CONVERSIONS } from './conversions';
import { ANALOG, inputRows as R, NORMALLY_CLOSED, NORMALLY_OPEN, PULSE_COUNT, QUAD, TRIPLE, USER_ADJUST } from './rows';
import { ONE_VOLT } from './sensor';
import { describeSignal, needsDivider, signalIn, transmitterOf, type Signal } from './transmitter';

const WIRING: Readonly<Record<number, Pick<Terminal, 'sensor' | 'resistor'>>> = {
  [NORMALLY_OPEN]: { sensor: 'Contact, normally open', resistor: '1.82 kΩ pull-up' },
  [NORMALLY_CLOSED]: { sensor: 'Contact, normally closed', resistor: '1.82 kΩ pull-up' },
  [PULSE_COUNT]: { sensor: 'Pulse contact, up to 10 Hz', resistor: '1.82 kΩ pull-up' },
  [TRIPLE]: { sensor: 'Three switches, through 4.02, 2.00 and 1.00 kΩ', resistor: '511 Ω pull-up, 1 %' },
  [QUAD]: { sensor: 'Four switches, through 8.25, 4.02, 2.00 and 1.00 kΩ', resistor: '511 Ω pull-up, 0.1 %' },
  [USER_ADJUST]: { sensor: 'Potentiometer, 10 to 30 kΩ', resistor: '10 kΩ pull-up' },
};

/** "Required Pull-up Resistors" */
export function wiringOf(instance: Instance): Pick<Terminal, 'sensor' | 'resistor'> {
  if (instance.get(R.type) !== ANALOG) return WIRING[instance.get(R.type)] ?? {};
  const { thermistor } = CONVERSIONS[instance.get(R.conversion)] ?? {};
  if (thermistor)
    return {
      sensor: `Type II thermistor, ${thermistor.kilohms} kΩ`,
      resistor: `${thermistor.pullUp.replace('k', ' kΩ')} pull-up`,
    };
  const transmitter = transmitterOf(instance);
  const sensor = transmitter ? describeSignal(asWired(transmitter)) : '0-5 V';
  return { sensor, resistor: `No pull-up${fittingFor(sensor)}` };
}

/** A range that starts near 1 V is 4 to 20 mA. Counts that were worked out by hand may be a few off. */
function asWired(signal: Signal): Signal {
  const hasLiveZero = Math.abs(signal.rawMin - ONE_VOLT) <= 5;
  return hasLiveZero && !signal.label ? { rawMin: ONE_VOLT, rawMax: OPEN_CIRCUIT } : signal;
}

function fittingFor(signal: string): string {
  if (needsDivider(signal)) return '; a 2:1 divider';
  const { from, to, current } = signalIn(signal) ?? {};
  return current ? `; 249 Ω to common for ${from}-${to} mA` : '';
}

export function hasPullUp(instance: Instance): boolean {
  return !wiringOf(instance).resistor?.startsWith('No');
}

export function inputTerminal(instance: Instance): Terminal {
  const type = instance.get(R.type);
  return {
    direction: 'input',
    signal: [NORMALLY_OPEN, NORMALLY_CLOSED, PULSE_COUNT].includes(type) ? 'digital' : 'analog',
    used: instance.enabled && type !== 0,
    reading: instance.addressOf(R.value),
    ...wiringOf(instance),
    offset: instance.applies(R.offset) ? instance.addressOf(R.offset) : undefined,
  };
}
