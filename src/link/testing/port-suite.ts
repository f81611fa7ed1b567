import type { Port } from '../../core/port';

/** A port, and what a test can do at the far end of its cable. */
interface PortRig {
  port: Port;
  send(bytes: number[]): unknown;
  received(): number[] | Promise<number[]>;
  unplug(): unknown;
}

const LINE = { baud: 9600, framing: '8N1' } as const;
const EVERY_BYTE = Array.from({ length: 1024 }, (_, index) => index & 0xff);

async function until(what: string, holds: () => unknown) {
  for (const end = Date.now() + 15_000; !(await holds()); await new Promise((resolve) => setTimeout(resolve, 2)))
    if (Date.now() > end) throw new Error(`It never happened that ${what}`);
}

async function fails(what: string, work: Promise<unknown>) {
  if (
    await work.then(
      () => true,
      () => false,
    )
  )
    throw new Error(`${what} did not fail`);
}

async function opened(port: Port, line: Parameters<Port['open']>[0] = LINE) {
  const heard = { bytes: [] as number[], lost: 0 };
  await port.open(line, { data: (bytes) => heard.bytes.push(...bytes), fault() {}, lost: () => heard.lost++ });
  return heard;
}

/**
 * What every `Port` does. It needs no test framework, so that it runs in Node on the in-memory port and in a browser
 * on the real one. Each leaves the port closed; the last leaves it unplugged.
 */
export const PORT_SUITE: Record<string, (rig: PortRig) => Promise<void>> = {
  async 'carries every byte value, in order, both ways'({ port, send, received }) {
    const heard = await opened(port);
    await Promise.all([
      port.write(Uint8Array.from(EVERY_BYTE.slice(0, 512))),
      port.write(Uint8Array.from(EVERY_BYTE.slice(512))),
    ]);
    await send(EVERY_BYTE);
    await until('all was heard', () => heard.bytes.join() === EVERY_BYTE.join());
    await until('all was received', async () => (await received()).join() === EVERY_BYTE.join());
    await port.close();
  },

  async 'closes while it waits for bytes, and opens again with other settings'({ port, send }) {
    const first = await opened(port);
    await port.close();
    for (const framing of ['8E1', '8N2', '7E2'] as const) {
      const heard = await opened(port, { baud: 19_200, framing });
      await send([42]);
      await until('the new listener heard it', () => heard.bytes.join() === '42');
      await port.close();
    }
    if (first.bytes.length > 0 || first.lost > 0) throw new Error('The old listener was called');
  },

  async 'refuses to open twice, and to write while closed'({ port, send }) {
    const heard = await opened(port);
    await fails('A second open', opened(port));
    await send([7]);
    await until('the first listener still heard', () => heard.bytes.join() === '7');
    await port.close();
    await port.close();
    await fails('A write', port.write(Uint8Array.of(1)));
  },

  async 'says once that its adapter is gone, and then closes quietly'({ port, unplug }) {
    const heard = await opened(port);
    await unplug();
    await until('it was lost', () => heard.lost > 0);
    await fails('A write', port.write(Uint8Array.of(1)));
    await port.close();
    if (heard.lost !== 1) throw new Error(`It was lost ${heard.lost} times`);
  },
};
