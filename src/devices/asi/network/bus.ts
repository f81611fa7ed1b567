// What is on a bus. `N` is a controller: itself while it runs, so that it can be renamed, and its id in a snapshot.
import type { LocalTime } from '../../../core/time';
import type { Message } from './message';

/** A message that a bus has carried. */
export interface Carried<N = string> extends Message {
  time: LocalTime;
  sender: N;
  takenBy: N[];
}

export interface Queued<N> {
  node: N;
  message: Message;
}

export interface Bus<N> {
  waiting: Queued<N>[];
  /** The frame on the wire, and when its last byte arrives. */
  sending?: Queued<N> & { until: number };
  /** When the next frame may start. */
  free: number;
  /** The token's rounds are counted from here, and each frame puts it off. */
  roundsStart: number;
  /** The addresses in its ring, to tell when that changes. */
  players: string;
}

/** A copy with each sender converted. What comes from one that is no longer there is left out. */
export function withSenders<A, B>(bus: Bus<A>, convert: (node: A) => B | undefined): Bus<B> {
  const converted = <Q extends Queued<A>>({ node: from, ...rest }: Q): (Omit<Q, 'node'> & { node: B })[] => {
    const node = convert(from);
    return node === undefined ? [] : [{ ...rest, node }];
  };
  return { ...bus, waiting: bus.waiting.flatMap(converted), sending: bus.sending && converted(bus.sending)[0] };
}

/** The same for an entry of the log. */
export function withNodes<A, B>(entry: Carried<A>, convert: (node: A) => B | undefined): Carried<B>[] {
  const sender = convert(entry.sender);
  const takenBy = entry.takenBy.map(convert).filter((node) => node !== undefined);
  return sender === undefined ? [] : [{ ...entry, sender, takenBy }];
}
