import { ArrowLeftRight, Pencil, Trash2 } from 'lucide-react';
import { InputError } from '../../../core/errors';
import { ORDERS, widthOf, type Order } from '../../../devices/modbus/model/codec';
import { typeOf, type ModbusController, type ModbusPoint } from '../../../devices/modbus/model/controller';
import { requireMember } from '../../../project/points';
import { counted } from '../../controls/counted';
import { askText } from '../../controls/overlays/askText';
import type { MenuItem } from '../../controls/overlays/Menu';
import { askToRemove } from '../../controls/points/askToRemove';
import { editController } from '../../state/points';

export type Row = ModbusPoint & { index: number };

const hasWords = (row: ModbusPoint): boolean => widthOf(typeOf(row)) > 1;
const couldBeSetting = ({ table, writable }: ModbusPoint): boolean =>
  !writable && (table === 'holding' || table === 'coil');

export function bulkActions(controller: ModbusController, rows: readonly Row[]): MenuItem[] {
  const enabled = rows.length > 0;
  const what = enabled ? counted(rows.length, 'point') : 'the ticked points';
  const change = (label: string, recipe: (point: ModbusPoint) => void): void =>
    editController(controller, label, (draft) => rows.forEach(({ index }) => recipe(draft.points![index]!)));
  const reorder = (order: Order): void =>
    change('Change the byte order', (point) => {
      if (!hasWords(point) || (point.order ?? 'ABCD') === order) return;
      point.order = order;
      // It may have been read in the wrong order.
      delete point.value;
    });
  const makeSettings = (): void =>
    change('Make points settings', (point) => {
      if (!couldBeSetting(point)) return;
      point.writable = true;
      // A reading's value only starts a simulation, where a setting's is written to the unit.
      delete point.value;
    });
  const makeReadOnly = (): void =>
    change('Make points read-only', (point) => {
      delete point.writable;
      delete point.command;
    });
  const shift = (typed: string): void =>
    change('Shift addresses', (point) => {
      const address = point.address + Number(typed.replace('−', '-'));
      if (!Number.isInteger(address)) throw new InputError('Give a whole number, such as -1');
      if (address < 0 || address > 0xffff)
        throw new InputError(`${point.name} would lie at ${address}, outside 0 to 65535`);
      if (point.readFrom !== undefined) point.readFrom = Math.max(0, point.readFrom + address - point.address);
      point.address = address;
      // It may have been read from the wrong register.
      delete point.value;
    });
  const remove = (): Promise<unknown> =>
    askToRemove({
      label: `Delete ${what}`,
      recipe(draft) {
        const member: ModbusController = requireMember(draft, controller.id);
        const doomed = new Set(rows.map(({ index }) => index));
        member.points = member.points?.filter((_, index) => !doomed.has(index));
      },
    });
  const hint = 'A list that counts from 1 needs -1. Their values in the project are cleared.';
  return [
    { label: `Make ${what} writable`, icon: Pencil, enabled: rows.some(couldBeSetting), run: makeSettings },
    { label: `Make ${what} read-only`, enabled: rows.some(({ writable }) => writable), run: makeReadOnly },
    {
      label: `Shift the addresses of ${what}…`,
      icon: ArrowLeftRight,
      enabled,
      run: () => askText({ title: `Shift ${what}`, label: 'By', initial: '-1', hint, action: 'Shift', accept: shift }),
    },
    ...ORDERS.map((order) => ({
      label: `Set the 32- and 64-bit byte order to ${order}`,
      enabled: rows.some(hasWords),
      run: () => reorder(order),
    })),
    { label: `Delete ${what}`, icon: Trash2, danger: true, enabled, run: remove },
  ];
}
