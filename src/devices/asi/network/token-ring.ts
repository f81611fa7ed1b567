import { systemOf, tokenRange } from '../objects/system/system';
import { TOKEN_BASE } from '../objects/system/rows';
import type { Station } from './ports';

/** The silence between messages. */
export const GAP = 25;

const TOKEN_BYTES = 8;
const TRIES = 3;
/** How long the highest address waits before it claims a lost token. The manual gives no figure. */
export const TOKEN_LOST_TIME = 1000;

/** A player's place in the round. */
interface Turn<S> {
  station: S;
  address: number;
  /** When the token reaches it, in milliseconds from the start of an idle round. */
  at: number;
  /** How many addresses it tries in vain before the next player. */
  missing: number;
}

export interface TokenRing<S> {
  turns: Turn<S>[];
  /** One idle round, in milliseconds. */
  round: number;
}

/** Eleven bits to the byte, with two stop bits. */
export function frameTime(bytes: number, baud: number): number {
  return Math.ceil((bytes * 11_000) / baud);
}

export function playsToken({ memory }: Station): boolean {
  return systemOf(memory).is('tokenEnable');
}

/**
 * The order in which the stations of one bus get the token. The highest address claims it, and each holder offers it to
 * the addresses below its own, and then down from the top of its range. A player that nobody tries is left out.
 */
export function tokenRing<S extends Station>(stations: readonly S[]): TokenRing<S> {
  const players = new Map<number, S>();
  for (const station of stations.filter(playsToken)) {
    const { address } = station.ports[0]!;
    if (address > TOKEN_BASE && address <= TOKEN_BASE + 255 && !players.has(address)) players.set(address, station);
  }
  const visited: (Omit<Turn<S>, 'at'> & { takes: number })[] = [];
  const highest = Math.max(...players.keys());
  let address = highest;
  while (players.has(address) && !visited.some((turn) => turn.address === address)) {
    const station = players.get(address)!;
    const { baud } = station.ports[0]!;
    const offers = offered(address, tokenRange(systemOf(station.memory)));
    const taken = offers.findIndex((candidate) => players.get(candidate)?.ports[0]!.baud === baud);
    const missing = taken < 0 ? offers.length : taken;
    const pass = frameTime(TOKEN_BYTES, baud) + GAP;
    visited.push({
      station,
      address,
      missing,
      takes: missing * TRIES * pass + (taken < 0 ? TOKEN_LOST_TIME : 2 * pass),
    });
    address = offers[taken] ?? highest;
  }
  const cycle = visited.slice(visited.findIndex((turn) => turn.address === address));
  let round = 0;
  const turns = cycle.map(({ takes, ...turn }) => ({ ...turn, at: (round += takes) - takes }));
  return { turns, round };
}

function offered(own: number, [low, high]: [number, number]): number[] {
  const down = (from: number, to: number): number[] =>
    Array.from({ length: Math.max(from - to + 1, 0) }, (_, step) => from - step);
  return [...down(own - 1, Math.max(low, TOKEN_BASE + 1)), ...down(high, own + 1)];
}
