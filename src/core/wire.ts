// A request goes through three layers: a driver makes the message, a `Framer` frames it, and a `Port` carries the bytes.
import type { LinkSettings } from './controller';
import type { LineSettings } from './port';

/** A request or a reply without its framing. In Modbus it is the unit's address, and then the PDU. */
export type Message = Uint8Array;

export const NOT_SHOWN = 'Not shown: it may hold a password';

/** What a protocol's messages mean, however they are framed. */
export interface Wire {
  /** How a controller with these settings has its messages framed. */
  framer(link: LinkSettings): Framer;
  /** True only if it changes nothing. Any other request needs the unit unlocked, and is not sent twice. */
  isRead(request: Message): boolean;
  /** For a request whose reply is absent or unknown: how long to keep silent instead of waiting for one. */
  turnaround?(request: Message): number | undefined;
  /**
   * A reply that is no answer. `busy`: the unit did nothing, so even a write may be sent again. `unreachable`: a gateway
   * says that the unit is not there.
   */
  excuseIn?(reply: Message, request: Message): 'busy' | 'unreachable' | undefined;
  /** Why a sound reply is not the one that was asked for, and the address that it is from, if that is another. */
  describeMismatch?(reply: Message, request: Message): { text: string; from?: number };
  /** It or its reply holds a password, so the log shows the bytes of neither. */
  isSecret?(request: Message): boolean;
  /** In words, for the traffic log. */
  describeRequest(request: Message): string;
  describeReply(reply: Message, request: Message): string;
}

/**
 * What some bytes start with: a whole, checked frame of this length; what may yet become one; one that is whole but
 * fails its check; or something else.
 */
export type FrameMatch = number | 'incomplete' | 'corrupt' | 'other';

/** One way of framing messages. A browser cannot see silences, so a frame's own bytes must show where it ends. */
export interface Framer {
  /** Units share a port only if this is the same. */
  name: string;
  /** `transaction` rises by one with each request on the line, for a framing that numbers them. */
  frameRequest(request: Message, transaction: number): Uint8Array;
  frameReply(reply: Message, requestFrame: Uint8Array): Uint8Array;
  /** Takes a whole frame that has been matched. */
  messageIn(frame: Uint8Array): Message;
  /** Looks for a request to any unit. */
  matchRequest(bytes: Uint8Array): FrameMatch;
  /** Looks for the reply to this request, a refusal included. Check all that ties the two together. */
  matchReply(requestFrame: Uint8Array, bytes: Uint8Array): FrameMatch;
  /** Looks for a reply from any unit, to any request. */
  matchAnyReply?(bytes: Uint8Array): FrameMatch;
  /**
   * A reply says which request it answers, by a transaction id or by naming what was read. Where it does not, the link
   * guards against taking a late or doubled reply for that of a later request.
   */
  repliesNameTheirRequest: boolean;
  /** The least silence between frames, in milliseconds. */
  gap(line: LineSettings): number;
  /**
   * On a line that another master may have, listens this long before the first request. If there is traffic, stays
   * silent, shows `warning` and asks. With `anyBytes`, even one burst that is no request counts as traffic.
   */
  listenFirst?: { milliseconds: number; warning: string; anyBytes?: boolean };
  /**
   * For a framing that has a connection to itself, and no shared line: nothing echoes, nothing is broadcast, and a
   * slave answers every request, if only with `noSuchUnit`.
   */
  pointToPoint?: { noSuchUnit(request: Message): Message };
}
