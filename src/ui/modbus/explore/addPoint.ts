import { InputError } from '../../../core/errors';
import { freeName } from '../../../devices/modbus/explore/interpretations';
import type { ModbusController, ModbusPoint } from '../../../devices/modbus/model/controller';
import { placeOf } from '../../../devices/modbus/model/points';
import { addMember } from '../../../project/edits';
import { requireMember } from '../../../project/points';
import { findMember } from '../../../project/project';
import { edit } from '../../state/project';

/** Adds the row under a name of its own, and the controller too if the project lacks it. */
export function addPoint(controller: ModbusController, row: ModbusPoint): void {
  const twin = controller.points?.find((other) => placeOf(other) === placeOf(row));
  if (twin) throw new InputError(`That is a point already: ${twin.name}`);
  const name = freeName(controller, row);
  const recipe: Parameters<typeof edit>[1] = (draft) => {
    if (!findMember(draft, controller.id)) {
      addMember(draft, controller);
      // A new controller is given a free address, and this one must keep the address at which it was heard.
      requireMember(draft, controller.id).link = controller.link;
    }
    const member: ModbusController = requireMember(draft, controller.id);
    (member.points ??= []).push({ ...row, name });
  };
  edit(`Add ${name}`, recipe, { notice: `Added the point ${name} to ${controller.id}.` });
}
