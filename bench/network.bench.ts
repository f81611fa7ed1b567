// Modbus TCP on loopback, against gateways in another process: polling beside modbus-serial, and a site's backup.
import ModbusRTU from 'modbus-serial';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { backup } from '../src/cli/backup/backup';
import { openSite } from '../src/cli/online/site';
import { LOOPBACK } from '../src/core/bridge';
import type { ModbusController, ModbusPoint } from '../src/devices/modbus/model/controller';
import { blankProject } from '../src/project/project';
import type { Figure } from './measure';
import { startGateways } from './gateways';

const REGISTERS = 1000;
const LONGEST_READ = 125;
const CYCLES = 100;
const UNITS = 30;
const SETTINGS = 200;

function unit(id: string, port: number, registers: number, fields: Partial<ModbusPoint> = {}): ModbusController {
  const pointAt = (address: number): ModbusPoint => ({ name: `r${address}`, table: 'holding', address, ...fields });
  const points = Array.from({ length: registers }, (_, address) => pointAt(address));
  return { id, model: 'Modbus', link: { via: `modbus-tcp://${LOOPBACK}:${port}` }, points };
}

async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

const median = (times: number[]): number => times.sort((a, b) => a - b)[times.length >> 1]!;

/** From asking for the registers to having them all. The two take turns, so that a busy moment falls on both. */
async function polling(replyTime: number, atMost?: number): Promise<Figure[]> {
  const { ports, stop } = await startGateways({ count: 1, replyTime, isRestless: true });
  const controller = unit('meter', ports[0]!, REGISTERS);
  const { link } = openSite({ ...blankProject('Bench'), controllers: [controller] });
  const meter = {
    controller: 'meter',
    port: controller.link!.via!,
    points: controller.points!.map(({ name }) => name),
  };
  const client = new ModbusRTU();
  await Promise.all([link.connect('meter', meter.port), client.connectTCP(LOOPBACK, { port: ports[0]! })]);

  async function withLink(): Promise<void> {
    const [visit] = await link.readAll([meter]);
    if (!visit?.result?.every(({ quality }) => quality === 'good')) throw new Error('Not every register was read');
  }
  async function withModbusSerial(): Promise<void> {
    for (let address = 0; address < REGISTERS; address += LONGEST_READ)
      await client.readHoldingRegisters(address, LONGEST_READ);
  }
  const times = { ours: [] as number[], theirs: [] as number[] };
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    times.ours.push(await timeOf(withLink));
    times.theirs.push(await timeOf(withModbusSerial));
  }
  await Promise.all([link.disconnect('meter'), new Promise((resolve) => client.close(resolve))]);
  stop();

  const [ours, theirs] = [median(times.ours), median(times.theirs)];
  const name = `1,000 registers, replies in ${replyTime} ms`;
  return [
    { name: `${name}, Fieldbench`, value: ours, unit: 'ms' },
    { name: `${name}, modbus-serial`, value: theirs, unit: 'ms' },
    { name: `${name}, Fieldbench to modbus-serial`, value: ours / theirs, unit: 'times', atMost },
  ];
}

/** The whole command, from reading the project to the drift table. */
async function backupTime(ports: readonly number[]): Promise<number> {
  const folder = await mkdtemp(join(tmpdir(), 'fieldbench-bench-'));
  const [file, output] = [join(folder, 'site.fieldbench.json'), join(folder, 'backups')];
  const controllers = ports.map((port, index) => unit(`unit-${index}`, port, SETTINGS, { writable: true }));
  await writeFile(file, JSON.stringify({ ...blankProject('Bench'), controllers }));
  const { log, error } = console;
  console.log = console.error = () => undefined;
  const took = await timeOf(() => backup(file, { output })).finally(() => Object.assign(console, { log, error }));
  const texts = await Promise.all((await readdir(output)).map((name) => readFile(join(output, name), 'utf8')));
  await rm(folder, { recursive: true });
  if (texts.filter((text) => JSON.parse(text).settings.r199 === 1199).length !== ports.length)
    throw new Error('A backup is missing or wrong');
  return took;
}

async function backingUp(): Promise<Figure[]> {
  const gateways = await startGateways({ count: UNITS, replyTime: 'serial', isRestless: false });
  const [one, all] = [await backupTime(gateways.ports.slice(0, 1)), await backupTime(gateways.ports)];
  gateways.stop();
  const name = `Backup of ${SETTINGS} settings behind a gateway`;
  return [
    { name: `${name}, one unit`, value: one, unit: 'ms' },
    { name: `${name}, ${UNITS} units`, value: all, unit: 'ms' },
    { name: `${name}, ${UNITS} units to one`, value: all / one, unit: 'times', atMost: 2 },
  ];
}

export default async function (): Promise<Figure[]> {
  return [...(await polling(5, 1.2)), ...(await polling(0)), ...(await backingUp())];
}
