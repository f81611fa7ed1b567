import {
  BookOpen,
  Clock,
  Cpu,
  KeyRound,
  ListChecks,
  MemoryStick,
  Network,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { lazy, type ComponentType } from 'react';
import type { Place } from '../../core/point';
import type { AsiController } from '../../devices/asi/model/controller';
import { programOf } from '../../devices/asi/model/settings';
import { NetworkView } from './network/NetworkView';
import type { ControllerProps } from './object-view';
import { AllocationView } from './system/AllocationView';
import { SelectCodes } from './system/SelectCodes';

/** A page about the whole controller. It wins over an object's summary at the same place. */
interface ControllerPage {
  place: Place;
  label: string;
  icon: LucideIcon;
  /** Left out for an object that has one instance, whose view it is. */
  View?: ComponentType<ControllerProps>;
  /** It is listed after the objects. */
  last?: boolean;
  applies?(controller: AsiController): boolean;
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
  { place: 'SYS', label: 'System', icon: Cpu },
  {
    place: 'CLK',
    label: 'Clock',
    icon: Clock,
    applies: (controller) => programOf(controller).count('CLK') > 0,
  },
  { place: 'ALO', label: 'Allocation', icon: MemoryStick, View: AllocationView },
  { place: 'network', label: 'Network', icon: Network, View: NetworkView },
  {
    place: 'definitions',
    label: 'Object definitions',
    icon: BookOpen,
    last: true,
    View: lazy(() => import('./definitions/DefinitionsPage')),
  },
  {
    place: 'selects',
    label: 'Select codes',
    icon: KeyRound,
    last: true,
    View: SelectCodes,
  },
  { place: 'ready', label: 'Ready to download?', icon: ListChecks, View: lazy(() => import('./ready/ReadyPage')) },
];

export function pagesOf(controller: AsiController): ControllerPage[] {
  return PAGES.filter(({ applies }) => applies?.(controller) ?? true);
}
