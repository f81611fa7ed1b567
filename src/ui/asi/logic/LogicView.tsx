import type { ReactNode } from 'react';
import { logicType } from '../../../devices/asi/objects/logic/rows';
import { Card, Columns } from '../../controls/layout';
import { InstancePage } from '../InstancePage';
import type { InstanceProps } from '../object-view';
import { Properties, Property } from '../Properties';
import { GatePicture } from './GatePicture';

export function LogicView({ instance }: InstanceProps): ReactNode {
  const type = logicType(instance);
  const content = (
    <Columns>
      <Properties instance={instance} title="Operation" names="type outputInverted hysteresis" />
      <Card title="Inputs">
        <Property instance={instance} name="inputA" />
        <Property instance={instance} name="inputB" />
        <Property instance={instance} name="selectorSource" />
        <Property instance={instance} name="selectorIndex" />
        <Property instance={instance} name="inputC" label={type?.whenHigh && 'Selector (input C)'} />
      </Card>
    </Columns>
  );
  return (
    <InstancePage
      instance={instance}
      picture={type && <GatePicture {...{ instance, type }} />}
      tabs={[{ label: 'Logic', content }]}
    />
  );
}
