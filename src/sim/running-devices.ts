import type { Controller } from '../core/controller';
import type { Device, Host, Network } from '../core/device';
import type { Family } from '../core/family';
import { familyOf } from '../devices/families';
import { counterpart, remapBetween } from '../project/follow';
import { membersOf, type Project } from '../project/project';
import { Actor } from './actors';
import type { Schedule } from './schedule';

export interface Member {
  controller: Controller;
  actor: Actor<Device>;
  powered: boolean;
}

/** Whether a running device can take these settings. Another model cannot, nor can a station change its bus. */
export function goesOnAs(running: Controller, edited: Controller): boolean {
  return edited.model === running.model && (edited.bus === running.bus || !familyOf(running).network);
}

/** The running devices and networks of a project. Those that it starts have no power yet. */
export class RunningDevices {
  /** By id. */
  members = new Map<string, Member>();
  readonly networks = new Map<Family, Actor<Network>>();

  constructor(
    private readonly schedule: Schedule<Actor>,
    private readonly site: Pick<Host, 'clock'>,
    project: Project,
  ) {
    this.seat(membersOf(project).map((controller) => this.start(controller)));
  }

  /** In the order in which they run when due together: networks, then the project's order. */
  get actors(): [key: string, actor: Actor][] {
    const networks = [...this.networks].sort(([a], [b]) => (a.id < b.id ? -1 : 1));
    return [
      ...networks.map(([family, actor]): [string, Actor] => [`/${family.id}`, actor]),
      ...[...this.members].map(([id, { actor }]): [string, Actor] => [id, actor]),
    ];
  }

  /** Takes an edit. Returns the members that are new, or had to start again. All others go on as they were. */
  follow(before: Project, after: Project): Member[] {
    const kept = new Map<Controller, Member>();
    for (const member of this.members.values()) {
      const { controller, actor } = member;
      const edited = counterpart(controller, after);
      if (edited && goesOnAs(controller, edited)) {
        const moved = remapBetween(controller, before, after);
        if (edited !== controller || moved) actor.running.configure(edited, moved);
        kept.set(edited, Object.assign(member, { controller: edited }));
      } else {
        // Its network misses it as it would one that lost its power.
        if (member.powered) actor.running.power(false);
        actor.stop();
      }
    }
    const started: Member[] = [];
    const rebuilt = this.dissolveNetworks(before, after, kept);
    const members = membersOf(after).map((controller) => {
      const member = kept.get(controller);
      if (member) return rebuilt.has(familyOf(controller)) ? this.rejoin(member) : member;
      started.push(this.start(controller));
      return started.at(-1)!;
    });
    for (const [family, old] of rebuilt) {
      this.networks.get(family)?.restore(old.snapshot());
      old.stop();
    }
    this.seat(members);
    return started;
  }

  /** A network takes its stations once, in order. So when they change, it is built anew, and goes on from a snapshot. */
  private dissolveNetworks(
    before: Project,
    after: Project,
    kept: Map<Controller, Member>,
  ): Map<Family, Actor<Network>> {
    const stations = (family: Family, project: Project): Controller[] =>
      project.controllers.filter((controller) => familyOf(controller) === family);
    const dissolved = [...this.networks].filter(([family]) => {
      const [were, are] = [stations(family, before), stations(family, after)];
      const stays = (was: Controller, index: number): boolean =>
        kept.has(are[index]!) && kept.get(are[index]!) === this.members.get(was.id) && are[index]!.id === was.id;
      return were.length !== are.length || !were.every(stays);
    });
    for (const [family] of dissolved) this.networks.delete(family);
    return new Map(dissolved);
  }

  private rejoin({ controller, actor, powered }: Member): Member {
    const member = { ...this.start(controller), powered };
    member.actor.restore(actor.snapshot());
    actor.stop();
    return member;
  }

  private start(controller: Controller): Member {
    const family = familyOf(controller);
    if (family.network && !this.networks.has(family))
      this.networks.set(family, new Actor(this.schedule, this.site, family.network.bind(family)));
    const network = this.networks.get(family)?.running as Network;
    const actor = new Actor(this.schedule, this.site, (host) => family.start(controller, host, network));
    return { controller, actor, powered: false };
  }

  private seat(members: readonly Member[]): void {
    this.members = new Map(members.map((member) => [member.controller.id, member]));
    this.actors.flatMap(([, { alarms }]) => alarms).forEach((alarm, rank) => (alarm.rank = rank));
    this.schedule.reorder();
  }
}
