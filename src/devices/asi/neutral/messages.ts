// What the other controllers' messages can do to one controller, and how long they may take.
import { and, powered } from '../../../core/neutral/build';
import type { Signal } from '../../../core/neutral/signal';
import { MINUTE, SECOND } from '../../../core/time';
import { CODES, type Code } from '../model/catalog';
import type { AsiController } from '../model/controller';
import type { Instance } from '../model/instance';
import { DEMAND_MESSAGE, isToMany, OBJECT_WRITE, STATE_MESSAGE } from '../network/message';
import { parseObjectWrite, type ObjectWrite } from '../network/object-write';
import type { Station } from '../network/ports';
import { routesOf, stationOf, type Route } from '../network/routes';
import { busyTime, REPLY_TIMEOUT } from '../network/timing';
import { playsToken, tokenRing } from '../network/token-ring';
import { messagesOf } from '../objects/broadcast';
import { listens, remoteRows } from '../objects/remote-point';
import { systemSetting } from '../objects/system/system';
import { utilityRows } from '../objects/utility';

/** A write to one of these can change what other instances do, or what is sent. */
const FAR_REACHING: readonly Code[] = ['ALO', 'SYS', 'OUT', 'CLK', 'CDR', 'BRD', 'REM'];
const HEADER_BYTES = 8;
const LONGEST_BODY = 25;

export class Messages {
  /** Some broadcast may rewrite settings in a way that leaves nothing of the program certain. */
  readonly rewritesAll: boolean;
  private readonly stations: Station[];
  private readonly routes: Route[];
  /** Those that reach this controller. */
  private readonly arriving: Route[];

  constructor(controller: AsiController, peers: readonly AsiController[]) {
    this.stations = [controller, ...peers].map(stationOf);
    this.routes = routesOf(this.stations);
    this.arriving = this.routes.filter(({ arrivals }) => arrivals.some(({ station }) => station === this.stations[0]));
    this.rewritesAll = this.routes.some((route) => route.arrivals.some(({ station }) => reachesFar(route, station)));
  }

  get allPowered(): Signal {
    return and(...this.stations.map(({ memory }) => powered(memory.controller.id)));
  }

  isListener(instance: Instance): boolean {
    return instance.object.code === 'REM' && listens(instance);
  }

  rewrites(instance: Instance): boolean {
    return this.rewritesAll || (instance.object.code !== 'UTL' && this.writesTo(instance).length > 0);
  }

  /** Whether a message may set this attribute of a Utility instance. */
  sets(instance: Instance, attribute: number): boolean {
    const { stateOverride, demandLimit } = utilityRows;
    const type = { [stateOverride.attribute]: STATE_MESSAGE, [demandLimit.attribute]: DEMAND_MESSAGE }[attribute];
    return (
      (instance.index === 0 && this.arriving.some((route) => route.type === type)) ||
      this.writesTo(instance).some(
        (write) => write.attribute <= attribute && attribute < write.attribute + write.attributes,
      )
    );
  }

  /** The one remote point that a listener hears, if nothing else sets it. */
  originatorOf(listener: Instance): Route | undefined {
    const address = listener.addressOf(remoteRows.value);
    const [route, second] = this.arriving.filter(({ arrivals }) =>
      arrivals.some(({ station, points }) => station === this.stations[0] && points.includes(address)),
    );
    if (!route || second || route.sender.object.code !== 'REM') return undefined;
    const disabled = [listener, route.sender].some(({ memory }) => systemSetting(memory, 'remotePointDisable'));
    return disabled ? undefined : route;
  }

  /** From a scan's sending to the delivery: a round of the token, and all else that the bus carries meanwhile. */
  longestWait({ station, port }: Route): number {
    const ring = tokenRing(this.stations.filter(({ ports }) => ports[0]!.bus === port.bus));
    const addresses = this.stations.flatMap(({ ports }) => (ports[0]!.bus === port.bus ? ports[0]!.address : []));
    const isSeated =
      ring.turns.some((turn) => turn.station === station) && new Set(addresses).size === addresses.length;
    if (playsToken(station) && !isSeated) return Infinity;
    const others = this.routes.filter((route) => route.port.bus === port.bus);
    const busy = others.reduce((sum, route) => sum + costOf(route), 0);
    const load = others.reduce((sum, route) => sum + costOf(route) / shortestInterval(route), 0);
    return load < 1 ? Math.ceil(((playsToken(station) ? ring.round : 0) + 2 * busy) / (1 - load)) : Infinity;
  }

  private writesTo({ object, index }: Instance): ObjectWrite[] {
    return this.arriving
      .flatMap((route) => writeOf(route) ?? [])
      .filter((write) => write.object === object.number && write.index <= index && index < write.index + write.indexes)
      .filter((write) => !isRemotePoint(write));
  }
}

function writeOf({ sender, type }: Route): ObjectWrite | undefined {
  return sender.object.code === 'BRD' && type === OBJECT_WRITE
    ? parseObjectWrite(messagesOf(sender)[0]!.body)
    : undefined;
}

function isRemotePoint({ object, attribute }: ObjectWrite): boolean {
  return CODES[object] === 'REM' && attribute === 0;
}

function reachesFar(route: Route, { memory }: Station): boolean {
  const { sender, type } = route;
  if (sender.object.code !== 'BRD' || type !== OBJECT_WRITE) return false;
  if (sender.get('staticCount') < HEADER_BYTES) return sender.is('dynamicCount');
  const write = writeOf(route);
  const code = write && CODES[write.object];
  if (!write || !code || isRemotePoint(write)) return false;
  // Utility's static attributes hold the inputs' conversions.
  return FAR_REACHING.includes(code) || (code === 'UTL' && write.attribute >= memory.object(code).layout.dynamic);
}

function costOf({ sender, port, to, arrivals }: Route): number {
  const unanswered = !isToMany(to) && arrivals.length === 0;
  const body = sender.object.code === 'REM' ? HEADER_BYTES + 2 : LONGEST_BODY;
  return busyTime(body, port.baud, to) + (unanswered ? REPLY_TIMEOUT : 0);
}

function shortestInterval({ sender, to, arrivals }: Route): number {
  if (sender.object.code === 'CLK') return MINUTE;
  if (sender.object.code === 'BRD') return !sender.is('type') && sender.is('noGate') ? MINUTE : SECOND;
  const retries = !isToMany(to) && arrivals.length === 0;
  const isSteady = !retries && !sender.is(remoteRows.triggerEnable) && !sender.is(remoteRows.changeOfValue);
  return isSteady ? Math.max(sender.get(remoteRows.updateInterval), 1) * SECOND : SECOND;
}
