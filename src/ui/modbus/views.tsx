import { Ear, Radar, Telescope } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Place } from '../../core/point';
import type { ModbusController } from '../../devices/modbus/model/controller';
import { counted } from '../controls/counted';
import type { FamilyViews } from '../families';
import { navigate } from '../state/route';
import { ExplorePage } from './explore/ExplorePage';
import { ScanPage } from './explore/ScanPage';
import { LiveTrial } from './LiveTrial';
import { EXPLORE, SCAN, WATCH } from './places';
import { editPoint } from './points/PointDialog';
import { PointTable } from './points/PointTable';
import { Properties } from './Properties';
import { WatchPage } from './watch/WatchPage';

const TOOLS = [
  { place: EXPLORE, label: 'Explore registers', icon: Telescope, View: ExplorePage },
  { place: SCAN, label: 'Scan addresses', icon: Radar, View: ScanPage },
  { place: WATCH, label: 'Watch the bus', icon: Ear, View: WatchPage },
];

function View({ controller, place }: { controller: ModbusController; place: Place }): ReactNode {
  const Shown = TOOLS.find((tool) => tool.place === place)?.View ?? PointTable;
  return <Shown controller={controller} />;
}

const views: FamilyViews<ModbusController> = {
  tree: () => TOOLS.map(({ place, label, icon }) => ({ place, label, icon })),
  View,
  status: ({ points = [] }) => counted(points.length, 'point'),
  Properties,
  LiveTrial,
  openFinding(controller, { path = [] }) {
    const index = path[path.indexOf('points') + 1];
    if (!path.includes('points') || typeof index !== 'number') return false;
    navigate({ controller: controller.id, place: '' });
    void editPoint(controller, index);
    return true;
  },
};

export default views;
