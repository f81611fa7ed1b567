import { Clock, CopyCheck, Cpu, KeyRound, MemoryStick, Network } from 'lucide-react';
import type { ComponentType } from 'react';
import type { AsiController } from '../../devices/asi/controller';
import { totalUsage } from '../../devices/asi/objects/allocation';
import { FULL_SCALE } from '../../devices/asi/objects/analog-output';
import { unnamedCodes } from '../../devices/asi/select-codes';
import { programOf } from '../../devices/asi/settings';
import { showDialog } from '../controls/Dialog';
import type { FamilyViews } from '../families';
import { getProject } from '../state/project';
import { InputView } from './input/InputView';
import { BroadcastView } from './network/BroadcastView';
import { NetworkView } from './network/NetworkView';
import { RemotePointView } from './network/RemotePointView';
import { asiControllers } from './network/stations';
import type { ControllerProps, ControllerView, ObjectView } from './object-view';
import { OutputView } from './output/OutputView';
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
import { AllocationView, formatBytes } from './system/AllocationView';
import { ApplyTo } from './system/ApplyTo';
import { ControllerProperties } from './system/ControllerProperties';
import { SelectCodes } from './system/SelectCodes';
import { SystemView } from './system/SystemView';

export { Overview } from './overview/Overview';
export { RawView };

/** The page of an object that has one instance. */
function single(code: 'SYS' | 'CLK', Own: ObjectView['View']): ComponentType<ControllerProps> {
  return function SingleView({ controller }) {
    const instance = programOf(controller).instance(code, 0);
    const View = instance?.object.fidelity === 'raw' ? RawView : Own;
    return instance && <View instance={instance} />;
  };
}

/** In the tree's order. */
export const DEVICE_PAGES: readonly ControllerView[] = [
  { place: 'SYS', label: 'System', icon: Cpu, View: single('SYS', SystemView) },
  {
    place: 'CLK',
    label: 'Clock',
    icon: Clock,
    View: single('CLK', ClockView),
    applies: (controller) => programOf(controller).count('CLK') > 0,
  },
  { place: 'ALO', label: 'Allocation', icon: MemoryStick, View: AllocationView },
  { place: 'network', label: 'Network', icon: Network, View: NetworkView },
  {
    place: 'selects',
    label: 'Select codes',
    icon: KeyRound,
    View: SelectCodes,
    applies: (controller) => !!controller.selectCodes || unnamedCodes(controller).length > 0,
  },
];

export const DEVICE_OBJECTS: readonly ObjectView[] = [
  {
    code: 'INP',
    singular: 'Input',
    plural: 'Inputs',
    about: 'Reads a terminal: a sensor, a contact or a meter.',
    View: InputView,
    columns: ['type', 'conversion', 'offset'],
    starter: { type: 'Normally open', scanInterval: 1 },
  },
  {
    code: 'OUT',
    singular: 'Output',
    plural: 'Outputs',
    about: 'Works a relay.',
    View: OutputView,
    columns: ['type', 'input', 'auxiliary'],
    starter: { type: 'Standard' },
  },
  {
    code: 'ANO',
    singular: 'Analog output',
    plural: 'Analog outputs',
    about: 'Puts 0 to 10 V on a terminal.',
    View: AnalogOutputView,
    columns: ['input', 'outputLow', 'outputHigh'],
    starter: { inputHigh: FULL_SCALE, outputHigh: FULL_SCALE },
  },
  {
    code: 'SCH',
    singular: 'Schedule',
    plural: 'Schedules',
    about: 'On and off times for each day.',
    View: ScheduleView,
    columns: [WEEK_COLUMN],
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
];

export const DEVICE_EXTRAS: Partial<FamilyViews<AsiController>> = {
  Properties: ControllerProperties,
  status(controller) {
    const memory = programOf(controller);
    return `Memory ${formatBytes(totalUsage(memory).staticBytes)} of ${formatBytes(memory.platform.model.staticBytes)} bytes`;
  },
  actions(source) {
    const others = asiControllers(getProject()).filter(({ id }) => id !== source.id);
    const run = (): Promise<void> => showDialog((close) => <ApplyTo {...{ source, others, close }} />);
    return [{ label: 'Apply to…', icon: CopyCheck, enabled: others.length > 0, run }];
  },
};
