// Modbus TCP servers for the benches. They run in a process of their own, so that their work is not the master's.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { answering, tcpLength } from '../src/cli/testing/peers';
import { LOOPBACK } from '../src/core/bridge';
import { characterTime } from '../src/core/port';
import { standardShapes } from '../src/devices/modbus/protocol/shapes';
import { tcpFramer } from '../src/devices/modbus/protocol/tcp';
import { answerRequest } from '../src/devices/modbus/sim/slave';

interface Plan {
  count: number;
  /** In milliseconds, or that of a gateway with its unit on a line at 9600 baud. */
  replyTime: number | 'serial';
  /** Every value is new each time, which is the most work for a master. Else register N holds 1000 + N. */
  isRestless: boolean;
}

export interface Gateways {
  ports: number[];
  stop(): void;
}

const THIS_FILE = fileURLToPath(import.meta.url);

/** With its CRC, and the silence after it. */
function onLine(message: Uint8Array): number {
  return (message.length + 2 + 3.5) * characterTime({ baud: 9600, framing: '8N1' });
}

export async function startGateways(plan: Plan): Promise<Gateways> {
  const child = fork(THIS_FILE, [JSON.stringify(plan)]);
  const [ports] = await once(child, 'message');
  return { ports, stop: () => child.disconnect() };
}

async function serve({ count, replyTime, isRestless }: Plan): Promise<void> {
  const framer = tcpFramer(standardShapes);
  let requests = 0;
  const read = (_: unknown, first: number, length: number): number[] =>
    Array.from({ length }, (_, index) => 1000 + first + index + (isRestless ? requests % 199 : 0));
  async function answer(frame: Uint8Array): Promise<Uint8Array> {
    const request = framer.messageIn(frame);
    const reply = answerRequest(request, 1, { read, write() {} })!;
    requests++;
    const wait = replyTime === 'serial' ? onLine(request) + onLine(reply) : replyTime;
    if (wait > 0) await sleep(wait);
    return framer.frameReply(reply, frame);
  }
  const servers = Array.from({ length: count }, () =>
    createServer({ noDelay: true }, (socket) => {
      socket.on('error', () => socket.destroy());
      answering([socket, socket], tcpLength, answer);
    }).listen(0, LOOPBACK),
  );
  await Promise.all(servers.map((server) => once(server, 'listening')));
  process.on('disconnect', () => process.exit());
  process.send!(servers.map((server) => (server.address() as AddressInfo).port));
}

if (process.argv[1] === THIS_FILE) await serve(JSON.parse(process.argv[2]!));
