import { unitOf, type ModbusController } from '../../../devices/modbus/model/controller';
import { freeId } from '../../../project/edits';
import { useUnit } from '../../online/link';
import { getProject, useProject } from '../../state/project';

/** The project's controller for a unit that is heard on the watcher's line, if it has one. */
export function useControllerAt(watcher: ModbusController): (unit: number) => ModbusController | undefined {
  const onLine = useUnit(watcher.id)?.watching ?? [];
  const controllers = useProject((project) => project.controllers);
  return (unit) => controllers.find((controller) => onLine.includes(controller.id) && unitOf(controller) === unit);
}

/** A controller for a unit that the project lacks, on the watcher's line. */
export function newControllerAt({ model, bus, link }: ModbusController, unit: number): ModbusController {
  return { id: freeId(getProject(), `unit${unit}`), model, ...(bus && { bus }), link: { ...link, unit } };
}
