import type { Host, Network, Timer } from '../../../core/device';
import { panelsRead, stationsRead } from '../language/source';
import { admitted, usualRotation } from '../model/timing';
import { nextOn } from './heartbeat';
import type { Listeners, Station } from './station';

/** The stations that can hear each other: those of one bus at one baud rate. */
class Segment {
  readonly stations: Station[] = [];
  readonly atAddress = new Map<number, Station[]>();
  readonly relaying = new Map<number, Station[]>();
  readonly readingInputs = new Map<number, Station[]>();
  readonly readingZones = new Map<number, Station[]>();

  add(station: Station): void {
    const { address, panel, transmitsZones, hearsZones, source } = station.program;
    const list = (lists: Map<number, Station[]>, key: number): void => {
      if (!lists.get(key)?.push(station)) lists.set(key, [station]);
    };
    this.stations.push(station);
    list(this.atAddress, address);
    if (transmitsZones) list(this.relaying, panel!);
    for (const read of stationsRead(source).keys()) if (read !== address) list(this.readingInputs, read);
    for (const read of panelsRead(source).keys()) if (hearsZones && read !== panel) list(this.readingZones, read);
  }
}

const NOBODY: readonly Station[] = [];

/**
 * The token networks of a site. No token is passed: while the ring stays the same it turns at a steady rate, so each
 * station's turns are a grid of times. The stations hold all the state.
 */
export class TokenNetwork implements Network, Listeners {
  private readonly stations: Station[] = [];
  private segments?: Map<Station, Segment>;
  private readonly timer: Timer;

  constructor(private readonly host: Host) {
    this.timer = host.timer(() => this.admit());
  }

  attach(station: Station): void {
    this.stations.push(station);
    this.rewired();
  }

  /** A station's program or settings have changed. */
  rewired(): void {
    this.segments = undefined;
  }

  neighbours(station: Station): readonly Station[] {
    return this.segmentOf(station).stations;
  }

  ofInputs(sender: Station): readonly Station[] {
    return this.segmentOf(sender).readingInputs.get(sender.program.address) ?? NOBODY;
  }

  ofZones(sender: Station): readonly Station[] {
    return this.segmentOf(sender).readingZones.get(sender.program.panel!) ?? NOBODY;
  }

  /** The others that have this address. */
  at(listener: Station, address: number): Station[] {
    return (this.segmentOf(listener).atAddress.get(address) ?? NOBODY).filter((station) => station !== listener);
  }

  /** The others that pass this panel's zones on. */
  relaysOf(listener: Station, panel: number): Station[] {
    const relays = listener.program.hearsZones ? this.segmentOf(listener).relaying.get(panel) : undefined;
    return (relays ?? NOBODY).filter((station) => station !== listener);
  }

  /** It has started to listen, so those that it reads have news for it. */
  listen(station: Station): void {
    const { source } = station.program;
    for (const address of stationsRead(source).keys())
      for (const sender of this.at(station, address)) sender.refreshInputs();
    for (const panel of panelsRead(source).keys())
      for (const relay of this.relaysOf(station, panel)) relay.owner.refreshZones();
  }

  started(station: Station): void {
    this.listen(station);
    if (station.state.joinAt < this.timer.due) this.timer.at(station.state.joinAt);
  }

  stopped(station: Station): void {
    this.plan(this.segmentOf(station));
  }

  /** When its panel's messages come has changed. */
  relayChanged(relay: Station): void {
    if (!relay.state.turns) return;
    for (const { running, owner } of this.neighbours(relay)) if (running) owner.review();
  }

  snapshot(): unknown {
    return undefined;
  }

  restore(): void {}

  private segmentOf(station: Station): Segment {
    if (!this.segments) {
      const byName = new Map<string, Segment>();
      this.segments = new Map();
      for (const each of this.stations) {
        const name = JSON.stringify([each.bus, each.program.baud]);
        const segment = byName.get(name) ?? new Segment();
        byName.set(name, segment);
        segment.add(each);
        this.segments.set(each, segment);
      }
    }
    return this.segments.get(station)!;
  }

  private admit(): void {
    const { now } = this.host;
    const joining = this.stations.filter(({ state }) => state.joinAt === now);
    for (const segment of new Set(joining.map((station) => this.segmentOf(station)))) this.plan(segment);
    this.timer.at(
      this.stations.reduce((next, { state }) => (state.joinAt > now ? Math.min(next, state.joinAt) : next), Infinity),
    );
  }

  private plan({ stations }: Segment): void {
    const { now } = this.host;
    const ring = admitted(stations.filter(({ state }) => state.joinAt <= now));
    const turn = Math.round(usualRotation(ring.map(({ program }) => program)) / ring.length);
    // The token goes on from where it is, so that nobody waits two rounds for it.
    const waits = ring.map(({ state }) => (state.turns ? nextOn(state.turns, now - 1) : Infinity));
    const holder = waits.indexOf(Math.min(...waits));
    const seats = new Map(ring.map((station, index) => [station, (index - holder + ring.length) % ring.length]));
    for (const station of stations) {
      const seat = seats.get(station);
      station.seat(seat === undefined ? undefined : { first: now + (seat + 1) * turn, period: ring.length * turn });
      const company = ring.length > (seat === undefined ? 0 : 1);
      station.state.aloneSince = company ? Infinity : Math.min(station.state.aloneSince, now);
    }
    for (const { running, owner } of stations) if (running) owner.review();
  }
}
