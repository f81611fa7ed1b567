import { Activity, CalendarDays, ChartLine, Gauge, LogIn, Merge, Sigma, Timer, ToggleRight } from 'lucide-react';
import { CODES, hasObject, type Code } from '../../devices/asi/model/catalog';
import { SINGLE_OBJECTS } from '../../devices/asi/editing/clip';
import { STARTERS } from '../../devices/asi/editing/starters';
import type { Memory } from '../../devices/asi/sim/memory';
import { FULL_SCALE } from '../../devices/asi/objects/analog-output';
import { CalculationView } from './calculation/CalculationView';
import { FORMULA_COLUMN } from './calculation/FormulaField';
import { TRANSMITTER_COLUMN } from './input/TransmitterField';
import { DefinedView } from './definitions/DefinedView';
import { InputView } from './input/InputView';
import { LogicView } from './logic/LogicView';
import { BroadcastView } from './network/BroadcastView';
import { RemotePointView } from './network/RemotePointView';
import type { ObjectView } from './object-view';
import { OutputView } from './output/OutputView';
import { PidView } from './pid/PidView';
import { ScheduleView, WEEK_COLUMN } from './schedule/ScheduleView';
import {
  AnalogOutputView,
  CalendarView,
  ClockView,
  DemandView,
  RawView,
  StateView,
  UtilityView,
} from './stand-in-views';
import { SystemView } from './system/SystemView';
import { TIMER_TYPE_COLUMN, TimerView } from './timer/TimerView';
import { TrendView } from './trend/TrendView';

const OBJECT_VIEWS: readonly ObjectView[] = [
  {
    code: 'INP',
    icon: LogIn,
    singular: 'Input',
    plural: 'Inputs',
    about: 'Reads a terminal: a sensor, a contact or a meter.',
    View: InputView,
    columns: ['type', 'offset', 'conversion', TRANSMITTER_COLUMN],
    starter: { type: 'Normally open', scanInterval: 1 },
  },
  {
    code: 'OUT',
    icon: ToggleRight,
    singular: 'Output',
    plural: 'Outputs',
    about: 'Works a relay.',
    View: OutputView,
    columns: ['type', 'input', 'auxiliary'],
    starter: { type: 'Standard' },
  },
  {
    code: 'ANO',
    icon: Gauge,
    singular: 'Analog output',
    plural: 'Analog outputs',
    about: 'Puts 0 to 10 V on a terminal.',
    View: AnalogOutputView,
    columns: ['input', 'outputLow', 'outputHigh'],
    starter: { inputHigh: FULL_SCALE, outputHigh: FULL_SCALE },
  },
  {
    code: 'SCH',
    icon: CalendarDays,
    singular: 'Schedule',
    plural: 'Schedules',
    about: 'On and off times for each day.',
    View: ScheduleView,
    columns: [WEEK_COLUMN],
  },
  {
    code: 'PID',
    icon: Activity,
    singular: 'PID loop',
    plural: 'PID loops',
    about: 'Moves an output to hold a reading at its setpoint.',
    View: PidView,
    columns: [
      'controlInputHandle',
      'occupiedSetpoint',
      'throttlingRange',
      'integralTime',
      'directActing',
      'interlock1Handle',
    ],
    starter: STARTERS.PID,
  },
  {
    code: 'LOG',
    icon: Merge,
    singular: 'Logic block',
    plural: 'Logic',
    about: 'A gate, a comparison or a selector.',
    View: LogicView,
    columns: ['type', 'inputA', 'inputB', 'inputC', 'hysteresis'],
  },
  {
    code: 'TIM',
    icon: Timer,
    singular: 'Timer',
    plural: 'Timers',
    about: 'Delays a start or a stop, or gives a pulse.',
    View: TimerView,
    columns: [TIMER_TYPE_COLUMN, 'timingDuration', 'trigger', 'timerUnits'],
    starter: { delayedStart: true, timingDuration: 60 },
  },
  {
    code: 'CAL',
    icon: Sigma,
    singular: 'Calculated point',
    plural: 'Calculated points',
    about: 'Up to eight steps of whole-number arithmetic.',
    View: CalculationView,
    columns: [FORMULA_COLUMN, 'calculationTime'],
    starter: { calculationTime: 1 },
  },
  {
    code: 'TRD',
    icon: ChartLine,
    singular: 'Trend buffer',
    plural: 'Trend buffers',
    about: "Records a point in the controller's own memory.",
    View: TrendView,
    columns: ['source', 'interval', 'intervalUnits', 'continuous'],
    starter: { dataSize: true, continuous: true, interval: 1, intervalUnits: 'Minutes' },
  },
  {
    code: 'REM',
    singular: 'Remote point',
    plural: 'Remote points',
    about: 'Sends a value to other controllers, or listens for one.',
    View: RemotePointView,
    columns: ['type', 'number', 'source', 'destination', 'updateInterval'],
    starter: { type: 'Listen', updateInterval: 180 },
  },
  {
    code: 'BRD',
    singular: 'Broadcast',
    plural: 'Broadcasts',
    about: 'Sends a message on the local bus.',
    View: BroadcastView,
    columns: ['type', 'messageType', 'destination', 'trigger'],
    starter: { interval: 15, noGate: true },
  },
  {
    code: 'STA',
    singular: 'State',
    plural: 'States',
    about: 'Occupied, unoccupied, night setback or morning ready.',
    View: StateView,
    columns: ['occupied', 'override'],
  },
  {
    code: 'DEM',
    singular: 'Demand limit',
    plural: 'Demand',
    about: 'The level at which loads are shed.',
    View: DemandView,
    columns: ['input', 'groups'],
  },
  {
    code: 'CDR',
    singular: 'Calendar entry',
    plural: 'Calendar',
    about: "Makes dates one of a schedule's special days.",
    View: CalendarView,
    columns: ['specialDay', 'month', 'day', 'days'],
    starter: { specialDay: 1 },
  },
  {
    code: 'UTL',
    singular: 'Utility table',
    plural: 'Utility',
    about: 'Holds constants and tables.',
    View: UtilityView,
  },
  { code: 'SYS', singular: 'System', plural: 'System', about: 'Addresses, buses and health.', View: SystemView },
  { code: 'CLK', singular: 'Clock', plural: 'Clock', about: 'The time, and the holidays.', View: ClockView },
];

/** What most programs are made of, from the terminals inward. */
export const MAIN_OBJECTS: readonly Code[] = ['INP', 'OUT', 'ANO', 'SCH', 'PID', 'LOG', 'TIM', 'CAL', 'TRD'];

const DEFINED_COLUMNS = 5;

export function viewOf(memory: Memory, code: Code): ObjectView {
  const { title, fidelity, properties } = memory.object(code);
  const names = { code, singular: title, plural: title };
  if (fidelity === 'raw')
    return { ...names, about: 'It has no definition, so it is kept as raw attributes.', View: RawView };
  if (fidelity !== 'defined')
    return OBJECT_VIEWS.find((view) => view.code === code) ?? { ...names, about: '', View: RawView };
  const settings = properties.filter(
    ({ role, key, kind }) => role === 'setting' && key !== 'enabled' && kind !== 'text',
  );
  const handlesFirst = settings.toSorted((a, b) => Number(b.kind === 'handle') - Number(a.kind === 'handle'));
  const columns = handlesFirst.slice(0, DEFINED_COLUMNS).map(({ key }) => key);
  return { ...names, about: 'By your definition. It is not simulated.', View: DefinedView, columns };
}

/** The objects of which this controller can have instances added, the main ones first. */
export function addableViews(memory: Memory): ObjectView[] {
  return [...new Set([...MAIN_OBJECTS, ...CODES])]
    .filter((code) => hasObject(memory.platform, code) && !SINGLE_OBJECTS.includes(code))
    .map((code) => viewOf(memory, code));
}
