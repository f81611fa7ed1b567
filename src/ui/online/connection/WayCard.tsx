import type { ReactNode } from 'react';
import type { Controller, LinkSettings } from '../../../core/controller';
import { InputError } from '../../../core/errors';
import { dialCommand, setupCommand } from '../../../core/hayes';
import { speaksModbusTcp } from '../../../core/protocol';
import {
  formatHostAndPort,
  formatVia,
  MODBUS_TCP_PORT,
  networkViaOf,
  parseHostAndPort,
  parseVia,
  schemeOf,
  type NetworkVia,
  type Scheme,
} from '../../../core/via';
import { FormRow, NumberInput, Select, TextInput } from '../../controls/inputs/inputs';
import { Card } from '../../controls/layout';
import { editController } from '../../state/points';
import { useProject } from '../../state/project';
import { protocolOf, useUnit } from '../link';
import { planWay, usePlannedWay } from '../planned-way';

type Way = Scheme | 'serial';
type WaySettings = Pick<LinkSettings, 'via' | 'dial' | 'modemInit'>;

const WAYS: Record<Way, { label: string; hint?: string; port: number }> = {
  serial: { label: 'Serial port', port: 0 },
  'modbus-tcp': { label: 'Modbus TCP', hint: 'The unit itself, or a Modbus gateway.', port: MODBUS_TCP_PORT },
  tcp: { label: 'Raw TCP', hint: 'A device server that passes the line’s bytes as they are.', port: 4001 },
  rfc2217: { label: 'RFC 2217', hint: 'A device server whose baud rate and framing are set from here.', port: 2217 },
};

/** How the line is reached. A change of it means another unit, so the link lets go of the one that it has. */
export function WayCard({ controller }: { controller: Controller }): ReactNode {
  const { id, link = {} } = controller;
  const protocol = protocolOf(controller)!;
  const via = networkViaOf(link);
  const planned = usePlannedWay(controller);
  const way = via?.scheme ?? planned?.scheme ?? schemeOf(link.via) ?? 'serial';
  const port = via?.port ?? planned?.port ?? WAYS[way].port;
  const disabled = useUnit(id)?.job !== undefined;
  const hosts = new Set(useProject().controllers.flatMap((each) => networkViaOf(each.link)?.host ?? []));

  function set(changes: WaySettings): void {
    editController(id, `Change how ${id} is reached`, (draft) => {
      draft.link = { ...draft.link, ...changes };
      for (const key of Object.keys(changes) as (keyof WaySettings)[]) if (!changes[key]) delete draft.link[key];
    });
  }
  function reachBy(next: NetworkVia): void {
    set({ via: formatVia(next), ...(next.scheme === 'modbus-tcp' && { dial: undefined }) });
    planWay(controller, undefined);
  }
  function choose(chosen: Way): void {
    planWay(controller, chosen === 'serial' || via ? undefined : { scheme: chosen });
    if (chosen === 'serial') set({ via: undefined });
    else if (via) reachBy({ ...via, scheme: chosen, port: port === WAYS[way].port ? WAYS[chosen].port : port });
  }
  /** A whole address may be pasted here. */
  function setHost(scheme: Scheme, text: string): void {
    const whole = schemeOf(text) && parseVia(text);
    reachBy(whole || { scheme, port, ...parseHostAndPort(text) });
  }
  function setPath(text: string): void {
    if (schemeOf(text)) throw new InputError('That is a network address: choose its kind under “Reached by”');
    set({ via: checked(text, parseVia) });
  }

  const ways = (Object.keys(WAYS) as Way[]).filter(
    (each) => each !== 'modbus-tcp' || each === way || speaksModbusTcp(protocol),
  );
  return (
    <Card title="Connection type">
      <FormRow label="Reached by" hint={WAYS[way].hint}>
        <Select
          {...{ disabled }}
          value={way}
          options={ways.map((value) => ({ value, label: WAYS[value].label }))}
          onChange={choose}
        />
      </FormRow>
      {way === 'serial' ? (
        <FormRow label="Port name" hint="Only the command line needs it. The page asks for the port.">
          <TextInput {...{ disabled }} value={link.via ?? ''} placeholder="COM3, /dev/ttyUSB0" onCommit={setPath} />
        </FormRow>
      ) : (
        <>
          <FormRow label="Host" hint={!via && 'Type its IP address or its name.'}>
            <TextInput
              {...{ disabled }}
              value={via ? formatHostAndPort({ host: via.host }) : ''}
              suggestions={[...hosts].map((host) => formatHostAndPort({ host }))}
              onCommit={(text) => setHost(way, text)}
            />
          </FormRow>
          <FormRow label="TCP port">
            <NumberInput
              {...{ disabled }}
              min={1}
              max={65_535}
              value={port}
              onCommit={(value) =>
                via ? reachBy({ ...via, port: value }) : planWay(controller, { scheme: way, port: value })
              }
            />
          </FormRow>
        </>
      )}
      {((way !== 'modbus-tcp' && !protocol.listenOnly) || link.dial) && (
        <FormRow label="Number to dial" hint={link.dial && 'A Hayes modem on the port dials it, and hangs up after.'}>
          <TextInput
            {...{ disabled }}
            value={link.dial ?? ''}
            placeholder="No modem"
            onCommit={(text) => set({ dial: checked(text, dialCommand) })}
          />
        </FormRow>
      )}
      {link.dial && (
        <FormRow label="Modem init string">
          <TextInput
            value={link.modemInit ?? ''}
            placeholder="None"
            onCommit={(text) => set({ modemInit: checked(text, setupCommand) })}
          />
        </FormRow>
      )}
    </Card>
  );
}

/** An empty text clears the setting. */
function checked(text: string, check: (text: string) => unknown): string {
  if (text.trim()) check(text.trim());
  return text.trim();
}
