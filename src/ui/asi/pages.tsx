import { Clock, Cpu, KeyRound, MemoryStick, Network, Workflow, type LucideIcon } from 'lucide-react';
import { lazy, type ComponentType } from 'react';
import type { Place } from '../../core/point';
import type { AsiController } from '../../devices/asi/controller';
import { unnamedCodes } from '../../devices/asi/select-codes';
import { programOf } from '../../devices/asi/settings';
import { NetworkView } from './network/NetworkView';
import type { ControllerProps, ObjectView } from './object-view';
import { ClockView, RawView } from './stand-in-views';
import { AllocationView } from './system/AllocationView';
import { SelectCodes } from './system/SelectCodes';
import { SystemView } from './system/SystemView';

/** A page about the whole controller. It wins over an object's summary at the same place. */
interface ControllerPage {
  place: Place;
  label: string;
  icon: LucideIcon;
  View: ComponentType<ControllerProps>;
  applies?(controller: AsiController): boolean;
}

/** The page of an object that has one instance. */
function single(code: 'SYS' | 'CLK', Own: ObjectView['View']): ComponentType<ControllerProps> {
  return function SingleView({ controller }) {
    const instance = programOf(controller).instance(code, 0);
    const View = instance?.object.fidelity === 'raw' ? RawView : Own;
    return instance && <View instance={instance} />;
  };
}

/** In the tree's order. */
const PAGES: readonly ControllerPage[] = [
  {
    place: 'sheet',
    label: 'Wire sheet',
    icon: Workflow,
    View: lazy(() => import('./sheet/WireSheet')),
    applies: ({ model }) => model !== 'SINC/2-2000',
  },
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

export function pagesOf(controller: AsiController): ControllerPage[] {
  return PAGES.filter(({ applies }) => applies?.(controller) ?? true);
}
