import type { Port } from '../../core/port';
import { formatHostAndPort, formatVia, type NetworkVia } from '../../core/via';
import type { Clock } from '../clock';
import type { Adapter } from './adapters';
import { Rfc2217Port } from './rfc2217';

/** `socket` is a TCP connection to it: Node's own, or one through the bridge. */
export function networkAdapter(via: NetworkVia, socket: Port, clock: Clock): Adapter {
  const name = formatHostAndPort(via);
  const port = via.scheme === 'rfc2217' ? new Rfc2217Port(socket, name, clock) : socket;
  return { id: formatVia(via), kind: name, name, port, isAddressed: true };
}
