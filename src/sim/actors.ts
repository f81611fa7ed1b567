import type { Controller } from '../core/controller';
import type { Device, Host, Network, Snapshotting, Timer } from '../core/device';
import type { Family } from '../core/family';
import type { LocalTime } from '../core/time';
import { familyOf } from '../devices/families';
import type { Connection } from './field';
import { Alarm, type Schedule } from './schedule';

/** Whatever owns timers: a device, or a family's network. */
export class Actor<T extends Snapshotting = Snapshotting> implements Host {
  readonly alarms: Alarm<Actor>[] = [];
  /** The wires whose sources its events can change. */
  connections: Connection[] = [];
  readonly running: T;

  constructor(
    private readonly schedule: Schedule<Actor>,
    private readonly site: Pick<Host, 'clock'>,
    start: (host: Host) => T,
  ) {
    this.running = start(this);
  }

  get now(): number {
    return this.schedule.now;
  }

  get clock(): LocalTime {
    return this.site.clock;
  }

  timer(run: () => void): Timer {
    const alarm = new Alarm<Actor>(this.schedule, this, run);
    this.alarms.push(alarm);
    return alarm;
  }

  stop(): void {
    for (const alarm of this.alarms) alarm.at(Infinity);
  }

  snapshot(): ActorSnapshot {
    return { state: this.running.snapshot(), dues: this.alarms.map(({ due }) => due) };
  }

  restore({ state, dues }: ActorSnapshot): void {
    this.running.restore(state);
    this.alarms.forEach((alarm, index) => alarm.at(dues[index] ?? Infinity));
  }
}

export interface ActorSnapshot {
  state: unknown;
  dues: number[];
}

export interface Member {
  controller: Controller;
  actor: Actor<Device>;
  powered: boolean;
}

/** The running devices and networks of a project. */
export class Cast {
  members = new Map<string, Member>();
  readonly networks = new Map<Family, Actor<Network>>();

  constructor(
    private readonly schedule: Schedule<Actor>,
    private readonly site: Pick<Host, 'clock'>,
  ) {}

  /** In the order in which they run when due together: networks, then the project's order. */
  get actors(): [key: string, actor: Actor][] {
    const networks = [...this.networks].sort(([a], [b]) => (a.id < b.id ? -1 : 1));
    return [
      ...networks.map(([family, actor]): [string, Actor] => [`/${family.id}`, actor]),
      ...[...this.members].map(([id, { actor }]): [string, Actor] => [id, actor]),
    ];
  }

  /**
   * Brings the cast in line with these controllers, and returns those that it started, still without power.
   * A network cannot lose a station, so when a family's roll changes, all of that family start again.
   */
  follow(controllers: readonly Controller[]): Member[] {
    const rollOf = (family: Family, list: readonly Controller[]): string =>
      JSON.stringify(list.filter((each) => familyOf(each) === family).map(({ id, model, bus }) => [id, model, bus]));
    const before = [...this.members.values()].map(({ controller }) => controller);
    const dissolved = [...this.networks.keys()].filter(
      (family) => rollOf(family, before) !== rollOf(family, controllers),
    );
    for (const family of dissolved) {
      this.networks.get(family)?.stop();
      this.networks.delete(family);
    }
    const started: Member[] = [];
    const members = new Map<string, Member>();
    for (const controller of controllers) {
      let member = this.members.get(controller.id);
      if (member?.controller.model !== controller.model || dissolved.includes(familyOf(controller)))
        started.push((member = this.start(controller)));
      else if (member.controller !== controller) {
        member.actor.running.configure(controller);
        member.controller = controller;
      }
      members.set(controller.id, member);
    }
    for (const [id, member] of this.members) if (members.get(id) !== member) member.actor.stop();
    this.members = members;
    this.actors.flatMap(([, { alarms }]) => alarms).forEach((alarm, rank) => (alarm.rank = rank));
    this.schedule.reorder();
    return started;
  }

  private start(controller: Controller): Member {
    const family = familyOf(controller);
    if (family.network && !this.networks.has(family))
      this.networks.set(family, new Actor(this.schedule, this.site, family.network.bind(family)));
    const network = this.networks.get(family)?.running as Network;
    const actor = new Actor(this.schedule, this.site, (host) => family.start(controller, host, network));
    return { controller, actor, powered: false };
  }
}
