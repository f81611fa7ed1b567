import type { Memory } from '../sim/memory';
import { runningBaud, systemSetting } from '../objects/system/system';
import { DEFAULT_BAUD } from '../objects/system/rows';
import { ASIC2_GLOBAL, isGlobal, isGroup, SINC_GLOBAL, SYSTEM_GLOBAL, type PortName } from './message';

export interface BusPort {
  name: PortName;
  /** Empty for the bus that controllers share unless the project says otherwise. */
  bus: string;
  address: number;
  baud: number;
}

export function portsOf(memory: Memory): BusPort[] {
  const { controller, platform } = memory;
  const setting = (key: string): number => systemSetting(memory, key);
  const port = (name: PortName, bus: string | undefined, address: string, baud: number): BusPort => ({
    name,
    bus: bus ?? controller.bus ?? '',
    address: setting(address),
    baud: baud || DEFAULT_BAUD,
  });
  const ports = [port('system', undefined, 'systemBusAddress', runningBaud(memory))];
  const { number } = platform.model;
  const hasLocal = number !== 2000 && (number !== 8040 || platform.reaches('740C 2.0')) && !setting('modbusEnable');
  if (hasLocal) ports.push(port('local', controller.localBus, 'localBusAddress', setting('localBaudRate')));
  if (number === 3000) ports.push(port('local2', controller.localBus2, 'localBusAddress', setting('local2BaudRate')));
  return ports;
}

/** Whether a message to this address, heard at this port, is for the controller. */
export function accepts(memory: Memory, port: BusPort, to: number): boolean {
  const onSystemBus = port.name === 'system';
  if (isGroup(to))
    return onSystemBus && ['groupAddress1', 'groupAddress2'].some((key) => systemSetting(memory, key) === to >> 8);
  if (!isGlobal(to)) return to !== 0 && to === port.address;
  const [always, optional] = memory.platform.isSinc ? [SINC_GLOBAL, ASIC2_GLOBAL] : [ASIC2_GLOBAL, SYSTEM_GLOBAL];
  return to === always || (to === optional && onSystemBus && systemSetting(memory, 'systemGlobalEnable') !== 0);
}

/** Whether a message heard on the system bus goes on to the local bus. */
function passesThrough(memory: Memory, to: number): boolean {
  const setting = (key: string): number => systemSetting(memory, key);
  if (!isGlobal(to) && !isGroup(to))
    return to !== 0 && to >= setting('lowestPassThruAddress') && to <= setting('highestPassThruAddress');
  if (memory.platform.isSinc) return isGlobal(to) && to !== ASIC2_GLOBAL && to !== SYSTEM_GLOBAL;
  return (
    memory.platform.reaches('740E 1.5') && !setting(isGlobal(to) ? 'globalPassThruDisable' : 'groupPassThruDisable')
  );
}

/** A controller as the buses see it. */
export interface Station {
  memory: Memory;
  ports: readonly BusPort[];
}

/** Who takes a message that leaves this port, by way of any pass-thru, and at which of their ports. */
export function receiversOf<S extends Station>(
  stations: readonly S[],
  sender: S,
  port: BusPort,
  to: number,
): [S, BusPort][] {
  const receivers = new Map<S, BusPort>();
  const legs = [port];
  // The loop also visits the legs that it adds.
  for (const leg of legs)
    for (const station of stations) {
      const hearing =
        station === sender ? [] : station.ports.filter(({ bus, baud }) => bus === leg.bus && baud === leg.baud);
      const taking = hearing.find((candidate) => accepts(station.memory, candidate, to));
      if (taking && !receivers.has(station)) receivers.set(station, taking);
      if (hearing[0]?.name !== 'system' || !passesThrough(station.memory, to)) continue;
      legs.push(
        ...station.ports.filter(({ name, bus }) => name !== 'system' && !legs.some((known) => known.bus === bus)),
      );
    }
  return [...receivers];
}
