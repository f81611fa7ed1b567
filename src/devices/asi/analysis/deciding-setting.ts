// The one setting that says most about what a block does, in a few words.
import { formatWithUnits } from '../../../core/format';
import { shortFormula } from '../editing/formula/formula';
import { voltsOf } from '../exchange/output-row';
import type { Instance } from '../model/instance';
import { typeOf } from '../objects/binary-output/rows';
import { constantText } from '../objects/constants';
import { CONVERSIONS } from '../objects/input/conversions';
import { describeRange, transmitterOf } from '../objects/input/transmitter';
import { logicType } from '../objects/logic/rows';
import { describeWeek } from '../objects/schedule-text';

/** Empty for a block that is all wiring, as a gate is. */
export function decidingSetting(instance: Instance): string {
  if (instance.object.fidelity === 'raw' || instance.object.fidelity === 'defined') return '';
  const shown = (key: string): string => short(formatWithUnits(instance.get(key), instance.format(instance.row(key))));
  switch (instance.object.code) {
    case 'PID':
      return `Setpoint ${shown('occupiedSetpoint')}`;
    case 'TIM':
      return shown('timingDuration');
    case 'SCH':
      return describeWeek(instance).replaceAll(' to ', '–');
    case 'CAL':
      return shortFormula(instance);
    case 'LOG':
      return ofLogic(instance);
    case 'INP':
      return ofInput(instance);
    case 'OUT':
      return ofOutput(instance, shown);
    case 'ANO':
      return voltsOf(instance)?.join('-').concat(' V') ?? '';
    case 'TRD':
      return instance.applies(instance.row('interval'))
        ? `Every ${instance.get('interval') || 1} ${instance.label('intervalUnits').toLowerCase()}`
        : 'Each day';
    default:
      return '';
  }
}

/** 55.00 °F is 55 °F. */
function short(text: string): string {
  return text.replace(/(\.\d*?)0+(?!\d)/, '$1').replace(/\.(?!\d)/, '');
}

function ofLogic(logic: Instance): string {
  const type = logicType(logic);
  if (type?.kind !== 'comparison') return '';
  const [a, b] = ['inputA', 'inputB'].map((key) => constantText(logic, logic.row(key)));
  return (a ?? b) ? `${a ? short(a) : 'A'} ${type.symbol} ${b ? short(b) : 'B'}` : '';
}

function ofInput(input: Instance): string {
  const transmitter = transmitterOf(input);
  if (transmitter) return describeRange(transmitter);
  const thermistor = input.applies(input.row('conversion')) && CONVERSIONS[input.get('conversion')]?.thermistor;
  return thermistor ? `${thermistor.kilohms}k thermistor` : '';
}

function ofOutput(output: Instance, shown: (key: string) => string): string {
  switch (typeOf(output).mode) {
    case 'verify':
      return output.is('auxiliaryEnable') ? `Proof in ${shown('verifyDelay')}` : '';
    case 'standard':
      return output.is('minimumTimesEnable') ? `On ${shown('minimumOnTime')}, off ${shown('minimumOffTime')}` : '';
    case 'dutyCycle':
      return `On ${shown('cycleOnTime')}, off ${shown('cycleOffTime')}`;
    case 'timeBase':
      return `Stroke ${shown('triStateBaseTime')}`;
    default:
      return '';
  }
}
