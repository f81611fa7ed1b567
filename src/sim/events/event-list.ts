import { joinAddress, splitAddress } from '../../core/address';
import { formatClock } from '../../core/time';
import type { Follow } from '../../project/follow';
import { findPoint } from '../../project/points';
import type { Project } from '../../project/project';
import type { EventQuery, FoundEvents, RaisedEvent, SiteEvent } from './event';

/** Of each group. */
export const MOST_EVENTS = 10_000;

/** Each group has room of its own, so that a flashing lamp cannot push a night's alarms out. */
export function groupOf({ kind }: RaisedEvent): 'routine' | 'notable' {
  return kind === 'change' ? 'routine' : 'notable';
}

/** The latest events, in the order in which they happened. Its memory is bounded. */
export class EventList {
  private events: SiteEvent[] = [];
  private counts = { routine: 0, notable: 0 };
  private dropped = 0;

  constructor(private readonly most = MOST_EVENTS) {}

  add(event: SiteEvent): void {
    if (event.kind === 'rule') this.addBreach(event);
    else this.events.push(event);
    const group = groupOf(event);
    // The oldest are dropped a tenth at a time.
    if (10 * ++this.counts[group] < 11 * this.most) return;
    let excess = this.counts[group] - this.most;
    this.dropped += excess;
    this.keep((each) => groupOf(each) !== group || excess-- <= 0);
  }

  /** Forgets what came after this moment. */
  truncate(moment: number): void {
    this.keep((event) => event.moment <= moment);
  }

  /** Gives each event the address and the name that its point has in `project`. */
  follow(follow: Follow, project: Project): void {
    const known = new Map<string, Partial<SiteEvent>>();
    const placeOf = ({ controller, point }: SiteEvent, address: string): Partial<SiteEvent> => {
      const moved = follow(address);
      if (moved === undefined) return { controller: follow(controller) ?? controller, isGone: true };
      const found = point === undefined ? undefined : findPoint(project, moved);
      const id = splitAddress(moved).controller;
      return found ? { controller: id, point: found.point.address, name: found.point.name } : { controller: id };
    };
    for (const event of this.events) {
      const address = event.isGone ? event.controller : addressOf(event);
      if (!known.has(address))
        known.set(address, placeOf(event.isGone ? { ...event, point: undefined } : event, address));
      Object.assign(event, known.get(address));
    }
  }

  find({ kinds, controller, words = '', limit = Infinity }: EventQuery, unjudged: string[] = []): FoundEvents {
    const wanted = words.toLowerCase().split(/\s+/).filter(Boolean);
    const says = (event: SiteEvent): boolean => {
      const text = `${formatClock(event.clock)} ${addressOf(event)} ${event.name} ${event.text}`.toLowerCase();
      return wanted.every((word) => text.includes(word));
    };
    const matching = this.events.filter(
      (event) =>
        (kinds?.includes(event.kind) ?? true) &&
        (controller ?? event.controller) === event.controller &&
        (wanted.length === 0 || says(event)),
    );
    const events = matching.slice(Math.max(matching.length - limit, 0)).reverse();
    return { events, matching: matching.length, total: this.events.length, dropped: this.dropped, unjudged };
  }

  /** A rule is known to be broken only a little later. A run that was rewound to that moment tells it again. */
  private addBreach(event: SiteEvent): void {
    const { events } = this;
    const place = events.findLastIndex(({ moment }) => moment <= event.moment) + 1;
    for (let at = place - 1; events[at]?.moment === event.moment; at--) if (events[at]!.text === event.text) return;
    events.splice(place, 0, event);
  }

  private keep(stays: (event: SiteEvent) => boolean): void {
    this.events = this.events.filter(stays);
    this.counts = { routine: 0, notable: 0 };
    for (const event of this.events) this.counts[groupOf(event)]++;
  }
}

function addressOf({ controller, point }: RaisedEvent): string {
  return point === undefined ? controller : joinAddress(controller, point);
}
