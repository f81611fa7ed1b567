import type { ReactNode } from 'react';
import { splitAddress } from '../../../core/address';
import { setNote } from '../../../project/edits';
import { usePoint, type PointRef } from '../../state/points';
import { edit } from '../../state/project';
import { TextInput } from '../inputs/inputs';

/** The user's note on a point, a block or a controller. */
export function Note({ label = 'Note', ...ref }: PointRef & { label?: string }): ReactNode {
  const { address, controller } = usePoint(ref);
  const { point } = splitAddress(address);
  return (
    <TextInput
      key={address}
      multiline
      label={label}
      placeholder="Add a note"
      value={(point ? controller?.notes?.[point] : controller?.note) ?? ''}
      onCommit={(text) => edit('Change a note', (draft) => setNote(draft, address, text.trim()))}
    />
  );
}
