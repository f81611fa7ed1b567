import type { Finding } from '../../../core/finding';
import type { Reference } from '../../../core/point';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { disuseOf } from '../model/points';
import { localReferences } from '../model/references';
import { find } from '../model/settings';
import { messagesOf } from '../objects/broadcast';
import { listens, originates, remoteRows } from '../objects/remote-point';
import { systemOf } from '../objects/system/system';
import { describeDestination, OBJECT_WRITE, SYSTEM_GLOBAL } from './message';
import { parseObjectWrite } from './object-write';
import type { Station } from './ports';
import { feedsOf, routesOf, stationOf, type Route } from './routes';
import { playsToken, tokenRing } from './token-ring';

interface Survey {
  stations: Map<AsiController, Station>;
  routes: Route[];
}

let last: Survey | undefined;

/** Each controller of a project is asked about in turn, with the others as its peers, so one survey serves them all. */
function survey(controllers: readonly AsiController[]): Survey {
  const same = (known: Survey): boolean =>
    known.stations.size === controllers.length &&
    controllers.every((one) => Object.isFrozen(one) && known.stations.has(one));
  if (last && same(last)) return last;
  const stations = new Map(controllers.map((controller) => [controller, stationOf(controller)]));
  return (last = { stations, routes: routesOf([...stations.values()]) });
}

/** What other controllers send into this one. */
export function networkReferences(controller: AsiController, peers: readonly AsiController[]): Reference[] {
  const { stations, routes } = survey([controller, ...peers]);
  return feedsOf(routes, stations.get(controller)!).map(({ route: _route, ...reference }) => reference);
}

/** What is wrong between this controller and the others. */
export function checkNetwork(controller: AsiController, peers: readonly AsiController[]): Finding[] {
  const { stations, routes } = survey([controller, ...peers]);
  const own = stations.get(controller)!;
  const others = peers.map((peer) => stations.get(peer)!);
  const remotePoints = own.memory.instances('REM').filter(({ enabled }) => enabled);
  return [
    ...checkPorts(own, others),
    ...checkBlankTables(controller, routes),
    ...remotePoints.filter(originates).flatMap((instance) => checkOriginator(instance, own, routes)),
    ...remotePoints.filter(listens).flatMap((instance) => checkListener(instance, own, routes)),
    ...routes
      .filter((route) => route.station === own && isObjectWrite(route))
      .flatMap((route) => checkWrite(route, routes)),
  ];
}

const idOf = ({ memory }: Station): string => memory.controller.id;
const senderOf = ({ station, sender }: Route): string => `${idOf(station)}/${sender.address}`;

function checkPorts(own: Station, others: readonly Station[]): Finding[] {
  const system = systemOf(own.memory);
  const warn = (key: string, message: string): Finding => system.finding('warning', system.row(key), message);
  const findings = own.ports.flatMap(({ name, bus, address }) => {
    const twins = others.filter(({ ports }) => ports.some((port) => port.bus === bus && port.address === address));
    if (address === 0 || twins.length === 0 || name === 'local2') return [];
    const key = name === 'system' ? 'systemBusAddress' : 'localBusAddress';
    return [
      warn(
        key,
        `duplicate bus address: ${twins.map(idOf).join(', ')} also ${twins.length > 1 ? 'have' : 'has'} ${address}`,
      ),
    ];
  });

  const { bus, baud } = own.ports[0]!;
  const neighbours = others.filter(({ ports }) => ports[0]!.bus === bus);
  const odd = neighbours.find(({ ports }) => ports[0]!.baud !== baud);
  if (odd)
    findings.push(
      warn('systemBaudRate', `it runs at ${baud} baud, and ${idOf(odd)} on the same bus at ${odd.ports[0]!.baud}`),
    );
  if (
    playsToken(own) &&
    findings.length === 0 &&
    !tokenRing([own, ...neighbours]).turns.some(({ station }) => station === own)
  )
    findings.push(warn('tokenEnable', 'no other player offers it the token, so it never sends'));
  return findings;
}

/** A Utility table with nothing in it reads 0, unless a broadcast writes to it. */
function checkBlankTables(controller: AsiController, routes: readonly Route[]): Finding[] {
  return localReferences(controller).flatMap(({ reader, source }) => {
    const table = source.startsWith('UTL') ? find(controller, source)?.instance : undefined;
    if (!table || !disuseOf(table)) return [];
    const { instance, row } = find(controller, reader)!;
    const fed = routes.some(({ sender }) => writesTo(sender, table));
    const message = `${row.label} reads ${table.address}, which is blank, and which nothing in the project writes`;
    return fed || !instance.enabled ? [] : [instance.finding('warning', row, message)];
  });
}

function writesTo(sender: Instance, { object, index }: Instance): boolean {
  const messages = sender.object.code === 'BRD' ? messagesOf(sender) : [];
  const writes = messages.flatMap(({ type, body }) => (type === OBJECT_WRITE && parseObjectWrite(body)) || []);
  return writes.some((write) => write.object === object.number && write.index === index);
}

function checkOriginator(instance: Instance, own: Station, routes: readonly Route[]): Finding[] {
  const number = instance.get(remoteRows.number);
  const rivals = routes.filter(
    (route) => route.number === number && route.sender !== instance && route.port.bus === own.ports[0]!.bus,
  );
  // One value sent to several destinations takes several instances.
  const source = instance.read(remoteRows.source);
  const rival = rivals.find(({ station, sender }) => station !== own || sender.read(remoteRows.source) !== source);
  return rival
    ? [
        instance.finding(
          'warning',
          remoteRows.number,
          `two originators of number ${number}: ${senderOf(rival)} also sends it`,
        ),
      ]
    : [];
}

function isObjectWrite({ type, number }: Route): boolean {
  return type === OBJECT_WRITE && number === undefined;
}

/** Two of one controller's broadcasts may set and clear one attribute. Two controllers' overwrite each other. */
function checkWrite({ sender, station, arrivals }: Route, routes: readonly Route[]): Finding[] {
  for (const { station: receiver, points } of arrivals)
    for (const point of points) {
      const reaches = (arrival: Route['arrivals'][number]): boolean =>
        arrival.station === receiver && arrival.points.includes(point);
      const rival = routes.find(
        (other) => other.station !== station && isObjectWrite(other) && other.arrivals.some(reaches),
      );
      if (!rival) continue;
      const message = `two broadcasts write ${idOf(receiver)}/${point}: ${senderOf(rival)} also does, and the later one wins`;
      return [sender.finding('warning', sender.row('destination'), message)];
    }
  return [];
}

function checkListener(instance: Instance, own: Station, routes: readonly Route[]): Finding[] {
  const number = instance.get(remoteRows.number);
  const feed = feedsOf(routes, own).find(({ reader }) => reader === instance.addressOf(remoteRows.value))?.route;
  if (!feed) {
    const near = routes.find((route) => route.number === number && route.station !== own);
    const hint = near?.to === SYSTEM_GLOBAL ? ', which needs System Global Enable here' : '';
    const why = near ? `: ${senderOf(near)} sends it to ${describeDestination(near.to)}${hint}` : '';
    return [
      instance.finding(
        'warning',
        remoteRows.number,
        `no controller sends to this listener with number ${number}${why}`,
      ),
    ];
  }
  const periodic = feed.number !== undefined && !feed.sender.is(remoteRows.triggerEnable);
  const interval = periodic ? feed.sender.get(remoteRows.updateInterval) : -1;
  if (instance.get(remoteRows.updateInterval) > interval) return [];
  return [
    instance.finding(
      'warning',
      remoteRows.updateInterval,
      `it goes stale between values: ${senderOf(feed)} sends every ${interval} s`,
    ),
  ];
}
