// The delays of section 8.4, in milliseconds.
import type { PointAddress } from '../../../core/address';
import { stationsRead } from '../language/source';
import { LAST, subjectOf } from '../language/syntax';
import type { Program } from './program';
import { MODEM, type Baud } from './settings';

export const INPUT_SCAN = 300;
export const TIMER_TICK = 1008;
/** A panel starts a message this often, and the message takes this long (8.4.5). */
export const PANEL_PERIOD = 2000;
export const PANEL_MESSAGE = 500;
/** The manual gives no figure. A real station takes up to 15 s. */
export const JOIN_TIME = 3000;
/** How often a controller notes which panels it has not heard (3.3.3.6). */
export const PANEL_CHECK = 32_000;
/** The first minute, with its last instant. */
export const GRACE = 60_001;

/** A message refreshes 16 of an F4000's zones, or 32 of an F3200's (8.4.1). */
export function refreshOf(panelType: Program['panelType']): { size: number; blocks: number } {
  return panelType === 'F3200' ? { size: 32, blocks: 2 } : { size: 16, blocks: LAST.zone / 16 };
}

/** A turn with no data and with the inputs, and what each type of panel adds to every two seconds (8.4.1). */
interface Costs {
  idle: number;
  status: number;
  F3200: number;
  F4000: number;
  /** An F4000 with many zones changing. */
  busyF4000: number;
}

function costsAt(baud: Baud): Costs {
  if (baud === MODEM) return { idle: 120, status: 190, F3200: 520, F4000: 260, busyF4000: 730 };
  const scale = 2400 / baud;
  return { idle: 40 * scale, status: 80 * scale, F3200: 200 * scale, F4000: 100 * scale, busyF4000: 280 * scale };
}

/** Those that get the token, by rising address: each needs the one below it to have an MXST that reaches it (3.4.2). */
export function admitted<T extends { program: Program }>(stations: readonly T[]): T[] {
  const ring: T[] = [];
  for (const station of stations.toSorted((a, b) => a.program.address - b.program.address)) {
    const below = ring.at(-1)?.program;
    const { address } = station.program;
    if (!below || (below.address < address && below.maxStation >= address)) ring.push(station);
  }
  return ring;
}

/** How long the token takes to go round while no input changes. The longer that is, the more turns carry a refresh. */
export function usualRotation(ring: readonly Program[]): number {
  if (!ring[0]) return 0;
  const costs = costsAt(ring[0].baud);
  const zones = ring.reduce((sum, { transmitsZones, panelType }) => sum + (transmitsZones ? costs[panelType] : 0), 0);
  const longest = longestRotation(ring);
  let rotation = 0;
  for (let round = 0; round < 40; round++) {
    const refreshes = ring.reduce((sum, { refreshTime }) => sum + Math.min(1, rotation / refreshTime), 0);
    const turns = ring.length * costs.idle + refreshes * (costs.status - costs.idle);
    rotation = Math.min(longest, turns + (zones * rotation) / PANEL_PERIOD);
  }
  return rotation;
}

/** No turn takes longer, whichever of these stations are in the ring. */
export function longestTurn(stations: readonly Program[]): number {
  const costs = costsAt(stations[0]!.baud);
  const zones = stations.reduce(
    (sum, { transmitsZones, panelType }) => sum + (transmitsZones ? costs[panelType] : 0),
    0,
  );
  return zones < PANEL_PERIOD ? Math.ceil(costs.status / (1 - zones / PANEL_PERIOD)) : Infinity;
}

/** With every station sending its inputs, and every panel at its busiest. */
export function longestRotation(ring: readonly Program[]): number {
  if (!ring[0]) return 0;
  const costs = costsAt(ring[0].baud);
  const turns = ring.length * costs.status;
  const zones = ring.reduce(
    (sum, { transmitsZones, panelType }) =>
      sum + (transmitsZones ? costs[panelType === 'F4000' ? 'busyF4000' : panelType] : 0),
    0,
  );
  return turns + zones * Math.ceil(turns / PANEL_PERIOD);
}

/** The longest that an output can take to follow a change (8.4.4, 8.4.5). */
export function worstResponse(cause: 'input' | 'zone', network: number, passTime: number): number {
  return (cause === 'input' ? 2 * INPUT_SCAN : PANEL_PERIOD + PANEL_MESSAGE) + network + passTime;
}

/** How long each timer waits, going on and going off together, and how long a lost controller can go unnoticed. */
export function delaysOf({ source, requireTime }: Program): [PointAddress, number][] {
  const links = ['INF', ...[...stationsRead(source).keys()].map((station) => `IR${station}`)];
  return [
    ...links.map((address): [PointAddress, number] => [address, 2 * requireTime]),
    ...source.equations.flatMap(({ target, delays }): [PointAddress, number][] =>
      delays ? [[subjectOf(target), (delays.start + delays.stretch) * TIMER_TICK]] : [],
    ),
  ];
}
