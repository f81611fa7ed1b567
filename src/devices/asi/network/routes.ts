import type { Reference } from '../../../core/point';
import { blockAddress, CODES, twoDigits } from '../model/catalog';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { messagesOf } from '../objects/broadcast';
import { listenersFor, originates, remoteRows } from '../objects/remote-point';
import { utilityRows } from '../objects/utility';
import { programOf } from '../model/settings';
import {
  ASIC2_GLOBAL,
  DEMAND_MESSAGE,
  isTimeMessage,
  OBJECT_WRITE,
  STATE_MESSAGE,
  TIME_MESSAGE,
  type Message,
} from './message';
import { parseObjectWrite } from './object-write';
import { portsOf, receiversOf, type BusPort, type Station } from './ports';

/** Where a message ends up: a controller that it is addressed to, and the points that it sets there. */
interface Arrival<S> {
  station: S;
  points: string[];
}

/** One instance's message, and who gets it. */
export interface Route<S extends Station = Station> {
  station: S;
  sender: Instance;
  port: BusPort;
  to: number;
  type: number;
  /** A remote point's number. */
  number?: number;
  arrivals: Arrival<S>[];
}

export function stationOf(controller: AsiController): Station {
  const memory = programOf(controller);
  return { memory, ports: portsOf(memory) };
}

/** Senders and listeners to whom. */
export function routesOf<S extends Station>(stations: readonly S[]): Route<S>[] {
  return stations.flatMap((station) =>
    sendersIn(station).flatMap(({ sender, message, number }) => {
      const port = station.ports.find(({ name }) => name === message.port);
      if (!port) return [];
      const arrivals = receiversOf(stations, station, port, message.to).map(([receiver, heardAt]) => ({
        station: receiver,
        points: number === undefined ? pointsSet(receiver, message) : listening(receiver, heardAt, number),
      }));
      return [{ station, sender, port, to: message.to, type: message.type, number, arrivals }];
    }),
  );
}

/** What the routes bring into one controller. */
export function feedsOf<S extends Station>(
  routes: readonly Route<S>[],
  station: S,
): (Reference & { route: Route<S> })[] {
  return routes.flatMap((route) =>
    route.arrivals
      .filter((arrival) => arrival.station === station)
      .flatMap(({ points }) => points)
      .map((reader) => ({
        reader,
        source: sentPoint(route.sender),
        controller: route.station.memory.controller.id,
        route,
      })),
  );
}

function sentPoint(sender: Instance): string {
  const data = sender.object.code === 'BRD' && sender.applies(sender.row('data')) && sender.target(sender.row('data'));
  return data ? data.address : sender.addressOf(sender.object.value!(sender));
}

function sendersIn({ memory }: Station): { sender: Instance; message: Omit<Message, 'origin'>; number?: number }[] {
  const enabled = (code: 'REM' | 'BRD'): Instance[] => memory.instances(code).filter((instance) => instance.enabled);
  const clock = memory.instance('CLK', 0);
  const keepsTime = clock?.object.fidelity === 'stand-in' && clock.is('timeKeeper');
  return [
    ...enabled('REM')
      .filter(originates)
      .map((sender) => ({
        sender,
        message: { port: 'system', to: sender.get(remoteRows.destination), type: OBJECT_WRITE, body: [] } as const,
        number: sender.get(remoteRows.number),
      })),
    ...enabled('BRD').flatMap((sender) => messagesOf(sender).map((message) => ({ sender, message }))),
    ...(keepsTime
      ? [{ sender: clock, message: { port: 'system', to: ASIC2_GLOBAL, type: TIME_MESSAGE, body: [] } as const }]
      : []),
  ];
}

function listening({ memory }: Station, port: BusPort, number: number): string[] {
  return port.name === 'system'
    ? listenersFor(memory, number).map((listener) => listener.addressOf(remoteRows.value))
    : [];
}

function pointsSet(receiver: Station, { type, body }: Pick<Message, 'type' | 'body'>): string[] {
  const { memory } = receiver;
  const attribute = (block: string, number: number): string[] => [`${block}-${twoDigits(number)}`];
  if (type === STATE_MESSAGE || type === DEMAND_MESSAGE) {
    const row = type === STATE_MESSAGE ? utilityRows.stateOverride : utilityRows.demandLimit;
    return memory.count('UTL') > 0 && row.attribute < memory.object('UTL').layout.attributes
      ? attribute('UTL-00', row.attribute)
      : [];
  }
  if (isTimeMessage(type)) return ['SYS-00.synchronized'];
  const write = type === OBJECT_WRITE ? parseObjectWrite(body) : undefined;
  const code = write && CODES[write.object];
  if (!write || !code) return [];
  if (code === 'REM' && write.attribute === 0) return listening(receiver, receiver.ports[0]!, write.index);
  const exists = write.index < memory.count(code) && write.attribute < memory.object(code).layout.attributes;
  return exists ? attribute(blockAddress(code, write.index), write.attribute) : [];
}
