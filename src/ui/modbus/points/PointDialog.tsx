import { useState, type ReactNode } from 'react';
import { InputError } from '../../../core/errors';
import { errorsAmong, hasBits, rowErrors } from '../../../devices/modbus/model/check';
import {
  countOf,
  isFlag,
  typeOf,
  type ModbusController,
  type ModbusPoint,
} from '../../../devices/modbus/model/controller';
import { placeOf } from '../../../devices/modbus/model/points';
import { holdsBits } from '../../../devices/modbus/protocol/frames';
import { renumber } from '../../../project/edits';
import { Columns } from '../../controls/layout';
import { Banner } from '../../controls/notices';
import { Dialog, showDialog } from '../../controls/overlays/Dialog';
import { editValues } from '../../state/meaning';
import { AccessFields, MeaningFields, PlaceFields } from './PointFields';
import './points.css';

/** With no index, a new point that follows the last. Gives the name under which it was kept. */
export function editPoint(controller: ModbusController, index?: number): Promise<string | undefined> {
  return showDialog<string>((close) => <PointDialog {...{ controller, index, close }} />);
}

interface PointDialogProps {
  controller: ModbusController;
  index?: number;
  close(name?: string): void;
}

function PointDialog({ controller, index, close }: PointDialogProps): ReactNode {
  const { id, points = [] } = controller;
  const original = points[index ?? -1];
  const [row, setRow] = useState(original ?? pointAfter(points.at(-1)));
  const set = (fields: Partial<ModbusPoint>): void => setRow((before) => settled({ ...before, ...fields }));
  // A stored value belongs to the register that it was typed or read for.
  const moved = original && (placeOf(original) !== placeOf(row) || !original.scaleFrom !== !row.scaleFrom);

  function save(): void {
    if (!row.name) throw new InputError('Give the point a name');
    const others = points.filter((other) => other !== original);
    if (others.some(({ name }) => name === row.name)) throw new InputError(`Another point is named "${row.name}"`);
    const saved = settled(moved ? { ...row, value: undefined } : row);
    const [error] = [...rowErrors(saved), ...errorsAmong(controller, saved)];
    if (error) throw new InputError(`${row.name}: ${error.message}`);
    // Of two rows with one name, only the first is what the project's addresses mean.
    const renamed = original && original.name !== row.name && !others.some(({ name }) => name === original.name);
    editValues(
      controller,
      original ? `Change ${row.name}` : `Add ${row.name}`,
      (draft) => ((draft.points ??= [])[index ?? points.length] = saved),
      { first: (draft) => renamed && renumber(draft, id, new Map([[original.name, row.name]])) },
    );
    close(row.name);
  }

  const fields = { controller, original, row, set };
  return (
    <Dialog
      title={original ? `Edit ${original.name}` : 'Add a point'}
      size="large"
      onClose={() => close()}
      submit={{ label: original ? 'Apply' : 'Add', run: save }}
    >
      <Columns>
        <PlaceFields {...fields} />
        <div className="stack">
          <MeaningFields {...fields} />
          <AccessFields {...fields} />
        </div>
      </Columns>
      {moved && row.value !== undefined && (
        <Banner tone="warning">Its value in the project was meant for the point as it was, and will be cleared.</Banner>
      )}
    </Dialog>
  );
}

function pointAfter(last: ModbusPoint | undefined): ModbusPoint {
  return {
    name: '',
    table: last?.table ?? 'holding',
    address: last ? Math.min(0xffff, last.address + countOf(last)) : 0,
  };
}

/** Without the fields that do not apply to its table and type. */
function settled(row: ModbusPoint): ModbusPoint {
  const isText = typeOf(row) === 'string';
  const whole = { ...row, bit: hasBits(row) ? row.bit : undefined };
  const dropped = [
    ...(holdsBits(row.table) ? ['type', 'order', 'bit', 'bits', 'invalid'] : []),
    ...(whole.bit === undefined || row.type === 'bool' ? ['bits'] : []),
    ...(isText ? ['scale', 'offset', 'units', 'min', 'max', 'states'] : ['length']),
    ...(isText || isFlag(whole) ? ['scaleFrom'] : []),
    ...(row.table === 'input' || row.table === 'discrete' ? ['writable', 'command'] : []),
  ];
  const kept = Object.entries(whole).filter(
    ([field, value]) => value !== undefined && value !== false && !dropped.includes(field),
  );
  return Object.fromEntries(kept) as unknown as ModbusPoint;
}
