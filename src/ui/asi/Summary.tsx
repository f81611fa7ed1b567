import { Blocks, Plus } from 'lucide-react';
import { useCallback, useRef, useState, type ReactNode } from 'react';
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

/** The width of the table's tick boxes, and of its scroll bar. */
const TICK = 38 + 10;

/** All of an object's instances, editable in place. Columns that do not fit are left out until they are asked for. */
export function Summary({ controller, view }: ControllerProps & { view: ObjectView }): ReactNode {
  const instances = programOf(controller).instances(view.code);
  const running = useMode() !== 'edit';
  const [ticked, setTicked] = useState(new Set<string>());
  const chosen = instances.map(({ address }) => address).filter((address) => ticked.has(address));
  const add = addAction(controller.id, view);
  const all = summaryColumns(view, programOf(controller), running);
  const shown = useRef<readonly Instance[]>([]);
  usePasteRows(controller, view, all, shown);
  const pasted = all.flatMap(({ header, key }) => (key && key !== 'enabled' ? header : []));
  const [room, measure] = useWidth();
  const [scrolling, setScrolling] = useState(false);
  const fitting = all.filter((_, at) => all.slice(0, at + 1).reduce((sum, { width }) => sum + width, TICK) <= room);
  const beyond = all.slice(fitting.length).map(({ header }) => header);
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
        <div ref={measure} />
        <DataTable
          fill
          label={view.plural}
          rows={instances}
          shown={shown}
          columns={scrolling ? all : fitting}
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
        {instances.length > 0 && beyond.length > 0 && (
          <div className="asi-more row">
            <span className="grow muted small">{!scrolling && `No room for: ${beyond.join(', ')}`}</span>
            <Button small onClick={() => setScrolling(!scrolling)}>
              {scrolling ? 'Show what fits' : 'Show all columns'}
            </Button>
          </div>
        )}
      </Card>
    </Page>
  );
}

/** The key must reach the browser, which alone can hand over a spreadsheet's cells. */
function leavePasteKey(action: Action): Action {
  return action.keys === 'Ctrl+V' ? { ...action, keys: undefined } : action;
}

/** The width of the element that is given the ref. */
function useWidth(): [number, (element: HTMLDivElement) => () => void] {
  const [width, setWidth] = useState(Infinity);
  const ref = useCallback((element: HTMLDivElement) => {
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [width, ref];
}
