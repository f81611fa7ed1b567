import { CalculationView } from './calculation/CalculationView';
import { LogicView } from './logic/LogicView';
import type { ObjectView } from './object-view';
import { PidView } from './pid/PidView';
import { TIMER_TYPE_COLUMN, TimerView } from './timer/TimerView';
import { TrendView } from './trend/TrendView';

export const PROGRAM_VIEWS: readonly ObjectView[] = [
  {
    code: 'PID',
    singular: 'PID loop',
    plural: 'PID loops',
    about: 'Moves an output to hold a reading at its setpoint.',
    View: PidView,
    columns: ['controlInputHandle', 'occupiedSetpoint', 'directActing', 'throttlingRange', 'integralTime'],
    // The manual's cooling example, with the wide throttling range that it advises starting from.
    starter: {
      directActing: true,
      absolute: true,
      throttlingRange: 1500,
      integralTime: 90,
      integralUnit: 10,
      derivativeUnit: 10,
      calculationTime: 10,
      maximumRange: 255,
      maximumOutputLimit: 255,
      accelerationTime: 60,
      decelerationTime: 60,
    },
  },
  {
    code: 'LOG',
    singular: 'Logic block',
    plural: 'Logic',
    about: 'A gate, a comparison or a selector.',
    View: LogicView,
    columns: ['type', 'inputA', 'inputB', 'inputC'],
  },
  {
    code: 'TIM',
    singular: 'Timer',
    plural: 'Timers',
    about: 'Delays a start or a stop, or gives a pulse.',
    View: TimerView,
    columns: [TIMER_TYPE_COLUMN, 'timingDuration', 'trigger'],
    starter: { delayedStart: true, timingDuration: 60 },
  },
  {
    code: 'CAL',
    singular: 'Calculated point',
    plural: 'Calculated points',
    about: 'Up to eight steps of whole-number arithmetic.',
    View: CalculationView,
    columns: ['calculationTime', 'variableX', 'variableA', 'variableB'],
    starter: { calculationTime: 1 },
  },
  {
    code: 'TRD',
    singular: 'Trend',
    plural: 'Trends',
    about: "Records a point in the controller's own memory.",
    View: TrendView,
    columns: ['source', 'interval', 'intervalUnits', 'continuous'],
    starter: { dataSize: true, continuous: true, interval: 1, intervalUnits: 'Minutes' },
  },
];
