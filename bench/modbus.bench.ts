// A poll cycle against a device paced at 9600 baud, as a multiple of its time on the wire, legal gaps included.
import ModbusRTU from 'modbus-serial';
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { characterTime, type Port, type PortListener } from '../src/core/port';
import { countOf, type ModbusController, type ModbusPoint } from '../src/devices/modbus/model/controller';
import { modbus } from '../src/devices/modbus/family';
import { wordAt } from '../src/devices/modbus/protocol/frames';
import { answerRequest } from '../src/devices/modbus/sim/slave';
import { framed, rtu } from '../src/devices/modbus/testing/frames';
import { systemClock } from '../src/link/clock';
import { Link } from '../src/link/link';
import { memoryStore } from '../src/link/records/memory-store';
import type { Figure } from './measure';

const LINE = { baud: 9600, framing: '8N1' } as const;
const GAP = rtu.gap(LINE);
const CYCLES = 8;

/** Every value is new each time, which is the most work for a master. */
let reads = 0;
const read = (_: unknown, address: number, count: number) => Array(count).fill(1000 + address + (++reads % 199));
const answer = framed((request) => answerRequest(request, 1, { read, write() {} }));

/** Replies when the request, the gap and the reply would have crossed the wire. */
class PacedDevice {
  readonly requests: { time: number; address: number; onWire: number }[] = [];

  async answer(request: Uint8Array) {
    const time = performance.now();
    const reply = answer(request)!;
    const busy = (request.length + reply.length) * characterTime(LINE) + GAP;
    this.requests.push({ time, address: wordAt(request, 2), onWire: busy + GAP });
    // A timer alone would overshoot, and the master would get the blame.
    await sleep(busy - 3);
    while (performance.now() < time + busy) await nextTurn();
    return reply;
  }

  /** When the first block was asked for, so that any request beyond one for each block counts against the master. */
  get cycleStarts() {
    return this.requests.filter(({ address }) => address === 0).map(({ time }) => time);
  }

  /** Of the median cycle, the first aside. */
  cycle(requestsEach: number) {
    const starts = this.cycleStarts;
    const times = starts.slice(2).map((time, index) => time - starts[index + 1]!);
    const onWire = requestsEach * this.requests[0]!.onWire;
    const milliseconds = times.sort((a, b) => a - b)[times.length >> 1]!;
    return { milliseconds, ratio: milliseconds / onWire };
  }
}

async function pollWithLink(blocks: ModbusPoint[][]) {
  const device = new PacedDevice();
  let listener: PortListener;
  const port: Port = {
    open: async (_, given) => void (listener = given),
    write: async (request) => void device.answer(request).then((reply) => listener.data(reply)),
    dropSignals: async () => true,
    close: async () => undefined,
  };
  const adapters = async () => [{ id: 'paced', kind: 'paced', name: 'Paced', port }];
  const link = new Link({ clock: systemClock, store: memoryStore(), adapters, familyOf: () => modbus });
  const controller: ModbusController = { id: 'u', model: 'Modbus', points: blocks.flat() };
  link.load({ name: 'Bench', uid: 'bench' }, [controller]);
  link.watch(blocks.flat().map(({ name }) => `u/${name}`));
  await link.connect('u', 'paced');
  while (device.cycleStarts.length <= CYCLES) await sleep(200);
  await link.disconnect('u');
  return device.cycle(blocks.length);
}

/** It neither merges reads nor keeps the gap, so it is given the merged requests, and a timer between them. */
async function pollWithModbusSerial(blocks: ModbusPoint[][]) {
  const device = new PacedDevice();
  const port = Object.assign(new EventEmitter(), {
    isOpen: true,
    open: (done: () => void) => done(),
    write: (request: Buffer) => void device.answer(request).then((reply) => port.emit('data', Buffer.from(reply))),
  });
  const client = new ModbusRTU(port);
  await new Promise((resolve) => client.open(resolve));
  for (let cycle = 0; cycle <= CYCLES; cycle++)
    for (const block of blocks) {
      await client.readHoldingRegisters(block[0]!.address, block.length * countOf(block[0]!));
      await sleep(Math.ceil(GAP));
    }
  return device.cycle(blocks.length);
}

function blocksOf(count: number, size: number, type: ModbusPoint['type']): ModbusPoint[][] {
  const pointAt = (address: number): ModbusPoint => ({ name: `r${address}`, table: 'holding', address, type });
  return Array.from({ length: count }, (_, block) =>
    Array.from({ length: size }, (_, index) => pointAt(200 * block + 2 * index)),
  );
}

export default async function (): Promise<Figure[]> {
  const figures: Figure[] = [];
  const tables = {
    '60 floats in 6 blocks': blocksOf(6, 10, 'float32'),
    '20 scattered registers': blocksOf(20, 1, 'uint16'),
  };
  for (const [name, blocks] of Object.entries(tables)) {
    const [ours, theirs] = [await pollWithLink(blocks), await pollWithModbusSerial(blocks)];
    figures.push(
      { name: `${name}, a poll cycle`, value: ours.milliseconds, unit: 'ms' },
      { name: `${name}, Fieldbench`, value: ours.ratio, unit: 'x its time on the wire', atMost: 1.05 },
      { name: `${name}, modbus-serial`, value: theirs.ratio, unit: 'x its time on the wire' },
    );
  }
  return figures;
}
