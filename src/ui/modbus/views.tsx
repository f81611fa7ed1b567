import type { ReactNode } from 'react';
import type { ModbusController } from '../../devices/modbus/model/controller';
import { counted } from '../controls/counted';
import { FormRow, Switch } from '../controls/inputs/inputs';
import type { FamilyViews } from '../families';
import { editController } from '../state/points';
import { navigate } from '../state/route';
import { editPoint } from './PointDialog';
import { PointTable } from './PointTable';

function Properties({ controller }: { controller: ModbusController }): ReactNode {
  const set = (on: boolean): void =>
    editController(controller, 'Change the write functions', (draft) => (draft.multipleWrites = on));
  return (
    <FormRow label="Write with functions 15 and 16" hint="For a unit that lacks functions 05 and 06.">
      <Switch checked={controller.multipleWrites ?? false} onChange={set} />
    </FormRow>
  );
}

const views: FamilyViews<ModbusController> = {
  tree: () => [],
  View: PointTable,
  status: ({ points = [] }) => counted(points.length, 'point'),
  Properties,
  openFinding(controller, { path = [] }) {
    const index = path[path.indexOf('points') + 1];
    if (!path.includes('points') || typeof index !== 'number') return false;
    navigate({ controller: controller.id, place: '' });
    void editPoint(controller, index);
    return true;
  },
};

export default views;
