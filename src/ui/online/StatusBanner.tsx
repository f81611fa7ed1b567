import type { ReactNode } from 'react';
import { describeIdentity } from '../../core/identity';
import { schemeOf, setsItsLine, type Scheme } from '../../core/via';
import type { CableState, UnitState } from '../../link/state';
import { Banner, Progress } from '../controls/notices';
import { confirm, tell } from '../controls/overlays/Dialog';
import { showPanel } from '../state/panels';
import { navigate } from '../state/route';
import { Act } from './Act';
import { disconnect, replacePort, watchBus } from './connect';
import { link, protocolOf, trafficWarningOf, unlessCancelled } from './link';
import { CONNECTION_PAGE } from './pages';

const MOST_NAMED = 3;

/** Units on one port with the same status. `unit` is the first of them. */
interface Props {
  ids: string[];
  unit: UnitState;
}

export function namesOf(ids: string[]): string {
  return ids.length > MOST_NAMED ? `${ids[0]} and ${ids.length - 1} other units` : ids.join(', ');
}

export function StatusBanner({ ids, unit }: Props): ReactNode {
  const leave = <Act run={() => disconnect(...ids)}>Disconnect</Act>;
  switch (unit.status) {
    case 'unplugged':
      return (
        <Unplugged id={ids[0]!} cable={unit} leave={leave}>
          the values of {namesOf(ids)} are stale
        </Unplugged>
      );
    case 'traffic':
      return <OtherTraffic {...{ ids, unit, leave }} />;
    case 'different':
      return <DifferentDevice {...{ ids, unit, leave }} />;
    case 'silent':
      return <Silent {...{ ids, unit }} />;
    case 'closing':
      return (
        unit.dial && (
          <Banner tone="online">
            <Progress label={`Hanging up the call to ${unit.dial}`} />
          </Banner>
        )
      );
    default:
      return null;
  }
}

/** `children` say what follows from it. */
export function Unplugged({
  id,
  cable,
  leave,
  children,
}: {
  id: string;
  cable: CableState;
  leave: ReactNode;
  children: ReactNode;
}): ReactNode {
  if (cable.loss && !cable.ambiguous) {
    const tryNow = (
      <Act run={() => unlessCancelled(link().replacePort(id, cable.port))}>{cable.dial ? 'Dial again' : 'Try now'}</Act>
    );
    return (
      <Banner
        tone="alarm"
        actions={
          <>
            {tryNow}
            {leave}
          </>
        }
      >
        {cable.loss.reason}, so {children}.{' '}
        {cable.loss.isRetried
          ? 'It is tried again by itself, and no write is repeated.'
          : 'It is not dialled again by itself.'}
      </Banner>
    );
  }
  const actions = (
    <>
      <Act run={() => replacePort(id)}>Choose the port…</Act>
      {leave}
    </>
  );
  return (
    <Banner tone="alarm" actions={actions}>
      {cable.portName} {cable.ambiguous ? 'was' : 'is'} unplugged, so {children}.{' '}
      {cable.ambiguous
        ? 'Another adapter of its make was out too, and the browser cannot tell them apart: choose which port it is now.'
        : 'Plug it in again. If it does not come back, choose the port again: the browser may forget an adapter, such as a CH340.'}
    </Banner>
  );
}

function OtherTraffic({ ids, unit, leave }: Props & { leave: ReactNode }): ReactNode {
  const id = ids[0]!;
  const body = trafficWarningOf(id);
  const send = async (): Promise<unknown> =>
    (await confirm({ title: 'Send on a line that is in use?', body, action: 'Send anyway', danger: true })) &&
    link().proceed(id);
  const actions = (
    <>
      <Act run={() => (protocolOf(id)?.watch ? watchBus(id, unit.port) : showPanel('traffic'))}>Watch the bus</Act>
      <Act run={() => link().listenAgain(id)}>Listen again</Act>
      <Act run={send}>Send anyway…</Act>
      {leave}
    </>
  );
  return (
    <Banner tone="alarm" actions={actions}>
      There is other traffic on {unit.portName}: another master is talking, so nothing is sent to {namesOf(ids)}.
    </Banner>
  );
}

function DifferentDevice({
  ids: [id = ''],
  unit: { identity, found },
  leave,
}: Props & { leave: ReactNode }): ReactNode {
  const actions = (
    <>
      <Act run={() => link().proceed(id)}>Use this unit</Act>
      {leave}
    </>
  );
  return (
    <Banner tone="alarm" actions={actions}>
      <strong>{id}:</strong> A different device is answering at this address: {describeIdentity(found!)}. Before, it was{' '}
      {describeIdentity(identity!)}.
    </Banner>
  );
}

function Silent({ ids, unit }: Props): ReactNode {
  const id = ids[0]!;
  const { address, line, instead, port, portName, dial } = unit;
  const isSetHere = setsItsLine(schemeOf(port), dial);
  const where = isSetHere ? `${line.baud} ${line.framing}` : (dial ?? portName);
  const check = isSetHere
    ? 'Check the address, the baud rate, the parity and the wiring.'
    : 'The connection is open: check the address, and the line at the far end.';
  const actions = (
    <>
      <Act run={() => tell(`When ${id} does not answer`, <Advice {...{ id, unit }} />)}>What to check</Act>
      <Act run={() => navigate({ controller: id, place: `@${CONNECTION_PAGE}` })}>Settings</Act>
      <Act run={() => showPanel('traffic')}>See the traffic</Act>
    </>
  );
  return (
    <Banner tone="alarm" actions={actions}>
      {ids.length > 1 ? `${namesOf(ids)} do not answer at` : `${id} does not answer at address ${address},`} {where}.{' '}
      {instead ? `${instead}.` : check}
    </Banner>
  );
}

const NETWORK_ADVICE: Record<Scheme, string> = {
  'modbus-tcp':
    'The port speaks Modbus TCP. One that passes the line’s own frames needs “Raw TCP”. A unit with its own Ethernet port often has address 1, 0 or 255.',
  tcp: 'The device server is in its raw, or “TCP server”, mode, and has the baud rate and the framing of the unit. A Modbus gateway needs “Modbus TCP”.',
  rfc2217: 'The device server’s port is of the unit’s kind: RS-232, or RS-485 with two or four wires.',
};

function Advice({ id, unit: { address, line, port } }: { id: string; unit: UnitState }): ReactNode {
  const scheme = schemeOf(port);
  return (
    <ol className="plain-list">
      <li>The unit has power, and its address is {address}. “Find devices”, on the Connection page, tries others.</li>
      {scheme && <li>{NETWORK_ADVICE[scheme]}</li>}
      <li>
        It is set to{' '}
        {scheme === 'modbus-tcp' ? 'the gateway’s baud rate and framing' : `${line.baud} baud, ${line.framing}`}. Stray
        bytes or framing errors in “Traffic” point to this.
      </li>
      <li>On RS-485, try A and B the other way round: makers do not agree on which is which. Join the common too.</li>
      <li>On RS-232, transmit must cross to receive: try a null-modem adapter.</li>
      <li>No other master is on the line, and a long line is terminated at its two ends only.</li>
      <li>If “Traffic” shows replies after their time-out, raise the time-out.</li>
      {protocolOf(id)?.advice?.map((advice) => (
        <li key={advice}>{advice}</li>
      ))}
    </ol>
  );
}
