import type { Host, Network, Timer } from '../../../core/device';
import { timeBody } from '../objects/clock';
import { settleRemotePoint } from '../objects/remote-point';
import { systemOf } from '../objects/system/system';
import { asicRows } from '../objects/system/rows';
import { setField, setFlag } from '../sim/scan';
import type { Unit } from '../sim/unit';
import { withNodes, withSenders, type Bus, type Carried, type Queued } from './bus';
import { isTimeMessage, isToMany } from './message';
import { receiversOf, type Station } from './ports';
import { receive } from './receive';
import { routesOf, type Route } from './routes';
import { busyTime, REPLY_TIMEOUT, sendingTime } from './timing';
import { playsToken, TOKEN_LOST_TIME, tokenRing, type TokenRing } from './token-ring';

const LOG_LENGTH = 100;

/** A simulated controller on its buses. */
export interface Node extends Station {
  readonly id: string;
  readonly unit: Unit;
  readonly powered: boolean;
  /** Its memory was written from outside a scan. */
  written(): void;
}

interface NetworkState {
  buses: [name: string, Bus<string>][];
  log: Carried[];
}

const idOf = ({ id }: Node): string => id;

/**
 * The buses of a site. The token's place follows from the time, so a bus with nothing to send costs nothing.
 * Frames never collide: a sender waits for a quiet line.
 */
export class AsiNetwork implements Network {
  private readonly nodes: Node[] = [];
  private carried: Carried<Node>[] = [];
  private buses = new Map<string, Bus<Node>>();
  private readonly rings = new Map<string, TokenRing<Node>>();
  private readonly answers = new Map<string, string | undefined>();
  private knownRoutes: Route<Node>[] | undefined;
  private readonly timer: Timer;

  constructor(private readonly host: Host) {
    this.timer = host.timer(() => this.run());
  }

  /** Senders and listeners to whom, with the settings as they are now. */
  get routes(): Route<Node>[] {
    return (this.knownRoutes ??= routesOf(this.nodes));
  }

  get log(): Carried[] {
    return this.carried.flatMap((entry) => withNodes(entry, idOf));
  }

  join(node: Node): void {
    this.nodes.push(node);
  }

  /** Keeps an answer that follows from the nodes' settings, until `forget`. */
  remember(question: string, answer: () => string | undefined): string | undefined {
    if (!this.answers.has(question)) this.answers.set(question, answer());
    return this.answers.get(question);
  }

  /** Some node's settings have changed. */
  forget(): void {
    this.answers.clear();
    this.rings.clear();
    this.knownRoutes = undefined;
  }

  /** A node's power, ports or token settings may have changed. */
  changed(node: Node): void {
    for (const bus of node.powered ? [] : this.buses.values()) {
      bus.waiting = bus.waiting.filter((queued) => queued.node !== node);
      if (bus.sending?.node === node) bus.sending = undefined;
    }
    if ([...this.buses.values()].some(({ waiting }) => waiting.length > 0)) this.timer.at(this.host.now);
  }

  /** Takes what a node's scan has sent. A newer message from an instance replaces one that is still waiting. */
  collect(node: Node): void {
    for (const message of node.unit.outbox.splice(0)) {
      const port = node.ports.find(({ name }) => name === message.port);
      if (!port) continue;
      const { waiting } = this.bus(port.bus);
      const earlier = waiting.find((queued) => queued.node === node && queued.message.origin === message.origin);
      if (earlier) earlier.message = message;
      else waiting.push({ node, message });
    }
    this.timer.at(this.host.now);
  }

  /** Brings a token player's System attributes up to now. */
  showToken(node: Node): void {
    const name = node.ports[0]!.bus;
    const { turns, round } = this.ring(name);
    const bus = this.bus(name);
    const place = turns.findIndex(({ station }) => station === node);
    const started = place >= 0 && this.host.now >= bus.roundsStart;
    const phase = (Math.max(this.host.now, bus.free) - bus.roundsStart) % round;
    const holds = started && turns.findLastIndex(({ at }) => at <= phase) === place;
    const { view } = node.memory;
    const system = systemOf(node.memory);
    setFlag(view, system.base, asicRows.hasToken, holds);
    setField(view, system.base, asicRows.tokenHoldTimer, holds ? system.get('tokenHoldInterval') : 0);
    if (!started || turns.length < 2) return;
    setField(view, system.base, asicRows.tokenPreviousAddress, turns.at(place - 1)!.address);
    setField(view, system.base, asicRows.tokenNextAddress, turns[(place + 1) % turns.length]!.address);
  }

  snapshot(): NetworkState {
    return { buses: [...this.buses].map(([name, bus]) => [name, withSenders(bus, idOf)]), log: this.log };
  }

  restore(snapshot: unknown): void {
    const { buses, log } = snapshot as NetworkState;
    const byId = new Map(this.nodes.map((node) => [node.id, node]));
    this.buses = new Map(buses.map(([name, bus]) => [name, withSenders(bus, (id) => byId.get(id))]));
    this.carried = log.flatMap((entry) => withNodes(entry, (id) => byId.get(id)));
    this.rings.clear();
  }

  private get powered(): Node[] {
    return this.nodes.filter(({ powered }) => powered);
  }

  private bus(name: string): Bus<Node> {
    if (!this.buses.has(name)) this.buses.set(name, { waiting: [], free: 0, roundsStart: 0, players: '' });
    return this.buses.get(name)!;
  }

  private ring(name: string): TokenRing<Node> {
    const known = this.rings.get(name);
    if (known) return known;
    const ring = tokenRing(this.powered.filter(({ ports }) => ports[0]!.bus === name));
    const bus = this.bus(name);
    const players = ring.turns.map(({ address }) => address).join();
    if (players !== bus.players) Object.assign(bus, { players, roundsStart: this.host.now + TOKEN_LOST_TIME });
    this.rings.set(name, ring);
    return ring;
  }

  private run(): void {
    let due = Infinity;
    for (const [name, bus] of this.buses) {
      if (bus.sending && bus.sending.until <= this.host.now) this.deliver(bus, bus.sending);
      due = Math.min(due, bus.sending?.until ?? this.startNext(name, bus));
    }
    this.timer.at(due);
  }

  /** Gives the time at which the bus next needs attention. */
  private startNext(name: string, bus: Bus<Node>): number {
    const starts = bus.waiting.map((queued) => this.turnOf(name, bus, queued));
    const start = Math.min(...starts);
    if (start > this.host.now) return start;
    const { node: sender, message } = bus.waiting.splice(starts.indexOf(start), 1)[0]!;
    const body = isTimeMessage(message.type) ? timeBody(sender.unit.clock) : message.body;
    const baud = sender.ports.find((port) => port.name === message.port)?.baud ?? Infinity;
    bus.sending = { node: sender, message: { ...message, body }, until: start + sendingTime(body.length, baud) };
    this.occupy(bus, busyTime(body.length, baud, message.to));
    return bus.sending.until;
  }

  private turnOf(name: string, bus: Bus<Node>, { node: sender, message }: Queued<Node>): number {
    const quiet = Math.max(this.host.now, bus.free);
    if (message.port !== 'system' || !playsToken(sender)) return quiet;
    const { turns, round } = this.ring(name);
    const turn = turns.find(({ station }) => station === sender);
    if (!turn) return Infinity;
    const first = bus.roundsStart + turn.at;
    return first + Math.max(Math.ceil((quiet - first) / round), 0) * round;
  }

  /** The token stands still meanwhile. */
  private occupy(bus: Bus<Node>, milliseconds: number): void {
    bus.free = Math.max(bus.free, this.host.now) + milliseconds;
    bus.roundsStart += milliseconds;
  }

  private deliver(bus: Bus<Node>, { node: sender, message }: Queued<Node>): void {
    bus.sending = undefined;
    const port = sender.ports.find(({ name }) => name === message.port);

    const receivers = port ? receiversOf(this.powered, sender, port, message.to) : [];
    for (const [receiver, { name }] of receivers) {
      receive(receiver.unit, message, name);
      receiver.written();
    }
    if (!isToMany(message.to)) {
      if (receivers.length === 0) this.occupy(bus, REPLY_TIMEOUT);
      settleRemotePoint(sender.memory, message.origin, receivers.length > 0);
      sender.written();
    }
    this.carried.push({ ...message, time: this.host.clock, sender, takenBy: receivers.map(([receiver]) => receiver) });
    if (this.carried.length > LOG_LENGTH) this.carried.shift();
  }
}
