// How long a message keeps a bus, in milliseconds.
import { isToMany } from './message';
import { frameTime, GAP } from './token-ring';

/** Start, two addresses, type and checksum. */
const FRAME_OVERHEAD = 7;
const REPEAT_GAP = 50;
export const REPLY_TIMEOUT = 750;

export function sendingTime(bodyBytes: number, baud: number): number {
  return frameTime(FRAME_OVERHEAD + bodyBytes, baud);
}

/** With its two repeats, or with its reply. */
export function busyTime(bodyBytes: number, baud: number, to: number): number {
  const takes = sendingTime(bodyBytes, baud);
  return isToMany(to) ? 3 * (takes + REPEAT_GAP) : 2 * (takes + GAP);
}
