import type { PointAddress } from '../../core/address';
import type { IonetController } from '../../devices/ionet/model/controller';
import { askText } from '../controls/overlays/askText';
import { editController } from '../state/points';

export function setName(controller: IonetController, point: PointAddress, text: string): void {
  editController(controller, `Name ${point}`, (draft) => {
    if (text.trim()) (draft.names ??= {})[point] = text.trim();
    else delete draft.names?.[point];
  });
}

export function askName(controller: IonetController, point: PointAddress): Promise<void> {
  return askText({
    title: `Name ${controller.id}/${point}`,
    label: 'Name',
    action: 'Name it',
    initial: controller.names?.[point],
    hint: 'The name is kept in the project. The source does not change.',
    accept: (text) => setName(controller, point, text),
  });
}
