import { Plus } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { InputError } from '../../core/errors';
import { formatVia, parseVia, schemeOf } from '../../core/via';
import type { PortState } from '../../link/state';
import { requireMember } from '../../project/points';
import { Button } from '../controls/inputs/Button';
import { Dialog, showDialog, tell } from '../controls/overlays/Dialog';
import { Badge } from '../controls/notices';
import { getProject } from '../state/project';
import { navigate } from '../state/route';
import { attempt } from '../state/toasts';
import { mayReach } from './bridge';
import { link, useLink } from './link';
import { CONNECTION_PAGE } from './pages';
import { plannedWayOf } from './planned-way';
import './online.css';

export const NO_WEB_SERIAL =
  'This browser has no Web Serial, so it cannot use a serial port. Use Chrome or Edge on a computer, with the page on ' +
  'localhost or https. Everything else works here.';

export function hasWebSerial(): boolean {
  return 'serial' in navigator;
}

/** The granted ports, kept fresh as adapters come and go; or else the port at this network address. */
export function usePorts(address?: string): { ports: PortState[] | undefined; refresh(): Promise<void> } {
  const [ports, setPorts] = useState<PortState[]>();
  const users = useLink(({ units, served }) => Object.keys({ ...units, ...served }).join('/'));
  const refresh = useCallback(
    () => attempt(async () => setPorts(await link().listPorts(address ? [address] : undefined))),
    [address],
  );
  useEffect(() => {
    void refresh();
    if (!hasWebSerial()) return;
    const { serial } = navigator;
    const stop = new AbortController();
    for (const event of ['connect', 'disconnect']) serial.addEventListener(event, refresh, { signal: stop.signal });
    return () => stop.abort();
  }, [refresh, users]);
  return { ports, refresh };
}

/** The browser's own chooser, which only a click may open. */
export function AddPortButton({ onAdded }: { onAdded(): unknown }): ReactNode {
  const add = async (): Promise<void> => {
    try {
      await navigator.serial.requestPort();
    } catch (error) {
      if (error instanceof Error && error.name === 'NotFoundError') return;
      throw error;
    }
    await onAdded();
  };
  return (
    <Button icon={Plus} onClick={() => attempt(add)}>
      Add a port…
    </Button>
  );
}

/** The controller's network address, or else a serial port. Gives nothing if it is out of reach, or the user cancels. */
export async function portFor(controller: string, title: string, action: string): Promise<string | undefined> {
  const member = requireMember(getProject(), controller);
  if (plannedWayOf(member)) {
    navigate({ controller, place: `@${CONNECTION_PAGE}` });
    throw new InputError(`Type the host of ${controller} first, or set “Reached by” to a serial port.`);
  }
  const via = member.link?.via;
  const address = schemeOf(via) && parseVia(via!);
  if (!address) return choosePort(title, action);
  return (await mayReach(address)) ? formatVia(address) : undefined;
}

/** The id of a granted port. Where there is just one, it asks nothing. */
export async function choosePort(title: string, action: string): Promise<string | undefined> {
  if (!hasWebSerial()) return void (await tell('Real units are out of reach', NO_WEB_SERIAL));
  const [only, ...others] = await link().listPorts();
  return only && others.length === 0 ? only.id : askForPort(title, action);
}

export function askForPort(title: string, action: string): Promise<string | undefined> {
  return showDialog<string>((close) => <PortDialog {...{ title, action, close }} />);
}

function PortDialog({
  title,
  action,
  close,
}: {
  title: string;
  action: string;
  close(port?: string): void;
}): ReactNode {
  const { ports = [], refresh } = usePorts();
  const [picked, setPicked] = useState<string>();
  const chosen = ports.find(({ id }) => id === picked) ?? (ports.length === 1 ? ports[0] : undefined);
  return (
    <Dialog
      title={title}
      onClose={() => close()}
      footer={<AddPortButton onAdded={refresh} />}
      submit={{ label: action, disabled: !chosen, run: () => close(chosen?.id) }}
    >
      {ports.length === 0 && (
        <p>Plug in the serial adapter, then add its port. The browser asks once, and remembers.</p>
      )}
      <div role="radiogroup" aria-label="Port">
        {ports.map((port) => (
          <label key={port.id} className="row port-row">
            <input type="radio" name="port" checked={port === chosen} onChange={() => setPicked(port.id)} />
            <span className="grow">{port.name}</span>
            {port.listenOnly && <Badge tone="warning">listen-only</Badge>}
            {port.users.length > 0 && <Badge tone="online">{port.users.join(', ')}</Badge>}
          </label>
        ))}
      </div>
    </Dialog>
  );
}
