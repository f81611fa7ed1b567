import type { Framer, Message, Wire } from '../../core/wire';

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
  /** It goes before those that are not. */
  urgent: boolean;
  /** Runs just before the request is sent, and throws to withdraw it. */
  check(): void;
}

/** A transaction's request, as it went out. */
export interface Sent {
  transaction: Transaction;
  frame: Uint8Array;
  time: number;
}

export function holdsSecret({ wire, request }: Transaction): boolean {
  return wire.isSecret?.(request) ?? false;
}

/** Whether this whole frame would do as its reply. */
export function isAnsweredBy({ transaction, frame }: Sent, reply: Uint8Array): boolean {
  return typeof transaction.framer.matchReply(frame, reply) === 'number';
}
