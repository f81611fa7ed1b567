import {
  Archive,
  Bell,
  Boxes,
  History,
  Keyboard,
  RadioTower,
  Sigma,
  SquareTerminal,
  Table,
  type LucideIcon,
} from 'lucide-react';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { LINES } from '../../devices/sm805/model/codes';
import type { Sm805 } from '../../devices/sm805/model/controller';
import { isActive, tableOf } from '../../devices/sm805/model/line';
import { TABLE_PLACE } from '../../devices/sm805/model/points';
import type { FamilyViews } from '../families';
import { AlarmsPage } from './AlarmsPage';
import { BackupsPage } from './BackupsPage';
import { CardField } from './CardField';
import { HistoryPage } from './HistoryPage';
import { KeyInPage } from './KeyInPage';
import { ModulesPage } from './ModulesPage';
import { Overview } from './Overview';
import { TablePage } from './sheet/TablePage';
import { StationPage } from './StationPage';
import { SummaryPage } from './SummaryPage';
import { TERMINAL_PLACE } from './terminal/sessions';
import './pages.css';

interface PageEntry {
  place: string;
  label: string;
  icon: LucideIcon;
  View: ComponentType<{ controller: Sm805 }>;
  detail?(controller: Sm805): string | undefined;
}

const linesInUse = (controller: Sm805): string => `${tableOf(controller).filter(isActive).length} of ${LINES}`;

const PAGES: PageEntry[] = [
  { place: TABLE_PLACE, label: 'Table 1', icon: Table, View: TablePage, detail: linesInUse },
  { place: 'alarms', label: 'Alarms', icon: Bell, View: AlarmsPage },
  { place: 'summary', label: 'Summary', icon: Sigma, View: SummaryPage },
  { place: 'history', label: 'History', icon: History, View: HistoryPage },
  { place: 'modules', label: 'Modules and Table 2', icon: Boxes, View: ModulesPage },
  { place: 'station', label: 'Station', icon: RadioTower, View: StationPage },
  {
    place: TERMINAL_PLACE,
    label: 'Terminal',
    icon: SquareTerminal,
    View: lazy(() => import('./terminal/TerminalPage')),
  },
  { place: 'key-in', label: 'Key-in sheet', icon: Keyboard, View: KeyInPage },
  {
    place: 'backups',
    label: 'Program files',
    icon: Archive,
    View: BackupsPage,
    detail: ({ backups }) => backups?.length.toString(),
  },
];

function View({ controller, place }: { controller: Sm805; place: string }): ReactNode {
  const Page = PAGES.find((page) => page.place === place)?.View ?? Overview;
  return (
    <Suspense>
      <Page controller={controller} />
    </Suspense>
  );
}

const views: FamilyViews<Sm805> = {
  tree: (controller) =>
    PAGES.map(({ place, label, icon, detail }) => ({ place, label, icon, detail: detail?.(controller) })),
  View,
  status: (controller) => `${linesInUse(controller)} lines`,
  Properties: CardField,
};

export default views;
