// What happened, in the same form whether it was simulated, read from a unit or found in a log.
// See docs/reference/events.md.
import type { PointAddress } from '../../core/address';
import type { LocalTime } from '../../core/time';

export type EventKind = 'alarm' | 'limit' | 'rule' | 'link' | 'write' | 'change';

/** What a watcher tells. Its words are made at once, so that no later edit of a scale or a state can change them. */
export interface RaisedEvent {
  kind: EventKind;
  /** By its source's own time: since power-up, a `LogTime`, or online the clock. */
  moment: number;
  controller: string;
  point?: PointAddress;
  /** The point's, or empty for the controller as a whole. */
  name: string;
  text: string;
  /** Something went wrong, where other events of its kind say that it is right again. */
  isTrouble?: boolean;
}

export type RaiseEvent = (raised: RaisedEvent) => void;

export interface SiteEvent extends RaisedEvent {
  clock: LocalTime;
  /** Its point or its controller is no longer in the project. */
  isGone?: boolean;
}

export interface EventQuery {
  kinds?: readonly EventKind[];
  controller?: string;
  /** Each word must be in the event's time, name, address or text. */
  words?: string;
  limit?: number;
}

export interface FoundEvents {
  /** The newest first, up to the limit. */
  events: SiteEvent[];
  /** How many match, and how many there are. */
  matching: number;
  total: number;
  /** How many of the oldest had to make room. */
  dropped: number;
  /** The rules that cannot be judged in full, since a point of theirs has no value. */
  unjudged: string[];
}
