import type { Instance } from '../../model/instance';
import type { Source } from '../../sim/scan';
import { outputRows as R, pairLeader, typeOf, type Mode } from './rows';
import { wiringOf } from './relay';
import { systemOf } from '../system/system';

/** A Binary Output instance, compiled. */
export interface OutputBlock {
  base: number;
  /** The relay's wiring, then a byte and a word for the mode's own use. */
  scratch: number;
  system: number;
  /** Where the output before it starts. */
  leader: number;
  wiring: number;
  mode: Mode | undefined;
  enabled: boolean;
  input: Source;
  auxiliaryEnabled: boolean;
  auxiliary: Source;
  senseHigh: boolean;
  miscellaneous: boolean;
  minimumTimes: boolean;
  onTime: number;
  offTime: number;
  verifyDelay: number;
  verifyMaxTries: number;
  defaultEnabled: boolean;
  defaultValue: boolean;
  demandEnabled: boolean;
  demand: Source;
  shedLevel: number;
  rotateLevel: number;
  rotateGroup: number;
  shedValue: boolean;
  setpoint: number;
  hysteresis: number;
  baseTime: number;
  fullScale: number;
}

export function compileOutput(instance: Instance): OutputBlock {
  const leader = pairLeader(instance);
  const mode = leader ? undefined : typeOf(instance).mode;
  const timeBase = mode === 'timeBase';
  return {
    base: instance.base,
    scratch: instance.scratch,
    system: systemOf(instance.memory).base,
    leader: leader?.base ?? 0,
    wiring: wiringOf(instance),
    mode,
    enabled: instance.enabled,
    input: instance.source(R.input),
    auxiliaryEnabled: instance.is(R.auxiliaryEnable),
    auxiliary: instance.source(R.auxiliary),
    senseHigh: instance.is(R.compareSense),
    miscellaneous: instance.is(R.miscellaneousEnable),
    minimumTimes: instance.is(R.minimumTimesEnable),
    onTime: instance.get(R.minimumOnTime),
    offTime: instance.get(R.minimumOffTime),
    verifyDelay: instance.get(R.verifyDelay),
    verifyMaxTries: instance.get(R.verifyMaxTries),
    defaultEnabled: instance.is(R.defaultEnable),
    defaultValue: instance.is(R.defaultValue),
    demandEnabled: instance.is(R.demandLimitEnable),
    demand: instance.source(R.demandLimit),
    shedLevel: instance.get(R.shedLevel),
    rotateLevel: instance.get(R.rotateLevel),
    rotateGroup: instance.get(R.rotateGroup),
    shedValue: instance.platform.reaches('740C 1.0') && instance.is(R.defaultValue),
    setpoint: instance.get(R.feedbackSetpoint),
    hysteresis: instance.get(R.feedbackHysteresis),
    baseTime: instance.get(timeBase ? R.triStateBaseTime : R.pulseWidthBaseTime),
    fullScale: instance.get(timeBase ? R.triStateMaximum : R.maximumValue) || 255,
  };
}
