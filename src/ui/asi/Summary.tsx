import { Blocks, Plus } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { HARDWARE_OBJECTS } from '../../devices/asi/editing/clip';
import type { Instance } from '../../devices/asi/model/instance';
import { programOf } from '../../devices/asi/model/settings';
import { Button } from '../controls/inputs/Button';
import { DataTable } from '../controls/tables/DataTable';
import { Card, Page } from '../controls/layout';
import { Empty } from '../controls/notices';
import { runAction, type Action } from '../state/actions';
import { useMode } from '../state/mode';
import { addAction, instanceActions } from './instance-actions';
import type { ControllerProps, ObjectView } from './object-view';
import { summaryColumns } from './summary-columns';
import { usePasteRows } from './usePasteRows';
import './summary.css';

/** All of an object's instances, editable in place. */
export function Summary({ controller, view }: ControllerProps & { view: ObjectView }): ReactNode {
  const instances = programOf(controller).instances(view.code);
  const running = useMode() !== 'edit';
  const [ticked, setTicked] = useState(new Set<string>());
  const chosen = instances.map(({ address }) => address).filter((address) => ticked.has(address));
  const add = addAction(controller.id, view);
  const columns = summaryColumns(view, programOf(controller), running);
  const shown = useRef<readonly Instance[]>([]);
  usePasteRows(controller, view, columns, shown);
  const pasted = columns.flatMap(({ header, key }) => (key && key !== 'enabled' ? header : []));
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
      actions={[add, 'separator', ...instanceActions(controller.id, chosen).map(leavePasteKey)]}
    >
      <Card flush className="grow asi-summary">
        <DataTable
          fill
          wide
          label={view.plural}
          rows={instances}
          shown={shown}
          columns={columns}
          rowKey={({ address }) => address}
          selection={{ keys: ticked, onChange: setTicked }}
          rowMenu={({ address }) => instanceActions(controller.id, ticked.has(address) ? chosen : [address])}
          empty={
            <Empty icon={Blocks} title="None yet">
              {view.about} Choose “{add.label}”, or paste with Ctrl+V: blocks from another controller, or a
              spreadsheet’s rows of {pasted.join(', ')}.
            </Empty>
          }
        />
      </Card>
    </Page>
  );
}

/** The key must reach the browser, which alone can hand over a spreadsheet's cells. */
function leavePasteKey(action: Action): Action {
  return action.keys === 'Ctrl+V' ? { ...action, keys: undefined } : action;
}
