import type { ReactNode } from 'react';
import type { PointAddress } from '../../core/address';
import type { IonetController } from '../../devices/ionet/controller';
import { askText } from '../controls/askText';
import { TextInput } from '../controls/inputs';
import { editController } from '../state/points';
import type { ViewProps } from './places';

function setName(controller: IonetController, point: PointAddress, text: string): void {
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

export function NameInput({ controller, point }: ViewProps & { point: PointAddress }): ReactNode {
  return (
    <div className="ionet-name grow">
      <TextInput
        label={`Name of ${point}`}
        value={controller.names?.[point] ?? ''}
        placeholder="Add a name"
        onCommit={(text) => setName(controller, point, text)}
      />
    </div>
  );
}
