import type { Chance } from '../../../sim/testing/chance';
import { LOGIC_TYPES } from '../objects/logic/types';

export const INPUTS = ['IN-01', 'IN-02', 'IN-03'];
export const OUTPUTS = ['BO-01', 'BO-02'];

const labels = (wanted) =>
  Object.values(LOGIC_TYPES)
    .filter(wanted)
    .map(({ label }) => label);
const GATES = labels(({ kind }) => kind === 'gate');
const NOT_GATES = labels(({ kind }) => kind !== 'gate');
const numbered = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, index) => [index, make(index)]));

/** Three contacts, five gates, two timers and two outputs. `anything` adds numbers and all the other objects. */
export function randomObjects({ pick, maybe, whole }: Chance, anything = false) {
  const flags = [
    ...[0, 1, 2, 0, 1, 2].map((index) => `INP-0${index}-00-WD_VAL`),
    ...[0, 1, 2, 3, 4].map((index) => `LOG-0${index}-00-${pick(['IFLoB0S', 'LB_ONLY'])}`),
    ...['TIM-00-00-LB_ONLY', 'TIM-01-00-IFLoB3S', 'TIM-00-01-IFLoB1S'],
  ];
  const others = [
    'SYS-00-00-IFHiB4S',
    'SCH-00-00-WD_VAL',
    'SCH-00-00-IFLoB2S',
    'PID-00-00-WD_VAL',
    'INP-03-02-IFHiB1S',
    'INP-04-00-IFLoB1S',
  ];
  const flag = () => pick(anything && maybe(0.2) ? others : flags);
  const orOutput = () => (maybe(0.1) ? pick(['OUT-00-00-WD_VAL', 'OUT-01-02-IFLoB4S']) : flag());
  const words = [
    'INP-03-00-WD_VAL',
    'INP-04-00-WD_VAL',
    'CAL-00-00-WD_VAL',
    'CAL-00-03-WD_VAL',
    'CAL-00-01-HB_ONLY',
    'LOG-03-00-2_BYTE',
    'STA-00-00-WD_VAL',
    'DEM-00-00-WD_VAL',
    'PID-00-09-WD_VAL',
    'PID-00-22-WD_VAL',
  ];
  const word = () => (maybe(0.25) ? `#${pick([0, 2, 255, 500, -3])}` : maybe(0.15) ? flag() : pick(words));
  const enabled = () => !anything || maybe(0.95);
  const types = [
    'Standard',
    'Standard',
    'Verify',
    'Interlock',
    'Duty cycle',
    ...(anything ? ['Standard, pulse on', 'Verify, pulse on'] : []),
  ];

  function output() {
    const type = pick(types);
    const common = { enabled: enabled(), type, input: flag() };
    const times = {
      Standard: { minimumTimesEnable: maybe(), minimumOnTime: whole(0, 4), minimumOffTime: whole(0, 4) },
      Verify: {
        auxiliaryEnable: maybe(0.9),
        auxiliary: flag(),
        compareSense: maybe(),
        verifyDelay: whole(0, 3),
        verifyMaxTries: whole(0, 3),
      },
      Interlock: { auxiliaryEnable: maybe(0.9), auxiliary: flag() },
      'Duty cycle': { minimumTimesEnable: maybe(), cycleOnTime: whole(0, 3), cycleOffTime: whole(0, 3) },
    }[type.split(',')[0]];
    const shed = {
      demandLimitEnable: maybe(0.4),
      demandLimit: word(),
      shedLevel: whole(0, 3),
      rotateLevel: 1,
      rotateGroup: 1,
    };
    return {
      ...common,
      ...times,
      ...(anything && { ...shed, defaultEnable: maybe(), defaultValue: maybe(), reversed: maybe(0.2) }),
    };
  }

  const objects = {
    INP: numbered(3, () => ({
      enabled: true,
      type: pick(['Normally open', 'Normally closed']),
      scanInterval: anything ? whole(0, 3) : 1,
    })),
    LOG: numbered(5, () => {
      const common = { enabled: enabled(), outputInverted: maybe(0.2) };
      return anything && maybe(0.4)
        ? {
            ...common,
            type: pick(NOT_GATES),
            inputA: word(),
            inputB: word(),
            inputC: flag(),
            hysteresis: pick([0, 1, 200]),
          }
        : { ...common, type: pick(GATES), inputA: orOutput(), inputB: orOutput(), inputC: flag() };
    }),
    TIM: numbered(2, () => ({
      enabled: enabled(),
      trigger: orOutput(),
      timingDuration: whole(0, 4),
      ...pick([
        { delayedStart: true },
        { delayedStop: true },
        { integrate: maybe(), triggerOnAny: maybe(0.3), triggerNegative: maybe(0.3) },
      ]),
    })),
    OUT: numbered(2, output),
  };
  if (!anything) return objects;

  const register = () => pick(['Result', 'Result low', 'Result high', 'Intermediate', 'Intermediate low']);
  const parameter = () => (maybe(0.6) ? pick(['X', 'A', 'B']) : register());
  const functions = [
    'Add',
    'Subtract',
    'Negate',
    'NOT',
    'Multiply',
    'Divide',
    'Multiply unsigned',
    'Divide unsigned',
    'Swap',
    'Put',
    'High limit',
    'Low limit',
    'Min, max, average',
  ];
  const steps = [1, 2, 3].flatMap((step) =>
    Object.entries({
      Function: pick(functions),
      Parameter1: parameter(),
      Parameter2: parameter(),
      Destination: register(),
    }).map(([key, value]) => [`step${step}${key}`, value]),
  );
  const either = (...keys) => Object.fromEntries(keys.map((key) => [key, maybe()]));
  objects.INP[3] = {
    ...{
      enabled: true,
      type: 'Analog',
      conversion: pick([0, 17, 50]),
      offset: whole(-5, 5),
      scanInterval: whole(1, 3),
    },
    ...{ lowLimit: 100, highLimit: 800, lowAlarmSetpoint: 200, highAlarmSetpoint: 600, defaultValue: 900 },
    ...either('lowLimitEnable', 'highLimitEnable', 'lowAlarmEnable', 'highAlarmEnable', 'failToDefault'),
  };
  objects.INP[4] = {
    enabled: true,
    type: 'Triple binary',
    scanInterval: whole(1, 2),
    overrideToDefault: maybe(0.1),
    defaultValue: 3,
  };
  return {
    ...objects,
    SCH: {
      0: {
        mondayOn: '23:00',
        mondayOff: pick(['24:00', '01:00']),
        tuesdayOn: pick(['00:00', '07:00']),
        tuesdayOff: '08:00',
        holidayOff: '02:00',
      },
    },
    CLK: { 0: { holiday1Month: 1, holiday1Day: whole(4, 8), holiday1Days: 2 } },
    STA: {
      0: {
        enabled: true,
        override: maybe() ? word() : 'UTL-00-00-WD_VAL',
        occupied: flag(),
        morningReady: flag(),
        nightSetback: flag(),
      },
    },
    DEM: { 0: { enabled: true, input: word(), level1: 1, level2: 300, level4: 700, groups: whole(0, 1) } },
    ANO: { 0: { enabled: true, input: word(), inputLow: 100, inputHigh: 700, outputLow: 51, outputHigh: 255 } },
    CAL: {
      0: {
        enabled: enabled(),
        calculationTime: whole(0, 3),
        variableX: word(),
        variableA: word(),
        variableB: word(),
        ...Object.fromEntries(steps),
      },
    },
    PID: {
      0: {
        ...{
          enabled: enabled(),
          controlInputHandle: word(),
          throttlingRange: 100,
          maximumRange: 255,
          maximumOutputLimit: 255,
          offOutputValue: 7,
        },
        ...{ stateHandle: word(), occupiedSetpoint: 400, unoccupiedSetpoint: 100, morningReadySetpoint: 700 },
        ...{ resetHandle: word(), maximumResetInput: 600, minimumResetValue: -50, maximumResetValue: 90 },
        ...{ demandLimitHandle: word(), demandReset1: 5, demandReset2: -9, demandReset6: 30 },
        ...{
          interlock1Handle: flag(),
          interlock2Handle: flag(),
          verifyHandle: flag(),
          clearVerifyHandle: flag(),
          driveOkHandle: flag(),
        },
        ...{ verifyDelay: whole(0, 3), maximumStarts: whole(0, 3), occupiedEnable: true },
        ...either(
          'enableByState',
          'unoccupiedEnable',
          'resetEnable',
          'demandLimitEnable',
          'interlock1Enable',
          'interlock2Enable',
        ),
        ...either('pauseEnable', 'verifyEnable', 'clearVerifyEnable', 'driveAlarmEnable'),
      },
    },
  };
}
