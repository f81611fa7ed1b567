import { Blocks, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { HARDWARE_OBJECTS } from '../../devices/asi/editing/clip';
import type { Instance } from '../../devices/asi/instance';
import { placeOf } from '../../devices/asi/points';
import { programOf } from '../../devices/asi/settings';
import { Button } from '../controls/Button';
import { DataTable, type Column } from '../controls/DataTable';
import { Card, Page } from '../controls/layout';
import { LiveValue } from '../controls/LiveValue';
import { Empty } from '../controls/notices';
import { PlaceLink } from '../controls/PointLink';
import { runAction } from '../state/actions';
import { useMode } from '../state/mode';
import { addAction, instanceActions } from './instance-actions';
import { NameInput } from './NameInput';
import type { ControllerProps, ObjectView } from './object-view';
import { Property } from './Properties';
import { terminalOf } from './terminal';

/** All of an object's instances, editable in place. */
export function Summary({ controller, view }: ControllerProps & { view: ObjectView }): ReactNode {
  const memory = programOf(controller);
  const object = memory.object(view.code);
  const instances = memory.instances(view.code);
  const running = useMode() !== 'edit';
  const [ticked, setTicked] = useState(new Set<string>());
  const chosen = instances.map(({ address }) => address).filter((address) => ticked.has(address));
  const add = addAction(controller.id, view);

  const property = (name: string): Column<Instance> => {
    const row = object.rows[name]!;
    const { kind } = row.format;
    const widths: Partial<Record<string, number>> = { reference: running ? 200 : 150, choice: 140 };
    const width = name === 'enabled' ? 84 : (widths[kind] ?? Math.max(110, 7 * row.label.length + 24));
    return { header: row.label, width, cell: (instance) => <Property {...{ instance, name }} bare /> };
  };
  const columns: Column<Instance>[] = [
    {
      header: 'Block',
      width: 76,
      sortBy: ({ index }) => index,
      cell: (instance) => <PlaceLink to={placeOf(instance)}>{instance.address}</PlaceLink>,
    },
    ...(HARDWARE_OBJECTS.includes(view.code) ? [{ header: 'Terminal', width: 72, cell: terminalOf }] : []),
    {
      header: 'Name',
      width: 150,
      sortBy: ({ name }) => name,
      cell: (instance) => <NameInput instance={instance} label={`${instance.title} · Name`} />,
    },
    ...(running
      ? [{ header: 'Value', width: 110, cell: ({ address }: Instance) => <LiveValue point={address} /> }]
      : []),
    ...(object.rows.enabled ? [property('enabled')] : []),
    ...(view.columns ?? []).map((column) => (typeof column === 'string' ? property(column) : column)),
  ];
  const used = instances.filter((instance) => instance.used).length;
  return (
    <Page
      fill
      title={view.plural}
      subtitle={
        HARDWARE_OBJECTS.includes(view.code)
          ? `${used} of ${instances.length} in use`
          : instances.length > 0 && view.about
      }
      tools={
        <Button icon={Plus} onClick={() => runAction(add)}>
          {add.label}
        </Button>
      }
      actions={[add, 'separator', ...instanceActions(controller.id, chosen)]}
    >
      <Card flush className="grow">
        <DataTable
          fill
          label={view.plural}
          rows={instances}
          columns={columns}
          rowKey={({ address }) => address}
          selection={{ keys: ticked, onChange: setTicked }}
          rowMenu={({ address }) => instanceActions(controller.id, ticked.has(address) ? chosen : [address])}
          empty={
            <Empty icon={Blocks} title="None yet">
              {view.about} Choose “{add.label}”, or paste one from another controller.
            </Empty>
          }
        />
      </Card>
    </Page>
  );
}
