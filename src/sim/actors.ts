import type { Host, Snapshotting, Timer } from '../core/device';
import type { LocalTime } from '../core/time';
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
