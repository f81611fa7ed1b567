import type { Framer, Message, Wire } from '../../core/wire';
import type { Doubling } from './doubling';
import type { Pacing } from './pacing';

/** One request to one unit, and how to send it. */
export interface Transaction {
  wire: Wire;
  framer: Framer;
  request: Message;
  controller?: string;
  timeout: number;
  /** The silence before it, where that is more than the framing's own. */
  gap: number;
  /** The settings say that the adapter echoes. */
  echo: boolean;
  /** It is part of a write: it goes before the others, and goes on if another master starts up. */
  urgent: boolean;
  /** What the line learns of a unit that stays online. */
  /** It is asked again, to confirm a reply that could have been another's. */
  isRepeat?: boolean;
  pacing?: Pacing;
  doubling?: Doubling;
  /** Runs just before the request is sent, and throws to withdraw it. */
  check(): void;
}

/** A request on the line, ours or another master's. */
export interface Asked {
  framer: Framer;
  frame: Uint8Array;
  time: number;
  /** It has one if it is ours. */
  transaction?: Transaction;
}

export type Sent = Required<Asked>;

export function holdsSecret({ transaction }: Asked): boolean {
  return transaction?.wire.isSecret?.(transaction.request) ?? false;
}

/** The length of the reply to this request that the bytes start with, or 0. */
export function replyLength({ framer, frame }: Asked, bytes: Uint8Array): number {
  const match = framer.matchReply(frame, bytes);
  return typeof match === 'number' ? match : 0;
}
