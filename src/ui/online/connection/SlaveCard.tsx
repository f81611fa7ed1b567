import { Radio } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { LOOPBACK } from '../../../core/bridge';
import type { Controller } from '../../../core/controller';
import { speaksModbusTcp } from '../../../core/protocol';
import { formatVia, parseVia, schemeOf } from '../../../core/via';
import { Button } from '../../controls/inputs/Button';
import { FormRow, NumberInput, Select } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { attempt } from '../../state/toasts';
import { Commands, useBridge } from '../bridge';
import { serve } from '../connect';
import { link, protocolOf, useLink } from '../link';

/** Port 502 needs an administrator on most systems. */
const USUAL_PORT = 1502;
const KINDS = [
  { value: false, label: 'A serial port' },
  { value: true, label: 'Modbus TCP' },
];

export function SlaveCard({ controller }: { controller: Controller }): ReactNode {
  const { id } = controller;
  const served = useLink((state) => (Object.hasOwn(state.served, id) ? state.served[id]!.port : undefined));
  const listening = schemeOf(served) && parseVia(served!);
  const [chosen, setChosen] = useState<{ isTcp?: boolean; port: number }>({ port: USUAL_PORT });
  const isTcp = served ? !!listening : (chosen.isTcp ?? schemeOf(controller.link?.via) === 'modbus-tcp');
  const port = listening?.port ?? chosen.port;
  const { isKnown, offer } = useBridge();
  const host = offer?.slaveHost ?? LOOPBACK;

  const start = (): Promise<void> => serve(id, isTcp ? formatVia({ scheme: 'modbus-tcp', host, port }) : undefined);
  const button = (
    <Button
      icon={Radio}
      disabled={!served && isTcp && !offer}
      onClick={() => attempt(() => (served ? link().stopServing(id) : start()))}
    >
      {served ? 'Stop' : 'Start the slave simulator'}
    </Button>
  );
  const disabled = served !== undefined;
  const reach =
    host === LOOPBACK
      ? 'Only this computer can connect. For others, add --slave-listen and its address to “fieldbench open”.'
      : `It listens on ${host}.`;
  return (
    <Card title="Slave simulator" tools={button}>
      <p className="muted">
        The simulated {id} answers a master, such as a SCADA system
        {isTcp ? '.' : ', with these line settings. Keep it off a line that has the real unit.'}
      </p>
      {speaksModbusTcp(protocolOf(controller)!) && (
        <FormRow label="Answers on">
          <Select
            {...{ disabled }}
            value={isTcp}
            options={KINDS}
            onChange={(value) => setChosen({ port, isTcp: value })}
          />
        </FormRow>
      )}
      {isTcp && offer && (
        <FormRow label="Listens on port" hint={reach}>
          <NumberInput
            {...{ disabled }}
            min={1}
            max={65_535}
            value={port}
            onCommit={(value) => setChosen({ isTcp, port: value })}
          />
        </FormRow>
      )}
      {isTcp && isKnown && !offer && (
        <Commands flags="">
          A page cannot take connections by itself. Open the project in the page that this shows:
        </Commands>
      )}
    </Card>
  );
}
