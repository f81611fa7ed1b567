import type { ReactNode } from 'react';
import { joinAddress } from '../../core/address';
import { TextInput } from '../controls/inputs/inputs';
import { setSetting } from '../state/points';
import type { InstanceProps } from './object-view';

/** The name belongs to the project, so unlike a setting it has no value in the unit to stand beside it. */
export function NameInput({ instance, ...rest }: InstanceProps & { label: string; placeholder?: string }): ReactNode {
  const address = joinAddress(instance.memory.controller.id, `${instance.address}.name`);
  return (
    <div className="setting" data-field={address}>
      <TextInput {...rest} value={instance.name} onCommit={(text) => setSetting(address, text)} />
    </div>
  );
}
