// The events of a simulated site. It is made anew after an edit or a rewind, and goes on from a snapshot.
import type { Address } from '../../core/address';
import type { Device, Network } from '../../core/device';
import { SECOND } from '../../core/time';
import { survivors } from '../../project/disuse';
import { followKeys } from '../../project/follow';
import { limitedPoints } from '../../project/limits';
import { membersOf } from '../../project/project';
import { RuleLog, type RuleLogSnapshot } from '../rule-log';
import type { Readers } from '../rule-watcher';
import type { Site } from '../site';
import type { RaiseEvent } from './event';
import { PointWatcher, type PointMemory } from './point-watcher';
import { breachEvent } from './words';

/** After power-up an analog input holds zero until its first scan, which passes no limit. */
const FIRST_READINGS = 5 * SECOND;

export interface SiteWatcherSnapshot {
  rules: RuleLogSnapshot;
  points: Map<Address, PointMemory>;
}

export class SiteWatcher {
  readonly rules: RuleLog;
  private readonly points: PointWatcher;
  private readonly lookers = new Map<Device | Network, ((moment: number) => void) | undefined>();
  /** The first `dueCount` are of the devices that have run at this moment. */
  private readonly due: ((moment: number) => void)[] = [];
  private dueCount = 0;
  private nextSecond = 0;

  constructor(
    private readonly site: Site,
    tell: RaiseEvent,
    before?: SiteWatcherSnapshot,
  ) {
    const { project } = site;
    const memories = before && followKeys(before.points, survivors(before.rules.project, project));
    const limited = new Set(limitedPoints(project).map(({ address }) => address));
    const readers: Readers = (address) => {
      const read = site.probe(address);
      return limited.has(address) ? () => (site.now < FIRST_READINGS ? undefined : read()) : read;
    };
    this.points = new PointWatcher(project, readers, tell, { memories });
    this.rules = new RuleLog(site, (breach) => tell(breachEvent(project, breach)), before?.rules);
    for (const { id } of membersOf(project)) this.lookers.set(site.device(id), this.points.lookerFor(id));
  }

  /** After each of the site's events. */
  ran(device: Device | Network): void {
    const look = this.lookers.get(device);
    if (look) this.due[this.dueCount++] = look;
  }

  /**
   * When all that is due at a moment has run, the points of the devices that ran are looked at. What a wire or a network
   * did to any other shows within a second.
   */
  reached(): void {
    const { now } = this.site;
    this.rules.see();
    this.rules.judge();
    if (now < this.nextSecond) for (let at = 0; at < this.dueCount; at++) this.due[at]!(now);
    else {
      this.nextSecond = now - (now % SECOND) + SECOND;
      this.points.look(now);
    }
    this.dueCount = 0;
  }

  /** After something was done to the site from outside. */
  changed(): void {
    this.rules.see();
    this.points.look(this.site.now);
  }

  snapshot(): SiteWatcherSnapshot {
    return { rules: this.rules.snapshot(), points: this.points.memories };
  }
}
