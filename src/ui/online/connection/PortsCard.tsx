import type { ReactNode } from 'react';
import type { PortState } from '../../../link/state';
import { Checkbox } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { Badge } from '../../controls/notices';
import { confirm } from '../../controls/overlays/Dialog';
import { link } from '../link';
import { AddPortButton, usePorts } from '../ports';

/** The serial ports, or else the port at this network address. */
export function PortsCard({ address }: { address?: string }): ReactNode {
  const { ports, refresh } = usePorts(address);
  async function mark({ id, name }: PortState, marked: boolean): Promise<void> {
    const body = `Sending can disturb a fire network. Clear the mark only if ${name} is no longer wired to one.`;
    if (
      !marked &&
      !(await confirm({ title: 'Clear the listen-only mark?', body, action: 'Clear the mark', danger: true }))
    )
      return;
    await link().markListenOnly(id, marked);
    await refresh();
  }
  return (
    <Card title={address ? 'Port' : 'Ports'} tools={!address && <AddPortButton onAdded={refresh} />}>
      {ports?.length === 0 && <p className="muted">No port yet. Plug in the serial adapter, then add its port.</p>}
      {ports?.map((port) => (
        <div key={port.id} className="row port-row">
          <span className="grow truncate">{port.name}</span>
          {port.users.length > 0 && <Badge tone="online">{port.users.join(', ')}</Badge>}
          <Checkbox
            label={`Listen-only: ${port.name}`}
            checked={port.listenOnly}
            onChange={(marked) => mark(port, marked)}
          >
            Listen-only
          </Checkbox>
        </div>
      ))}
    </Card>
  );
}
