// The values that pass on the line, kept by the request that carries them.
import { SECOND } from '../../../core/time';
import { rangeAddress, type Range } from '../model/ranges';
import { exception, EXCEPTION_FLAG, unpack } from '../protocol/frames';
import type { Exchange } from './pairing';
import { rangeIn, readRequest } from './words';

/** One read or write that the master makes, again and again. */
export interface Passing extends Range {
  key: string;
  unit: number;
  kind: 'read' | 'write';
  times: number;
  /** When it last passed, and the milliseconds since the time before. */
  time: number;
  period?: number;
  /** The last that were certain. Those of a write are what the master sent, which the unit may not have kept. */
  values?: number[];
  /** Why the last time gave none. */
  problem?: string;
}

const MOST_KEPT = 2000;
/** Values wait this long before they count: a second reply within it shows that they may be another request's. */
const HELD_FOR = 250;
const LEAST_LIFE = 5 * SECOND;
const MISSED_TURNS = 3;

/** Whether the master has left it out for so long that its values cannot be called current. */
export function isOverdue({ time, period = 0 }: Passing, now: number): boolean {
  return now - time > Math.max(LEAST_LIFE, MISSED_TURNS * period);
}

export class PassingValues {
  /** The one that passed longest ago comes first. */
  readonly all = new Map<string, Passing>();
  private held: Exchange[] = [];

  constructor(private readonly heard: (passing: Passing) => void) {}

  add(exchange: Exchange): void {
    if (exchange.kind === 'second') {
      const [unit] = exchange.reply.message;
      for (const held of this.held)
        if (held.kind === 'answered' && held.reply.message[0] === unit) held.doubt = 'two units may share this address';
    } else if (exchange.kind !== 'noise' && exchange.kind !== 'late') this.held.push(exchange);
  }

  /** Takes up those that have been held long enough. */
  release(now: number): void {
    const endOf = (exchange: Exchange): number => (exchange.kind === 'answered' ? exchange.reply.time : exchange.time);
    const waiting = this.held.findIndex((exchange) => now - endOf(exchange) < HELD_FOR);
    for (const exchange of this.held.splice(0, waiting < 0 ? this.held.length : waiting)) this.take(exchange);
  }

  private take(exchange: Exchange): void {
    const request = 'request' in exchange && readRequest(exchange.request.message);
    if (!request) return;
    const { unit, kind, table } = request;
    const range = rangeIn(request);
    const key = `${unit} ${kind} ${rangeAddress(range)}`;
    const before = this.all.get(key);
    const { time } = exchange;
    const problem = problemOf(exchange);
    const read = exchange.kind === 'answered' && !problem ? exchange.reply.message.subarray(3) : undefined;
    const values = kind === 'write' ? [...request.values] : read ? unpack(table, read, range.count) : before?.values;
    const times = (before?.times ?? 0) + 1;
    const passing = { key, unit, kind, ...range, times, time, period: before && time - before.time, values, problem };
    this.all.delete(key);
    this.all.set(key, passing);
    if (this.all.size > MOST_KEPT) this.all.delete(this.all.keys().next().value!);
    this.heard(passing);
  }
}

function problemOf(exchange: Exchange): string | undefined {
  if (exchange.kind === 'broadcast') return undefined;
  if (exchange.kind !== 'answered')
    return exchange.kind === 'garbled' ? 'The reply was garbled' : 'No reply to the other master’s read';
  const [, code = 0, reason = 0] = exchange.reply.message;
  if (code & EXCEPTION_FLAG) return exception(reason).message;
  return exchange.doubt && `The reply is not used: ${exchange.doubt}`;
}
