import type { Host, Network, Timer } from '../../../core/device';
import type { LocalTime } from '../../../core/time';
import { timeBody } from '../objects/clock';
import { settleRemotePoint } from '../objects/remote-point';
import { systemOf } from '../objects/system/system';
import { asicRows } from '../objects/system/rows';
import { setField, setFlag } from '../sim/scan';
import type { Unit } from '../sim/unit';
import { isTimeMessage, isToMany, type Message } from './message';
import { receiversOf, type Station } from './ports';
import { receive } from './receive';
import { routesOf, type Route } from './routes';
import { frameTime, GAP, playsToken, TOKEN_LOST_TIME, tokenRing, type TokenRing } from './token-ring';

/** Start, two addresses, type and checksum. */
const FRAME_OVERHEAD = 7;
const REPEAT_GAP = 50;
const REPLY_TIMEOUT = 750;
const LOG_LENGTH = 100;

/** A simulated controller on its buses. */
export interface Node extends Station {
  readonly id: string;
  readonly unit: Unit;
  readonly powered: boolean;
  /** Its memory was written from outside a scan. */
  written(): void;
}

/** A message that a bus has carried. */
export interface Carried extends Message {
  time: LocalTime;
  sender: string;
  takenBy: string[];
}

interface Queued {
  /** The sender's id. */
  node: string;
  message: Message;
}

interface Bus {
  waiting: Queued[];
  /** The frame on the wire, and when its last byte arrives. */
  sending?: Queued & { until: number };
  /** When the next frame may start. */
  free: number;
  /** The token's rounds are counted from here, and each frame puts it off. */
  roundsStart: number;
  /** The addresses in its ring, to tell when that changes. */
  players: string;
}

/**
 * The buses of a site. The token's place follows from the time, so a bus with nothing to send costs nothing.
 * Frames never collide: a sender waits for a quiet line.
 */
export class AsiNetwork implements Network {
  private readonly nodes = new Map<string, Node>();
  log: Carried[] = [];
  private buses = new Map<string, Bus>();
  private readonly rings = new Map<string, TokenRing<Node>>();
  private readonly answers = new Map<string, string | undefined>();
  private knownRoutes: Route<Node>[] | undefined;
  private readonly timer: Timer;

  constructor(private readonly host: Host) {
    this.timer = host.timer(() => this.run());
  }

  /** Who sends what to whom, with the settings as they are now. */
  get routes(): Route<Node>[] {
    return (this.knownRoutes ??= routesOf([...this.nodes.values()]));
  }

  join(node: Node): void {
    this.nodes.set(node.id, node);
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
      bus.waiting = bus.waiting.filter((queued) => queued.node !== node.id);
      if (bus.sending?.node === node.id) bus.sending = undefined;
    }
    if ([...this.buses.values()].some(({ waiting }) => waiting.length > 0)) this.timer.at(this.host.now);
  }

  /** Takes what a node's scan has sent. A newer message from an instance replaces one that is still waiting. */
  collect(node: Node): void {
    for (const message of node.unit.outbox.splice(0)) {
      const port = node.ports.find(({ name }) => name === message.port);
      if (!port) continue;
      const { waiting } = this.bus(port.bus);
      const earlier = waiting.find((queued) => queued.node === node.id && queued.message.origin === message.origin);
      if (earlier) earlier.message = message;
      else waiting.push({ node: node.id, message });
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

  snapshot(): unknown {
    return { buses: structuredClone(this.buses), log: [...this.log] };
  }

  restore(snapshot: unknown): void {
    const { buses, log } = snapshot as { buses: Map<string, Bus>; log: Carried[] };
    this.buses = structuredClone(buses);
    this.log = [...log];
    this.rings.clear();
  }

  private get powered(): Node[] {
    return [...this.nodes.values()].filter(({ powered }) => powered);
  }

  private bus(name: string): Bus {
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
  private startNext(name: string, bus: Bus): number {
    const starts = bus.waiting.map((queued) => this.turnOf(name, bus, queued));
    const start = Math.min(...starts);
    if (start > this.host.now) return start;
    const { node, message } = bus.waiting.splice(starts.indexOf(start), 1)[0]!;
    const sender = this.nodes.get(node)!;
    const body = isTimeMessage(message.type) ? timeBody(sender.unit.clock) : message.body;
    const baud = sender.ports.find((port) => port.name === message.port)?.baud ?? Infinity;
    const takes = frameTime(FRAME_OVERHEAD + body.length, baud);
    bus.sending = { node, message: { ...message, body }, until: start + takes };
    this.occupy(bus, isToMany(message.to) ? 3 * (takes + REPEAT_GAP) : 2 * (takes + GAP));
    return bus.sending.until;
  }

  private turnOf(name: string, bus: Bus, { node, message }: Queued): number {
    const quiet = Math.max(this.host.now, bus.free);
    const sender = this.nodes.get(node)!;
    if (message.port !== 'system' || !playsToken(sender)) return quiet;
    const { turns, round } = this.ring(name);
    const turn = turns.find(({ station }) => station === sender);
    if (!turn) return Infinity;
    const first = bus.roundsStart + turn.at;
    return first + Math.max(Math.ceil((quiet - first) / round), 0) * round;
  }

  /** The token stands still meanwhile. */
  private occupy(bus: Bus, milliseconds: number): void {
    bus.free = Math.max(bus.free, this.host.now) + milliseconds;
    bus.roundsStart += milliseconds;
  }

  private deliver(bus: Bus, { node, message }: Queued): void {
    bus.sending = undefined;
    const sender = this.nodes.get(node)!;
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
    this.log.push({ ...message, time: this.host.clock, sender: sender.id, takenBy: receivers.map(([{ id }]) => id) });
    if (this.log.length > LOG_LENGTH) this.log.shift();
  }
}
