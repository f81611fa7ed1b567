import type { ReactNode } from 'react';
import { systemOf } from '../../../devices/asi/objects/system/system';
import { programOf } from '../../../devices/asi/model/settings';
import { Columns } from '../../controls/layout';
import { Buses } from '../network/Buses';
import type { ControllerProps } from '../object-view';
import { Properties } from '../Properties';

/** A SINC has buses where an ASIC/2 has terminals. */
export function SincOverview({ controller }: ControllerProps): ReactNode {
  const instance = systemOf(programOf(controller));
  return (
    <>
      <Buses own current={controller.id} />
      <Columns>
        <Properties
          instance={instance}
          title="System bus"
          names="systemBusAddress systemBaudRate tokenEnable hasToken"
        />
        <Properties
          instance={instance}
          title="RS-232 access"
          names="accessAddress accessBaudRate accessEnable directRequest"
        />
      </Columns>
    </>
  );
}
