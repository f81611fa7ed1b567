import { exception, EXCEPTION_FLAG } from '../protocol/frames';
import type { Exchange } from './pairing';

export interface UnitTally {
  unit: number;
  requests: number;
  /** Exceptions included. */
  replies: number;
  unanswered: number;
  /** Noise came in place of the reply. */
  garbled: number;
  late: number;
  /** A second reply to one request. */
  doubled: number;
  /** How many, by name. */
  exceptions: Record<string, number>;
  /** In milliseconds, from the end of a request to the start of its reply. */
  replyTime?: { least: number; most: number; sum: number };
}

/** Counts what passes, for each unit. */
export class Tally {
  readonly units = new Map<number, UnitTally>();
  noiseBytes = 0;

  add(exchange: Exchange): void {
    if (exchange.kind === 'noise') return void (this.noiseBytes += exchange.bytes.length);
    const tally = this.of(exchange.request.message[0]!);
    if (exchange.kind === 'late') return void tally.late++;
    if (exchange.kind === 'second') return void tally.doubled++;
    tally.requests++;
    if (exchange.kind === 'unanswered') tally.unanswered++;
    if (exchange.kind === 'garbled') tally.garbled++;
    if (exchange.kind !== 'answered') return;

    const { reply, replyTime: time } = exchange;
    const { least = time, most = time, sum = 0 } = tally.replyTime ?? {};
    tally.replies++;
    tally.replyTime = { least: Math.min(least, time), most: Math.max(most, time), sum: sum + time };
    if (reply.message[1]! & EXCEPTION_FLAG) {
      const name = exception(reply.message[2]!).message;
      tally.exceptions[name] = (tally.exceptions[name] ?? 0) + 1;
    }
  }

  private of(unit: number): UnitTally {
    const none = { requests: 0, replies: 0, unanswered: 0, garbled: 0, late: 0, doubled: 0 };
    if (!this.units.has(unit)) this.units.set(unit, { unit, ...none, exceptions: {} });
    return this.units.get(unit)!;
  }
}
